// What .NET's tools give a program on a developer's machine: the profiles of launchSettings.json, and the values of
// Azure Functions' local.settings.json.
import { findNodeAtLocation, parseTree, type Node } from 'jsonc-parser';
import type { Definition } from '../../facts/definition.ts';
import { emptyDeploymentFacts, type DeploymentFacts } from './deployment-facts.ts';
import { definitionAt, isVariableName, type SourceSpan, type SourceText } from './source-text.ts';

export function launchSettingsFacts(source: SourceText): DeploymentFacts {
  const root = parseTree(source.text, [], { allowTrailingComma: true });
  const profiles = propertiesOf(root && findNodeAtLocation(root, ['profiles'])).map(([, profile]) =>
    findNodeAtLocation(profile, ['environmentVariables']),
  );
  const definitions = [...profiles, root && findNodeAtLocation(root, ['Values'])]
    .flatMap(propertiesOf)
    .flatMap(([key, value]): Definition | [] => {
      const name = String(key.value);
      if (!isVariableName(name.replaceAll(':', '__'))) return [];
      const text = value.children || value.type === 'null' ? undefined : String(value.value);
      return definitionAt(source, 'launch-settings', { ...insideOf(key), text: name }, { ...insideOf(value), text });
    });
  return { ...emptyDeploymentFacts(), definitions };
}

function propertiesOf(object: Node | undefined): [key: Node, value: Node][] {
  const properties = object?.type === 'object' ? (object.children ?? []) : [];
  return properties.flatMap(({ children: [key, value] = [] }) => (key && value ? [[key, value]] : []));
}

function insideOf({ type, offset, length }: Node): SourceSpan {
  const quote = type === 'string' && length > 1 ? 1 : 0;
  return { start: offset + quote, end: offset + length - quote };
}
