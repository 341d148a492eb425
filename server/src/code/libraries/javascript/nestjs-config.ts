// https://docs.nestjs.com/techniques/configuration
import { wordProbe } from '../../../text/word-filter.ts';
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import { termsAround, unwrapped, walk } from '../../syntax/term.ts';
import { callBack } from '../../resolver/calls.ts';
import { claim, load } from '../../resolver/effects.ts';
import { evaluate } from '../../resolver/evaluate.ts';
import { frameIn, type Frame } from '../../resolver/frame.ts';
import { summarise } from '../../resolver/functions.ts';
import { tested, withFallback } from '../../resolver/guards.ts';
import { moduleOf } from '../../resolver/modules.ts';
import { read } from '../../resolver/readings.ts';
import type { Run } from '../../resolver/run.ts';
import { fixedPartsOf, spellingsOf, stringOf } from '../../resolver/text.ts';
import { forced, UNKNOWN, type Call, type Value } from '../../resolver/value.ts';
import { booleanOf, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { withPreferences } from './joi.ts';
import { itemsIn } from './schema-steps.ts';
import { extended, shapeOf, UNKNOWN_SHAPE, type Shape } from './schema.ts';
import { standardSchemaOf } from './standard-schema.ts';
import { PROCESS_ENVIRONMENT, validate } from './validation.ts';

const via = '@nestjs/config';
const SERVICE = /^@nestjs\/config[\w/.]*\.ConfigService(\(\))?$/;
const GETTER = /\.ConfigService(\(\))?\.(get|getOrThrow)$/;
const MODULE_FILE = /\.module\.[cm]?[jt]s$/;

/** The keys at the top of what a factory of `load` returns. One made by `registerAs` has its namespace alone. */
function providedBy(factory: Value | undefined): Shape {
  const known = forced(factory);
  if (known.kind === 'function') return shapeOf(summarise(known).result);
  const [name] = known.kind === 'external' ? (known.calls[0]?.args ?? []) : [];
  const namespace = stringOf(name);
  if (name?.kind !== 'text' || namespace === undefined) return UNKNOWN_SHAPE;
  return { keys: new Map([[namespace, { key: name, value: UNKNOWN }]]), complete: true };
}

/** The factories that the file gives to `ConfigModule.forRoot`. */
function factoriesIn(file: string, run: Run): (Value | undefined)[] {
  const mayLoad =
    file === run.program.file || run.surroundings.files.mayHold(file, wordProbe('ConfigModule forRoot load'));
  const program = mayLoad && (run.modules.get(file)?.program ?? run.surroundings.programOf(file));
  if (!program) return [];
  const factories: (Value | undefined)[] = [];
  // A call may lie in a body that is not parsed yet.
  for (const { index } of program.text.matchAll(/\bforRoot\b/g)) termsAround(index, program.statements, program);
  walk(program.statements, ({ kind, target, items: [options] = [] }) => {
    if (kind !== 'call' || target?.name?.text !== 'forRoot' || !options) return true;
    if (!target.target?.text?.endsWith('ConfigModule')) return true;
    const module = moduleOf(program, run);
    const frame = { ...frameIn(module, module.scope), owned: false };
    // The other options may hold a schema, which is not needed here.
    const written = unwrapped(options).items?.find(({ name }) => name?.text === 'load')?.value;
    const list = written
      ? evaluate(written, frame)
      : options.kind === 'record'
        ? undefined
        : optionOf(evaluate(options, frame), 'load');
    if (list) factories.push(...itemsIn(list));
    return false;
  });
  return factories;
}

/** What the factories provide, of the modules that lie above the file or in a `config` folder on the way. */
function providedKeys(run: Run): Shape {
  let shape = run.memory.get(via) as Shape | undefined;
  if (!shape) {
    // A factory may itself use the service.
    run.memory.set(via, UNKNOWN_SHAPE);
    const folders = [...foldersUpFrom(folderOf(run.program.file))].flatMap((folder) => [
      folder,
      joinPath(folder, 'config'),
    ]);
    const modules = folders
      .flatMap((folder) => run.surroundings.files.filesIn(folder))
      .filter((file) => MODULE_FILE.test(file));
    const factories = [...new Set([run.program.file, ...modules])].flatMap((file) => factoriesIn(file, run));
    run.memory.set(via, (shape = extended(...factories.map(providedBy))));
  }
  return shape;
}

function get({ method, args: [key = UNKNOWN, second], span }: Call, frame: Frame): Value {
  const parts = spellingsOf(key).spellings.map(fixedPartsOf);
  // A key in lower case nearly always belongs to a factory, which may be out of sight.
  if (parts.some(({ whole, prefix, suffix }) => /[a-z.]/.test(whole ?? prefix + suffix))) {
    for (const { whole } of parts) if (whole && !whole.includes('.')) claim(frame, { via, name: whole });
    return UNKNOWN;
  }
  const provided = parts.some(({ whole }) => whole) ? providedKeys(frame.run) : undefined;
  if (parts.some(({ whole = '' }) => provided?.keys.has(whole))) return UNKNOWN;
  const fallback = second?.kind === 'record' && second.entries.has('infer') ? undefined : second;
  const isSure = provided?.complete !== false;
  const value = read(frame, key, span, { via, insists: method === 'getOrThrow' && !fallback && isSure });
  if (!isSure) tested(value);
  return withFallback(value, fallback);
}

function forRoot({ args: [options], span }: Call, frame: Frame): void {
  if (booleanOf(optionOf(options, 'ignoreEnvFile')) !== true) {
    const path = optionOf(options, 'envFilePath');
    load(frame, span, booleanOf(optionOf(options, 'expandVariables')) ? 'dotenv-expand' : via, path ? [path] : []);
  }
  const [check, schema] = [optionOf(options, 'validate'), optionOf(options, 'validationSchema')];
  if (check) callBack(check, [PROCESS_ENVIRONMENT], span, frame);
  else if (schema) {
    const preferred = withPreferences(standardSchemaOf(schema), optionOf(options, 'validationOptions'));
    validate(preferred, PROCESS_ENVIRONMENT, { via, schemaOf: standardSchemaOf, frame, span, renames: true });
  }
}

export const nestjsConfig: Library = {
  modules: [via],
  triggers: [[via]],
  carries: ({ path }) => SERVICE.test(path),
  call(call, frame) {
    if (GETTER.test(call.path)) return get(call, frame);
    if (call.path.endsWith('.ConfigModule.forRoot')) forRoot(call, frame);
    return undefined;
  },
};
