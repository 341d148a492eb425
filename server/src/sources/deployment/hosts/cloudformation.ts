// https://docs.aws.amazon.com/serverless-application-model/latest/developerguide/sam-resource-function.html
import { entriesOf, nodeAt, nodesUnder, oneOrMany, scalarAt, textAt, type YamlNode } from '../yaml-tree.ts';
import type { HostFormat, VariableTable } from './host-file.ts';

/** SAM's templates too. */
export function looksLikeCloudFormation(text: string): boolean {
  return text.includes('AWS::') && /^\s*"?Resources"?\s*:/m.test(text) && /\b(Environment|Secrets)"?\s*:/.test(text);
}

export const cloudFormation: HostFormat = {
  source: 'cloudformation',
  isLiteral: ({ text }) => !text.includes('{{'),
  tablesIn(root) {
    const shared = nodeAt(root, 'Globals', 'Function');
    const resources = entriesOf(nodeAt(root, 'Resources')).map(({ key, value }) => {
      const properties = nodeAt(value, 'Properties');
      const code =
        textAt(properties, 'CodeUri') ?? textAt(value, 'Metadata', 'DockerContext') ?? textAt(shared, 'CodeUri');
      // With no `CodeUri`, SAM takes the template's folder. Plain CloudFormation names a bucket, so the code may be anywhere.
      const isSam = textAt(value, 'Type') === 'AWS::Serverless::Function';
      return { name: key, properties, isSam, paths: isSam ? ['.', code ?? '.'] : ['/'] };
    });
    return [
      {
        paths: ['.', ...resources.flatMap(({ isSam, paths }) => (isSam ? paths : []))],
        variables: variablesOf(shared),
      },
      ...resources.flatMap(({ name, properties, paths }) => [
        { name, paths, variables: variablesOf(properties) },
        ...oneOrMany(nodeAt(properties, 'ContainerDefinitions')).map(tableOfContainer),
      ]),
    ].filter(({ variables }) => variables.length > 0);
  },
};

function variablesOf(lambda: YamlNode | undefined): VariableTable['variables'] {
  return entriesOf(nodeAt(lambda, 'Environment', 'Variables'));
}

function tableOfContainer(container: YamlNode): VariableTable {
  // An item may lie inside `!If`.
  const items = ['Environment', 'Secrets'].flatMap((field) => nodesUnder(nodeAt(container, field)));
  return {
    name: scalarAt(container, 'Name'),
    paths: ['/'],
    image: nodeAt(container, 'Image')?.tag ? undefined : textAt(container, 'Image'),
    variables: items.flatMap((item) => {
      const key = scalarAt(item, 'Name');
      return key && !nodeAt(item, 'Name')!.tag ? { key, value: nodeAt(item, 'Value') } : [];
    }),
  };
}
