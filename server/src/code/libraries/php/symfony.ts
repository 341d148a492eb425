// Symfony's configuration in YAML, XML and PHP, its attributes, and its Dotenv: https://symfony.com/doc/current/configuration.html
import { emptyCodeFacts } from '../../../facts/code-facts.ts';
import type { Read } from '../../../facts/read.ts';
import { placeOf, sourceTextOf } from '../../../sources/deployment/source-text.ts';
import { load } from '../../interpreter/effects.ts';
import { textOf, type Frame } from '../../interpreter/frame.ts';
import { read } from '../../interpreter/readings.ts';
import { isLiteral, literal } from '../../interpreter/text.ts';
import { listOf, UNKNOWN, type Value } from '../../interpreter/value.ts';
import { termsAround } from '../../syntax/term.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import type { Library } from '../library.ts';
import {
  demandsOf,
  environmentOfFile,
  placeholderOf,
  placeholdersIn,
  SETTINGS_FILE,
  via,
  type Placeholder,
} from './symfony-placeholders.ts';

const DOTENV = 'Symfony\\Component\\Dotenv.Dotenv';
const AUTOWIRE = 'Symfony\\Component\\DependencyInjection\\Attribute.Autowire';
const CONFIGURATOR = 'Symfony\\Component\\DependencyInjection\\Loader\\Configurator';

const YAML_COMMENT = /'[^'\r\n]*'|"[^"\r\n]*"|(?<=^|\s)(#.*)/gm;
const XML_COMMENT = /(<!--[^]*?(?:-->|$))/g;
/** A key at the top of a YAML file, or XML's `when` element. */
const SECTION = /^['"]?(?:when@(\w+))?[^\s#<]*:|<when env="(\w+)"|<\/when>/gm;

/** A condition on a variable, with the rest of its mapping. An extension loads that only where the condition holds. */
const CONDITIONAL = /^( +)(?:expression|condition|if): .*\benv\(.*(?:[\r\n]+(?:\1.*| *$))*/gm;

function readsIn(file: string, written: string, files: WorkspaceFiles): Read[] {
  if (!written.includes('env(')) return [];
  const source = sourceTextOf(file, written);
  const text = source.text.replace(file.endsWith('.xml') ? XML_COMMENT : YAML_COMMENT, (whole, comment?: string) =>
    comment ? ' '.repeat(whole.length) : whole,
  );
  const sections = [...text.matchAll(SECTION)];
  const conditional = [...text.matchAll(CONDITIONAL)];
  return placeholdersIn(text).map((placeholder) => {
    const { name, start } = placeholder;
    const section = sections.findLast(({ index }) => index < start);
    const environment = section?.[1] ?? section?.[2] ?? environmentOfFile(file);
    const place = placeOf(source, { start, end: start + name.length });
    const isConditional = conditional.some(({ index, 0: block }) => index < start && start < index + block.length);
    const demands = demandsOf(placeholder, environment, file, files);
    return { ...place, name, ...demands, ...(isConditional && { requirement: 'optional' as const }) };
  });
}

function readAt(placeholder: Placeholder, frame: Frame): void {
  const { name, start } = placeholder;
  const { parsed } = frame.module;
  const span = { parsed, start, end: start + name.length };
  const demands = demandsOf(placeholder, environmentOfFile(parsed.file), parsed.file, frame.run.surroundings.files);
  read(frame, literal(name, span), span, { ...demands, insists: demands.requirement === 'required' });
}

/** `more` are the processors that method calls add. */
function readExpression(expression: Value | undefined, more: string[], frame: Frame): void {
  const [piece, ...rest] = expression?.kind === 'text' ? expression.pieces : [];
  if (!piece || !isLiteral(piece) || rest.length > 0 || piece.span.parsed !== frame.module.parsed) {
    if (expression) read(frame, expression, { parsed: frame.module.parsed, start: 0, end: 0 }, { via });
    return;
  }
  const placeholder = placeholderOf(piece.text, piece.span.end - piece.text.length);
  readAt({ ...placeholder, processors: [...more, ...placeholder.processors] }, frame);
}

/** The processors of `env('A')->default('b')->int()`, the outermost first. */
function processorsAfter(offset: number, { module: { parsed } }: Frame): string[] {
  const calls = termsAround(offset, parsed.statements).filter(({ kind }) => kind === 'call');
  const isOnChain = calls.map(({ name, target }) => name !== undefined && target !== undefined && offset < target.end);
  const chain = calls.slice(isOnChain.lastIndexOf(false, -2) + 1, -1);
  return chain.flatMap(({ name, items = [] }) => [name?.text ?? '', ...items.map(() => '')]);
}

const isInConfigurator = ({ module }: Frame): boolean => module.parsed.text.includes(`namespace ${CONFIGURATOR};`);

export const symfony: Library = {
  modules: [DOTENV, AUTOWIRE, `${CONFIGURATOR}.env`, 'env'],
  triggers: [['env'], ['Dotenv'], ['autoload_runtime', 'context']],
  settingsFiles: {
    matches: (file) => SETTINGS_FILE.test(file),
    factsOf: (file, files) => ({ ...emptyCodeFacts(), reads: readsIn(file, files.textOf(file) ?? '', files) }),
    readsIn,
  },
  call({ path, method, args, named, span }, frame) {
    if (path === AUTOWIRE) readExpression(named.get('env')?.value, [], frame);
    else if (path === `${CONFIGURATOR}.env` || (path === 'env' && isInConfigurator(frame)))
      readExpression(args[0], processorsAfter(span.start, frame), frame);
    else if (path.startsWith(DOTENV) && ['load', 'overload', 'loadEnv', 'bootEnv'].includes(method))
      load(frame, span, 'symfony/dotenv', [listOf(method.endsWith('Env') ? args.slice(0, 1) : args)]);
    else return undefined;
    return UNKNOWN;
  },
  // The Runtime component hands the entry point's closure the environment.
  parameter: ({ name }, _, frame) =>
    name && textOf(name, frame) === '$context' && frame.module.parsed.text.includes('autoload_runtime')
      ? { kind: 'environment', options: { via, requirement: 'optional' } }
      : undefined,
  file(frame) {
    const { text, statements } = frame.module.parsed;
    for (const placeholder of text.includes('%env(') ? placeholdersIn(text) : []) {
      const around = termsAround(placeholder.start, statements);
      // Elsewhere such a string is more often a message, or something to compare with.
      const isConfiguration =
        around.some(({ kind }) => kind === 'annotation') ||
        /(^|\/)(config|DependencyInjection)\//.test(frame.module.parsed.file);
      if (around.at(-1)?.kind === 'text' && isConfiguration) readAt(placeholder, frame);
    }
  },
};
