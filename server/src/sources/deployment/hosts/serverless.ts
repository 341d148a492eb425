// https://www.serverless.com/framework/docs/guides/variables
import type { Read } from '../../../facts/read.ts';
import { interpolationOf } from '../compose-interpolation.ts';
import type { DeploymentFacts } from '../deployment-facts.ts';
import { settingsTreeOf } from '../settings-tree.ts';
import { pathFrom, type SourceText } from '../source-text.ts';
import { entriesOf, nodeAt, textAt, valuesUnder, type YamlNode, type YamlScalar } from '../yaml-tree.ts';
import { hostFacts, type HostFormat } from './host-file.ts';

const format: HostFormat = {
  source: 'serverless',
  isLiteral: ({ text }) => !text.includes('${'),
  tablesIn: (root) =>
    [{ key: undefined, value: nodeAt(root, 'provider') }, ...entriesOf(nodeAt(root, 'functions'))].map(
      ({ key, value }) => ({
        name: key,
        variables: entriesOf(followed(nodeAt(value, 'environment'), root)),
      }),
    ),
};

/** `environment: ${self:custom.shared}` stands for that part of the file. */
function followed(node: YamlNode | undefined, root: YamlNode): YamlNode | undefined {
  const path = /^\$\{self:([\w.-]+)\}$/.exec(textAt(node) ?? '')?.[1];
  return path === undefined ? node : nodeAt(root, ...path.split('.'));
}

export function serverlessFacts(source: SourceText): DeploymentFacts {
  const tree = settingsTreeOf(source);
  const scalars = valuesUnder(tree.root);
  // Otherwise the names come from the shell of whoever deploys, of which no env file tells.
  const provided = !loadsEnvFiles(tree.root);
  return {
    ...hostFacts(format, source, tree),
    reads: scalars
      .flatMap((scalar) => readsIn(source, scalar))
      .map((read) => (provided ? { ...read, provided } : read)),
    takesAnyEnvFile: true,
    unreadFiles: scalars
      .flatMap(({ text }) => [...text.matchAll(/\bfile\(\s*["']?([^()"']+)/g)])
      .flatMap(([, path]) => pathFrom(source.file, path!.trim()) ?? []),
  };
}

function loadsEnvFiles(root: YamlNode | undefined): boolean {
  return (
    textAt(root, 'useDotenv') === 'true' ||
    /^[~^>= ]*[4-9]/.test(textAt(root, 'frameworkVersion') ?? '') ||
    valuesUnder(nodeAt(root, 'plugins')).some(({ text }) => text === 'serverless-dotenv-plugin')
  );
}

const TOKEN = /(?<=(?:\$\{|,)\s{0,20})env:\s?([A-Za-z_]\w*)(?=\s*[,}])|\$\{|\}|,/dg;

/** In `${a, b}`, `b` is the fallback. So a name is needed only where nothing around it has a comma. */
function readsIn(source: SourceText, scalar: YamlScalar): Read[] {
  const written = source.text.slice(scalar.start, scalar.end);
  if (!written.includes('env:')) return [];
  const open: { hasFallback: boolean }[] = [];
  const found: { name: string; start: number; around: typeof open }[] = [];
  for (const { 0: token, 1: name, indices } of written.matchAll(TOKEN)) {
    if (token === '${') open.push({ hasFallback: false });
    else if (token === '}') open.pop();
    else if (open.length === 0) continue;
    else if (name === undefined) open.at(-1)!.hasFallback = true;
    else found.push({ name, start: scalar.start + indices![1]![0], around: [...open] });
  }
  return found.map(({ name, start, around }) => {
    const optional = around.some(({ hasFallback }) => hasFallback);
    const read = interpolationOf(source, { text: name, start, end: start + name.length }, optional);
    return optional ? read : { ...read, fatal: true };
  });
}
