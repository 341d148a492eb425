// A class that one file makes with the environment, as in `new Settings($_ENV)`, and that a container then hands to
// others by its type. Nothing in the class itself says what its array is.
import { TEST_FOLDER } from '../../../knowledge/folder-kinds.ts';
import { wordProbe } from '../../../text/word-filter.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { frameIn, textOf } from '../../interpreter/frame.ts';
import { LexicalScope } from '../../interpreter/lexical-scope.ts';
import { moduleAt, type Module } from '../../interpreter/modules.ts';
import type { EnvironmentObject } from '../../interpreter/value.ts';
import { termsAround, unwrapped, walk, type Term } from '../../syntax/term.ts';
import type { Library } from '../library.ts';

const WHOLE_ENVIRONMENT = /\$_ENV\b(?!\s*\[)|\bgetenv\(\s*\)/;
const mayNameEnvironment = wordProbe('_ENV', 'getenv');

interface Injection {
  className: string;
  /** The parameter's position, or its name. */
  parameter: number | string;
  environment: EnvironmentObject;
}

/** What the argument is, after the assignments before it. Code with a string in it may be a read, and is left alone. */
function environmentIn(argument: Term, module: Module): EnvironmentObject | undefined {
  const frame = { ...frameIn(module, new LexicalScope()), isReported: false };
  const isPlain = (term: Term): boolean => !/['"]/.test(textOf(term, frame));
  const { statements } = module.parsed;
  const block = termsAround(argument.start, statements).findLast(({ kind }) => kind === 'block')?.inner ?? statements;
  for (const term of block)
    if (term.kind === 'declare' && term.end <= argument.start && isPlain(term)) evaluate(term, frame);
  const value = isPlain(argument) ? evaluate(argument, frame) : undefined;
  return value?.kind === 'environment' ? value : undefined;
}

function injectionsIn(module: Module): Injection[] {
  const { run, parsed } = module;
  const key = `injections ${parsed.file}`;
  if (run.memory.has(key)) return run.memory.get(key) as Injection[];
  const injections: Injection[] = [];
  run.memory.set(key, injections);
  walk(WHOLE_ENVIRONMENT.test(parsed.text) ? parsed.statements : [], ({ kind, start, target, items = [] }) => {
    if (kind !== 'call' || !target || !parsed.text.startsWith('new ', start)) return;
    const className = (unwrapped(target).name ?? unwrapped(target)).text;
    items.forEach((item, position) => {
      const environment = className && environmentIn(item, module);
      const name = item.kind === 'entry' ? item.name?.text : undefined;
      if (environment) injections.push({ className, parameter: name ? `$${name}` : position, environment });
    });
  });
  return injections;
}

export const injectedEnvironment: Library = {
  modules: [],
  envExports: (module) => injectionsIn(module).map(({ className }) => className),
  parameter(parameter, { term, self }, { run }) {
    const className = term.name?.text === '__construct' && self?.kind === 'object' && self.term.name?.text;
    if (!className || parameter.type) return undefined;
    const { files } = run.surroundings;
    const makers = files
      .holdersOf(`new ${className}`)
      .filter((file) => !TEST_FOLDER.test(file) && files.mayHold(file, mayNameEnvironment))
      .filter((file) => WHOLE_ENVIRONMENT.test(files.textOf(file) ?? ''));
    const names = [term.items!.indexOf(parameter), parameter.name?.text];
    return makers
      .flatMap((file) => moduleAt(file, run) ?? [])
      .flatMap(injectionsIn)
      .find((one) => one.className === className && names.includes(one.parameter))?.environment;
  },
};
