// https://github.com/spf13/viper#working-with-environment-variables
// A key may come from a file, a flag or a default instead, so viper itself requires none.
import { load, useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { joined } from '../../interpreter/paths.ts';
import { markHelper, type ReadOptions } from '../../interpreter/readings.ts';
import type { Run } from '../../interpreter/run.ts';
import { concatenate, literal, spellingsOf, stringOf, transformed } from '../../interpreter/text.ts';
import { UNKNOWN, type Call, type Value } from '../../interpreter/value.ts';
import { declare, KEY_IS_PROPERTY } from '../declared.ts';
import type { Library } from '../library.ts';
import { behind, inUpperCase } from '../naming.ts';
import { asText, useKeysUnder, constraintOf, filledBy, mayBeStruct, partsOf, type StructField } from './structs.ts';
import { bindsStructsUnasked, othersHolding, setUpElsewhere, type SetUpCall } from './viper-elsewhere.ts';

const via = 'viper';
const MODULE = 'github.com/spf13/viper';
const GETTER = /^(Get(?!Viper|EnvPrefix)\w*|IsSet)$/;
const TELLS_KEYS = /\.(Set|SetDefault|\w*Bind\w+|(Read|Merge)\w*Config\w*|RegisterAlias)\(/;
const TELLS_ONE_KEY = /^(Set|SetDefault|(Must)?BindEnv|BindPFlag)$/;

/** A key that the program asks for. With `isOpen`, it has keys beneath it that cannot be listed. */
interface Asked {
  key: Value;
  call: Call;
  frame: Frame;
  options?: ReadOptions;
  isOpen?: boolean;
}

/** What one file does with viper. Its set-up applies to every read, in whatever order they are written. */
interface Usage {
  calls: { call: Call; frame: Frame }[];
  asked: Asked[];
  /** A helper of the file binds the keys that it is given. */
  bindsByHelper?: boolean;
}

export const viper: Library = {
  modules: [MODULE, 'strings.NewReplacer'],
  triggers: [['spf13/viper']],
  exposesEnv: ({ path }) => /viper\.(New\w*|Viper)\(\)$/.test(path),
  call(call, live) {
    if (!call.path.startsWith(MODULE)) return undefined;
    const frame = { ...live };
    const usage = usageIn(frame);
    const { method, args } = call;
    usage.calls.push({ call, frame });
    const isByKey = GETTER.test(method) || method.endsWith('BindEnv');
    const holes = isByKey ? args.flatMap((key) => spellingsOf(key).spellings.flat()) : [];
    const parameter = holes.find((hole) => 'kind' in hole && hole.kind === 'parameter');
    if (parameter) {
      markHelper(frame, parameter.of);
      usage.calls.pop();
      usage.bindsByHelper ||= method.endsWith('BindEnv');
    } else if (GETTER.test(method)) {
      usage.asked.push({ key: args[0] ?? UNKNOWN, call, frame, isOpen: method.includes('Map') });
    } else if (method === 'Sub' || (method === 'AllSettings' && !isPrinted(call))) {
      usage.asked.push({ key: args[0] ?? literal('', call.span), call, frame, isOpen: true });
    } else if (method.startsWith('Unmarshal')) {
      const given = usage.calls.find((other) => other.call.method === 'KeyDelimiter')?.call.args[0];
      const delimiter = literal(stringOf(given) ?? '.', call.span);
      const path = method === 'UnmarshalKey' ? [args[0] ?? UNKNOWN, delimiter] : [];
      const fields = filledBy(call, path.length / 2, frame);
      usage.asked.push(
        ...(fields
          ? keysOf(fields, path, delimiter, call, frame)
          : [{ key: concatenate(path), call, frame, isOpen: true }]),
      );
    }
    return /^(New|GetViper|Viper)/.test(method) ? undefined : UNKNOWN;
  },
};

/** Printing the settings is no use of them. */
function isPrinted({ span: { parsed, start } }: Call): boolean {
  const line = parsed.text.slice(parsed.text.lastIndexOf('\n', start) + 1, start);
  return /\.(Print|Debug|Info|Trace)(f|ln)?\(/.test(line);
}

function usageIn({ run }: Frame): Usage {
  if (!run.memory.has(via)) {
    const usage: Usage = { calls: [], asked: [] };
    run.memory.set(via, usage);
    run.atEnd.push(() => declareKeys(usage, run));
  }
  return run.memory.get(via) as Usage;
}

function keysOf(fields: StructField[], path: Value[], delimiter: Value, call: Call, frame: Frame): Asked[] {
  return fields.flatMap((field) => {
    const tag = field.tags.get('mapstructure');
    const [name, ...flags] = tag ? partsOf(tag) : [];
    if (name?.text === '-') return [];
    const own = name?.text ? asText(name) : field.key;
    const isSquashed = flags.some(({ text }) => text === 'squash' || text === 'remain');
    const nested = field.fields();
    if (nested) return keysOf(nested, isSquashed ? path : [...path, own, delimiter], delimiter, call, frame);
    const options = {
      constraint: constraintOf(field, 'envconfig'),
      description: field.description,
      fixed: name?.text ? undefined : KEY_IS_PROPERTY,
    };
    const isOpen = isSquashed || field.typeText.startsWith('map[') || mayBeStruct(field);
    return { key: isSquashed ? concatenate(path) : behind(path, own), call, frame, options, isOpen };
  });
}

/** What other files add to this one's set-up. Nothing where they disagree, or where the file makes its own viper. */
function borrowedSetUp({ calls }: Usage, run: Run): SetUpCall[] {
  if (calls.some(({ call }) => /^(New|AutomaticEnv)/.test(call.method))) return [];
  const isGlobal = calls.every(({ call }) => call.earlier.every(({ method }) => method === 'GetViper'));
  const borrowed = setUpElsewhere(isGlobal, run);
  const prefixes = borrowed.flatMap(({ method, args }) => (method === 'SetEnvPrefix' ? [stringOf(args[0])] : []));
  return new Set(prefixes).size > 1 || prefixes.includes(undefined) ? [] : borrowed;
}

/** `Unmarshal` asks only for the keys that viper has been told of. Undefined where those cannot be listed. */
function keysToldOf({ calls, bindsByHelper }: Usage, run: Run): (string | undefined)[] | undefined {
  const told = calls.filter(({ call }) => TELLS_KEYS.test(`.${call.method}(`)).map(({ call }) => call);
  const keys = told.map(({ method, args }) => (TELLS_ONE_KEY.test(method) ? idOf(args[0]) : undefined));
  if (bindsByHelper || keys.includes(undefined) || bindsStructsUnasked(run)) return undefined;
  return othersHolding(TELLS_KEYS, run).length > 0 ? undefined : keys;
}

/** Whether a default, a flag or a second file may give the key its value. */
function hasOtherSource(id: string, { calls }: Usage, run: Run): boolean {
  const mayGive = ({ method, args }: Call): boolean =>
    /^(Set|SetDefault|BindPFlag)$/.test(method)
      ? id.startsWith(idOf(args[0]) ?? '')
      : /^(Bind\w*Flag\w+|Merge\w+|ReadConfig|ReadRemoteConfig)$/.test(method);
  return calls.some(({ call }) => mayGive(call)) || othersHolding(TELLS_KEYS, run).length > 0;
}

const idOf = (key: Value | undefined): string | undefined => stringOf(key)?.toLowerCase();

function declareKeys(usage: Usage, run: Run): void {
  const { calls, asked } = usage;
  const setUp = [...calls.map(({ call }) => call), ...borrowedSetUp(usage, run)];
  const callsOf = (method: RegExp): Usage['calls'] => calls.filter(({ call }) => method.test(call.method));
  const valuesOf = (method: RegExp): Value[] =>
    setUp.flatMap((call) => (method.test(call.method) ? call.args.slice(0, 1) : []));
  const prefix = valuesOf(/^SetEnvPrefix$/).find((value) => stringOf(value) !== '');
  const replace = replacerOf(valuesOf(/^(Set)?EnvKeyReplacer$/)[0]);
  const automatic = setUp.some(({ method }) => method === 'AutomaticEnv');
  const unmarshals = callsOf(/^Unmarshal(Exact)?$/).map(({ call }) => call);
  const told = unmarshals.length > 0 ? keysToldOf(usage, run) : undefined;
  const readsEnvFile = loadEnvFiles(callsOf(/^(Read|Merge)InConfig$/)[0], valuesOf);
  const prefixesAt = ({ span }: Call): Value[] => (prefix ? [inUpperCase(prefix), literal('_', span)] : []);
  const nameOf = (key: Value, call: Call): Value => transformed(behind(prefixesAt(call), inUpperCase(key)), replace);
  const defaults = new Map(callsOf(/^SetDefault$/).map(({ call: { args } }) => [idOf(args[0]), stringOf(args[1])]));
  const declareKey = (name: Value, { key, call, frame, options }: Asked): void => {
    const fallback = idOf(key) === undefined ? undefined : defaults.get(idOf(key));
    declare(frame, name, call.span, { via, requirement: 'optional', fallback, ...options });
  };

  const bound = new Set<string | undefined>();
  for (const { call, frame } of callsOf(/BindEnv$/)) {
    const [key = UNKNOWN, ...names] = call.args;
    const options = names.length === 0 ? { fixed: 'other code asks viper for it by the same key' } : {};
    if (names.length > 0) bound.add(idOf(key));
    const constraint = asked.find((each) => each.options && idOf(each.key) === idOf(key))?.options?.constraint;
    for (const name of names.length > 0 ? names : [nameOf(key, call)])
      declareKey(name, { key, call, frame, options: { ...options, constraint } });
  }
  for (const each of asked) {
    const { key, call, frame, isOpen } = each;
    const id = idOf(key);
    if (automatic && (isOpen || id === undefined)) useKeysUnder(frame, via, [nameOf(key, call)]);
    if (id === undefined || id === '') continue;
    // A default may be a map, which tells viper of the keys beneath it.
    if (told && unmarshals.includes(call) && !told.some((known) => id.startsWith(known!))) continue;
    if (!automatic && !readsEnvFile) {
      // Another file may turn the environment on.
      useImplicitly(frame, { via, matching: 'relaxed', ...(isOpen ? { prefix: id } : { name: id }) });
    } else if (bound.has(id)) useImplicitly(frame, { via, name: stringOf(nameOf(key, call)) ?? id });
    else {
      // An env file's keys are viper's own: they take no prefix, and any case.
      const inFile = readsEnvFile && {
        matching: 'any-case' as const,
        ...(prefix && { alternatives: [id.toUpperCase()] }),
      };
      const isSwitch = each.options?.constraint?.type === 'boolean';
      const isLeftToUses = unmarshals.includes(call) && readsEnvFile && !isSwitch && !hasOtherSource(id, usage, run);
      declareKey(automatic ? nameOf(key, call) : inUpperCase(key), {
        ...each,
        options: { ...each.options, ...inFile, ...(isLeftToUses && { isLeftToUses }) },
      });
    }
  }
  // Without a struct that lists the keys, other files may ask for any.
  const [own] = callsOf(/^AutomaticEnv$/);
  if (own && prefix && unmarshals.length === 0) {
    useKeysUnder(own.frame, via, [nameOf(literal('', own.call.span), own.call)]);
  }
}

function replacerOf(replacer: Value | undefined): (name: string) => string {
  if (!replacer) return (name) => name;
  const given = replacer.kind === 'external' ? replacer.calls.at(-1)?.args.map(stringOf) : undefined;
  const pairs = given?.every((text) => text !== undefined) ? given : ['.', '_', '-', '_'];
  return (name) =>
    pairs.reduce((text, old, at) => (at % 2 ? text : text.replaceAll(old, () => pairs[at + 1] ?? '')), name);
}

/** Whether the configuration file is an env file. */
function loadEnvFiles(reading: Usage['calls'][0] | undefined, valuesOf: (method: RegExp) => Value[]): boolean {
  if (!reading) return false;
  const { span } = reading.call;
  const isEnvType = valuesOf(/^SetConfigType$/).some((type) => /^(dot)?env$/.test(stringOf(type) ?? ''));
  const folders = valuesOf(/^AddConfigPath$/);
  const named = valuesOf(/^SetConfigName$/).flatMap((name) =>
    stringOf(name)?.includes('.env') ? name : isEnvType ? concatenate([name, literal('.env', span)]) : [],
  );
  const paths = [
    ...valuesOf(/^SetConfigFile$/).filter((file) => isEnvType || stringOf(file)?.endsWith('.env')),
    ...named.flatMap((name) => (folders.length > 0 ? folders.map((folder) => joined([folder, name], span)) : name)),
  ];
  if (paths.length > 0) load(reading.frame, span, via, paths);
  return paths.length > 0;
}
