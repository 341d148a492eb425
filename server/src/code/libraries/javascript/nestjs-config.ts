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
import { memberAtPath, namesSoughtMember } from '../../interpreter/settings.ts';
import { fixedPartsOf, spellingsOf, stringOf } from '../../interpreter/text.ts';
import { deferred, forced, UNKNOWN, type Call, type Value } from '../../interpreter/value.ts';
import { unwrapped, walk, type Term } from '../../syntax/term.ts';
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
const REGISTERS = wordProbe('ConfigModule forRoot', 'ConfigModule forFeature');

function madeBy(factory: Value | undefined): Value {
  const known = forced(factory);
  return known.kind === 'function' ? summarise(known).result : UNKNOWN;
}

/** The keys at the top of what a factory of `load` returns. One made by `registerAs` has its namespace alone. */
function providedBy(factory: Value | undefined): Shape {
  const known = forced(factory);
  if (known.kind === 'function') return shapeOf(summarise(known).result);
  const [name, inner] = known.kind === 'external' ? (known.calls[0]?.args ?? []) : [];
  const namespace = stringOf(name);
  if (name?.kind !== 'text' || namespace === undefined) return UNKNOWN_SHAPE;
  return { keys: new Map([[namespace, { key: name, value: deferred(() => madeBy(inner)) }]]), complete: true };
}

/** A call of `ConfigModule.forRoot` or `forFeature`. */
interface Registration {
  method: string;
  argument: Term;
  frame: Frame;
}

function registrationsIn(file: string, run: Run): Registration[] {
  const mayRegister = file === run.parsed.file || run.surroundings.files.mayHold(file, REGISTERS);
  const parsed = mayRegister && (run.modules.get(file)?.parsed ?? run.surroundings.parsedFileOf(file));
  if (!parsed) return [];
  const registrations: Registration[] = [];
  walk(parsed.statements, ({ kind, target, items: [argument] = [] }) => {
    const method = target?.name?.text;
    if (kind !== 'call' || (method !== 'forRoot' && method !== 'forFeature') || !argument) return true;
    if (!target?.target?.text?.endsWith('ConfigModule')) return true;
    const module = moduleOf(parsed, run);
    registrations.push({ method, argument, frame: { ...frameIn(module, module.scope), isReported: false } });
    return false;
  });
  return registrations;
}

/** Those of the modules that lie above the file, or in a `config` folder on the way. */
function registrationsAround(run: Run): Registration[] {
  const folders = [...foldersUpFrom(folderOf(run.parsed.file))].flatMap((folder) => [
    folder,
    joinPath(folder, 'config'),
  ]);
  const modules = folders
    .flatMap((folder) => run.surroundings.files.filesIn(folder))
    .filter((file) => MODULE_FILE.test(file));
  return [...new Set([run.parsed.file, ...modules])].flatMap((file) => registrationsIn(file, run));
}

/** One option of `forRoot`. The others are left alone, since working them out may mean parsing more files. */
function rootOption({ method, argument, frame }: Registration, option: string): Value | undefined {
  if (method !== 'forRoot') return undefined;
  const written = unwrapped(argument).items?.find(({ name, text }) => (name?.text ?? text) === option);
  if (written) return evaluate(written.value ?? written, frame);
  return argument.kind === 'record' ? undefined : optionOf(evaluate(argument, frame), option);
}

/** Worked out once for a file. A factory may itself use the service, and then finds the keys unknown. */
function keysAround(run: Run, kind: string, shapesOf: (registration: Registration) => Shape[]): Shape {
  const key = `${via} ${kind}`;
  if (!run.memory.has(key)) {
    run.memory.set(key, UNKNOWN_SHAPE);
    run.memory.set(key, extended(...registrationsAround(run).flatMap(shapesOf)));
  }
  return run.memory.get(key) as Shape;
}

const providedKeys = (run: Run): Shape =>
  keysAround(run, 'provided', (registration) => {
    const { method, argument, frame } = registration;
    if (method === 'forFeature') return [providedBy(evaluate(argument, frame))];
    const factories = rootOption(registration, 'load');
    return factories ? itemsIn(factories).map(providedBy) : [];
  });

/** Whether the validation schema surely lets the key be absent, and gives it no default. */
function isLeftUnset(name: string | undefined, run: Run): boolean {
  const { keys } = keysAround(run, 'validated', (registration) => {
    const { shape } = standardSchemaOf(rootOption(registration, 'validationSchema'));
    return shape ? [shape] : [];
  });
  const key = keys.get(name ?? '');
  if (!key || key.adjust) return false;
  const { requirement, hasDefault, sealed, constraint } = standardSchemaOf(key.value);
  return requirement === 'optional' && !hasDefault && !sealed && constraint.dialect !== undefined;
}

/** What a factory keeps under the path. The scan has no need of it, since the read stands in the factory. */
function providedAt(call: Call, fallback: Value | undefined, frame: Frame): Value {
  const { run } = frame;
  if (!run.trace) return UNKNOWN;
  const provided = deferred(() => ({ kind: 'record', entries: providedKeys(run).keys, spreads: [UNKNOWN] }));
  const value = memberAtPath(provided, call.args[0], frame);
  return withFallback(namesSoughtMember(call, frame) ? forced(value) : value, fallback);
}

function get(call: Call, frame: Frame): Value {
  const {
    method,
    args: [key = UNKNOWN, second],
    span,
  } = call;
  const parts = spellingsOf(key).spellings.map(fixedPartsOf);
  const fallback = second?.kind === 'record' && second.entries.has('infer') ? undefined : second;
  // A key in lower case nearly always belongs to a factory, which may be out of sight.
  if (parts.some(({ whole, prefix, suffix }) => /[a-z.]/.test(whole ?? prefix + suffix))) {
    for (const { whole } of parts) if (whole && !whole.includes('.')) useImplicitly(frame, { via, name: whole });
    return providedAt(call, fallback, frame);
  }
  const provided = parts.some(({ whole }) => whole) ? providedKeys(frame.run) : undefined;
  if (parts.some(({ whole = '' }) => provided?.keys.has(whole))) return providedAt(call, fallback, frame);
  const isSure = provided?.complete !== false;
  const insists = method === 'getOrThrow' && !fallback && isSure;
  const outranksSchema = insists && isLeftUnset(stringOf(key), frame.run);
  const value = read(frame, key, span, { via, insists, ...(outranksSchema && { outranksSchema }) });
  if (!isSure) tested(value);
  return withFallback(value, fallback);
}

function forRoot({ args: [options], span }: Call, frame: Frame): void {
  if (booleanOf(optionOf(options, 'ignoreEnvFile')) !== true) {
    const path = optionOf(options, 'envFilePath');
    const library = booleanOf(optionOf(options, 'expandVariables')) ? 'dotenv-expand' : via;
    load(frame, span, library, path ? [path] : [], path?.kind === 'list' ? { winner: 'first' } : {});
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
  makes: ({ calls: [call] }) => (call?.method === 'registerAs' ? forced(madeBy(call.args[1])) : undefined),
  call(call, frame) {
    if (GETTER.test(call.path)) return get(call, frame);
    if (call.path.endsWith('.ConfigModule.forRoot')) forRoot(call, frame);
    return undefined;
  },
};
