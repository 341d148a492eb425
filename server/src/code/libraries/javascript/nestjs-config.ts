// https://docs.nestjs.com/techniques/configuration
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import { wordProbe } from '../../../text/word-filter.ts';
import { callBack } from '../../interpreter/calls.ts';
import { load, useImplicitly } from '../../interpreter/effects.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { frameIn, type Frame } from '../../interpreter/frame.ts';
import { summarise } from '../../interpreter/functions.ts';
import { tested, withFallback } from '../../interpreter/guards.ts';
import { moduleOf } from '../../interpreter/modules.ts';
import { read } from '../../interpreter/readings.ts';
import type { Run } from '../../interpreter/run.ts';
import { fixedPartsOf, spellingsOf, stringOf } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type Call, type Value } from '../../interpreter/value.ts';
import { unwrapped, walk } from '../../syntax/term.ts';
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
    file === run.parsed.file || run.surroundings.files.mayHold(file, wordProbe('ConfigModule forRoot load'));
  const parsed = mayLoad && (run.modules.get(file)?.parsed ?? run.surroundings.parsedFileOf(file));
  if (!parsed) return [];
  const factories: (Value | undefined)[] = [];

  walk(parsed.statements, ({ kind, target, items: [options] = [] }) => {
    if (kind !== 'call' || target?.name?.text !== 'forRoot' || !options) return true;
    if (!target.target?.text?.endsWith('ConfigModule')) return true;
    const module = moduleOf(parsed, run);
    const frame = { ...frameIn(module, module.scope), isReported: false };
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
    const folders = [...foldersUpFrom(folderOf(run.parsed.file))].flatMap((folder) => [
      folder,
      joinPath(folder, 'config'),
    ]);
    const modules = folders
      .flatMap((folder) => run.surroundings.files.filesIn(folder))
      .filter((file) => MODULE_FILE.test(file));
    const factories = [...new Set([run.parsed.file, ...modules])].flatMap((file) => factoriesIn(file, run));
    run.memory.set(via, (shape = extended(...factories.map(providedBy))));
  }
  return shape;
}

function get({ method, args: [key = UNKNOWN, second], span }: Call, frame: Frame): Value {
  const parts = spellingsOf(key).spellings.map(fixedPartsOf);
  // A key in lower case nearly always belongs to a factory, which may be out of sight.
  if (parts.some(({ whole, prefix, suffix }) => /[a-z.]/.test(whole ?? prefix + suffix))) {
    for (const { whole } of parts) if (whole && !whole.includes('.')) useImplicitly(frame, { via, name: whole });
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
  exposesEnv: ({ path }) => SERVICE.test(path),
  call(call, frame) {
    if (GETTER.test(call.path)) return get(call, frame);
    if (call.path.endsWith('.ConfigModule.forRoot')) forRoot(call, frame);
    return undefined;
  },
};
