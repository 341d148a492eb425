import { compare, isDifference, type Comparison, type Values } from '../../features/inspecting/diff.ts';
import { shownName, shownValue } from '../../secrets/disclosure.ts';
import { deploymentFactsOf, isDeploymentCandidate } from '../../sources/deployment/formats.ts';
import { envFileNameOf } from '../../sources/env-file-names.ts';
import { UserError } from '../../user-error.ts';
import { isManifest, readEnvInput, valuesOfInput } from '../env-input.ts';
import { readText } from '../save.ts';
import { scanAround, type ScannedFolder, type ScanOptions } from '../scanned-folder.ts';
import { STANDARD_INPUT } from '../standard-input.ts';
import { coloursOf, count, json, lines, print, printable, table, tell, type TableCell } from '../terminal.ts';

interface Options extends ScanOptions {
  format: string;
  reveal?: boolean;
}

interface Side {
  label: string;
  values: Values;
  isTemplate: boolean;
}

export async function diff(first: string, second: string, options: Options): Promise<number> {
  const onDisk = [first, second].find((file) => file !== STANDARD_INPUT);
  if (onDisk === undefined) throw new UserError('Only one of the two can be standard input.');
  const scanned = await scanAround(onDisk, options);
  const [a, b] = [await sideOf(first, scanned), await sideOf(second, scanned)];
  // A template is no environment, and what it shares with one is a default.
  const comparisons = compare(a.values, b.values, scanned.index).map((comparison) =>
    a.isTemplate || b.isTemplate ? { ...comparison, sharedSecret: false } : comparison,
  );
  print((options.format === 'json' ? asJson : asText)(comparisons, a, b, options));
  return comparisons.some(isDifference) ? 1 : 0;
}

async function sideOf(file: string, { index, inside }: ScannedFolder): Promise<Side> {
  const path = inside(file);
  const isTemplate = envFileNameOf(path)?.role === 'template';
  const deployment = isDeploymentCandidate(path) ? deploymentValues(file, path, readText(file) ?? '') : undefined;
  if (deployment) return { label: file, values: deployment, isTemplate };

  const input = await readEnvInput(file);
  const manifest =
    !input.exported && isManifest(input.text) ? deploymentValues(input.label, 'compose.yaml', input.text) : undefined;
  const isEnvFile = input.exported !== undefined || envFileNameOf(path) !== undefined;
  const values =
    manifest ?? (isEnvFile || !/\.ya?ml$/.test(file) ? valuesOfInput(input, index.loaderOf(path)) : undefined);
  if (!values || (values.size === 0 && !isEnvFile && !manifest))
    throw new UserError(`${input.label} sets no variables in a format that envls reads.`);
  return { label: input.label, values, isTemplate };
}

function deploymentValues(label: string, path: string, text: string): Values | undefined {
  const facts = deploymentFactsOf(path, text);
  if (facts?.skipReason) throw new UserError(`${label} cannot be compared, because ${facts.skipReason}.`);
  const values = facts && new Map(facts.definitions.map(({ name, value }) => [name, value]));
  const ambiguous = new Set(
    facts?.definitions.filter(({ name, value }) => values!.get(name) !== value).map(({ name }) => shownName(name)),
  );
  if (ambiguous.size > 0) tell(`${label} gives several values to ${[...ambiguous].join(', ')}. The last is compared.`);
  return values;
}

function valueOn({ values }: Side, name: string, { reveal }: Options): string | undefined {
  return shownValue(name, values.get(name), reveal ? 'all' : 'none');
}

function asJson(comparisons: Comparison[], a: Side, b: Side, options: Options): string {
  const variables = comparisons.map(({ name, status, sharedSecret }) => ({
    name: shownName(name),
    status,
    sharedSecret,
    a: valueOn(a, name, options),
    b: valueOn(b, name, options),
  }));
  return json({ version: 1, a: a.label, b: b.label, variables });
}

function asText(comparisons: Comparison[], a: Side, b: Side, options: Options): string {
  const { bold, dim, red, green, yellow } = coloursOf(process.stdout);
  const block = (
    heading: string,
    mark: TableCell,
    belongs: (comparison: Comparison) => boolean,
    sides: Side[] = [],
  ): string[] => {
    const rows = comparisons.filter(belongs).map(({ name }): TableCell[] => {
      const values = sides.map((side) => valueOn(side, name, options)).filter((value) => value !== undefined);
      return [mark, shownName(name), values.map((value) => JSON.stringify(value)).join(' -> ')];
    });
    return rows.length > 0 ? [bold(printable(heading)), ...table(rows, '  ')] : [];
  };
  const differences = comparisons.filter(isDifference).length;
  const same = comparisons.filter(({ status }) => status === 'same').length;
  return [
    block(`Only in ${a.label}`, ['-', red], ({ status }) => status === 'only-a', [a]),
    block(`Only in ${b.label}`, ['+', green], ({ status }) => status === 'only-b', [b]),
    block('Different values', ['~', yellow], ({ status }) => status === 'different', [a, b]),
    block('In both, with a value that envls cannot see', ['?', dim], ({ status }) => status === 'unknown'),
    block(
      'The same secret in both, so a leak of one is a leak of the other',
      ['!', red],
      ({ sharedSecret }) => sharedSecret,
    ),
    [bold(`${differences === 0 ? 'No differences' : count(differences, 'difference')}, ${same} the same`)],
  ]
    .filter((rows) => rows.length > 0)
    .map(lines)
    .join('\n');
}
