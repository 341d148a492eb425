// Code that describes a deployment: the AWS CDK in any language, SST, and a serverless.ts. Only literal names are taken.
// https://docs.aws.amazon.com/cdk/api/v2/docs/aws-cdk-lib.aws_lambda.Function.html#environment
import type { DefinitionSource } from '../../facts/definition.ts';
import { textOf, type Frame } from '../interpreter/frame.ts';
import { childrenOf, unwrapped, walk, type Term } from '../syntax/term.ts';
import type { Library } from './library.ts';

const TABLES = ['environment', 'environmentVariables', 'environment_variables', 'secrets', 'Environment', 'Secrets'];
const ADDERS = ['addEnvironment', 'add_environment', 'AddEnvironment', 'addSecret', 'add_secret'];
const NAME = /^["'`]?([A-Za-z]\w+)["'`]?$/d;

function defineNamesIn(frame: Frame, source: DefinitionSource): void {
  const { parsed } = frame.module;
  const declared = new Map<string, Term>();
  const tables = new Set<Term>();
  // A build's or a stack's `environment` holds options, so only in a function's is a name in lower case a variable.
  const ofFunctions = new Set<Term>();

  function define(key: Term | undefined, isAnyCase: boolean, isShorthand = false): void {
    const match = key && NAME.exec(textOf(key, frame));
    if (!match || (!isAnyCase && /[a-z]/.test(match[1]!))) return;
    const start = key.start + match.indices![1]![0];
    const span = { parsed, start, end: start + match[1]!.length };
    frame.run.effects.push({ kind: 'definition', span, name: match[1]!, source, isShorthand });
  }

  walk(parsed.statements, (term) => {
    const [name, value] = [term.name ?? term.left, term.value ?? term.right];
    if ((term.kind === 'declare' || term.kind === 'assign') && name && value) declared.set(textOf(name, frame), value);
    if (term.kind === 'entry' && name && value && TABLES.includes(textOf(name, frame))) tables.add(value);
    if (term.kind === 'record')
      for (const item of term.items ?? []) if (item.kind === 'name' && item.text === 'environment') tables.add(item);
    const [first] = term.kind === 'call' ? (term.items ?? []) : [];
    const method = (term.name ?? term.target?.name)?.text ?? '';
    if (first?.kind === 'text' && ADDERS.includes(method)) define(first, true);
    if (term.kind === 'call' && term.target && textOf(term.target, frame).endsWith('Function')) {
      const options = (term.items ?? []).flatMap((item) => (item.kind === 'record' ? (item.items ?? []) : item));
      for (const option of options) if (option.value) ofFunctions.add(option.value);
    }
    // Java's builders take the table as an argument.
    if (first && TABLES.includes(method)) tables.add(first);
  });

  for (const written of tables) {
    const table = unwrapped(written);
    const isAnyCase = ofFunctions.has(written) || source === 'serverless';
    const constant = declared.get(textOf(table, frame));
    if (constant) tables.add(constant);
    else if (table.kind === 'record' || table.kind === 'call') {
      const isMapOf = /^Map\.of\(/.test(textOf(table, frame));
      table.items?.forEach((item, at) => {
        if (item.kind === 'spread') for (const part of childrenOf(item)) tables.add(part);
        else if (item.kind === 'entry') define(item.key ?? item.name, isAnyCase);
        else if (isMapOf && at % 2 === 0 && item.kind === 'text') define(item, isAnyCase);
        else if (item.kind === 'name' && table.kind === 'record') define(item, isAnyCase, true);
      });
    } else if (table.kind !== 'member') for (const part of childrenOf(table)) tables.add(part);
  }
}

/** `packages` are the words by which a file of the language imports the CDK. */
export function awsCdk(...packages: string[]): Library {
  return {
    modules: [],
    triggers: packages.flatMap((name) => [...TABLES, ...ADDERS].map((word) => [name, word])),
    file: (frame) => defineNamesIn(frame, 'cdk'),
  };
}

/** It began as a layer over the CDK, and names variables in the same way. Its `sst` is a global. */
export const sst: Library = awsCdk('sst.aws', 'sst/constructs');

export const serverlessConfig: Library = {
  modules: [],
  configFiles: { names: /(^|\/)serverless\.[cm]?[jt]s$/, inspect: (frame) => defineNamesIn(frame, 'serverless') },
};
