// https://github.com/spf13/viper#working-with-environment-variables
// Any key may come from a file, a flag or a default instead, so none is required.
import { load, useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { joined } from '../../interpreter/paths.ts';
import { markHelper, type ReadOptions } from '../../interpreter/readings.ts';
import { concatenate, literal, spellingsOf, stringOf, transformed } from '../../interpreter/text.ts';
import { UNKNOWN, type Call, type Value } from '../../interpreter/value.ts';
import { declare, KEY_IS_PROPERTY } from '../declared.ts';
import type { Library } from '../library.ts';
import { behind, inUpperCase } from '../naming.ts';
import { asText, claimUnder, constraintOf, filledBy, mayBeStruct, partsOf, type StructField } from './structs.ts';

const via = 'viper';
const MODULE = 'github.com/spf13/viper';
const GETTER = /^(Get(?!Viper|EnvPrefix)\w*|IsSet)$/;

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
    } else if (GETTER.test(method)) {
      usage.asked.push({ key: args[0] ?? UNKNOWN, call, frame, isOpen: method.includes('Map') });
    } else if (method === 'Sub' || method === 'AllSettings') {
      usage.asked.push({ key: args[0] ?? literal('', call.span), call, frame, isOpen: true });
    } else if (method.startsWith('Unmarshal')) {
      const path = method === 'UnmarshalKey' ? [args[0] ?? UNKNOWN, literal('.', call.span)] : [];
      const fields = filledBy(call, path.length / 2, frame);
      usage.asked.push(
        ...(fields ? keysOf(fields, path, call, frame) : [{ key: concatenate(path), call, frame, isOpen: true }]),
      );
    }
    return /^(New|GetViper|Viper)/.test(method) ? undefined : UNKNOWN;
  },
};

function usageIn({ run }: Frame): Usage {
  if (!run.memory.has(via)) {
    const usage: Usage = { calls: [], asked: [] };
    run.memory.set(via, usage);
    run.atEnd.push(() => declareKeys(usage));
  }
  return run.memory.get(via) as Usage;
}

function keysOf(fields: StructField[], path: Value[], call: Call, frame: Frame): Asked[] {
  return fields.flatMap((field) => {
    const tag = field.tags.get('mapstructure');
    const [name, ...flags] = tag ? partsOf(tag) : [];
    if (name?.text === '-') return [];
    const own = name?.text ? asText(name) : field.key;
    const isSquashed = flags.some(({ text }) => text === 'squash' || text === 'remain');
    const nested = field.fields();
    if (nested) return keysOf(nested, isSquashed ? path : [...path, own, literal('.', field.span)], call, frame);
    const options = {
      constraint: constraintOf(field, 'envconfig'),
      description: field.description,
      fixed: name?.text ? undefined : KEY_IS_PROPERTY,
    };
    const isOpen = isSquashed || field.typeText.startsWith('map[') || mayBeStruct(field);
    return { key: isSquashed ? concatenate(path) : behind(path, own), call, frame, options, isOpen };
  });
}

function declareKeys({ calls, asked }: Usage): void {
  const callsOf = (method: RegExp): Usage['calls'] => calls.filter(({ call }) => method.test(call.method));
  const valuesOf = (method: RegExp): Value[] => callsOf(method).flatMap(({ call }) => call.args.slice(0, 1));
  const prefix = valuesOf(/^SetEnvPrefix$/).find((value) => stringOf(value) !== '');
  const replace = replacerOf(valuesOf(/^(Set)?EnvKeyReplacer$/)[0]);
  const [automatic] = callsOf(/^AutomaticEnv$/);
  const readsEnvFile = loadEnvFiles(callsOf(/^(Read|Merge)InConfig$/)[0], valuesOf);
  const prefixesAt = ({ span }: Call): Value[] => (prefix ? [inUpperCase(prefix), literal('_', span)] : []);
  const nameOf = (key: Value, call: Call): Value => transformed(behind(prefixesAt(call), inUpperCase(key)), replace);
  const idOf = (key: Value | undefined): string | undefined => stringOf(key)?.toLowerCase();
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
    for (const name of names.length > 0 ? names : [nameOf(key, call)]) declareKey(name, { key, call, frame, options });
  }
  for (const each of asked) {
    const { key, call, frame, isOpen } = each;
    const id = idOf(key);
    if (automatic && (isOpen || id === undefined)) claimUnder(frame, via, [nameOf(key, call)]);
    if (id === undefined || id === '') continue;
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
      declareKey(automatic ? nameOf(key, call) : inUpperCase(key), {
        ...each,
        options: { ...each.options, ...inFile },
      });
    }
  }
  // Without a struct that lists the keys, other files may ask for any.
  if (automatic && prefix && callsOf(/^Unmarshal(Exact)?$/).length === 0) {
    claimUnder(automatic.frame, via, [nameOf(literal('', automatic.call.span), automatic.call)]);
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
