// https://github.com/mozilla/node-convict/tree/master/packages/convict#the-schema
import type { Constraint } from '../../../facts/constraint.ts';
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { memberAtPath, settingsOf, underKey, validated } from '../../interpreter/settings.ts';
import { stringOf } from '../../interpreter/text.ts';
import { forced, type Span, type Value } from '../../interpreter/value.ts';
import { booleanOf, entriesOf, optionOf, stringsOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { optionSource } from './schema-steps.ts';
import type { Schema } from './schema.ts';
import { declareKey } from './validation.ts';

const via = 'convict';
const DEEPEST = 12;

const FORMATS = new Map<string, Constraint>(
  Object.entries({
    String: { type: 'string' },
    Number: { type: 'number' },
    Boolean: { type: 'boolean' },
    Array: { type: 'list' },
    int: { type: 'integer' },
    integer: { type: 'integer' },
    nat: { type: 'integer', min: 0 },
    port: { type: 'port' },
    url: { type: 'url' },
    email: { type: 'email' },
    ipaddress: { type: 'ip' },
  } satisfies Record<string, Constraint>),
);

function schemaOf(setting: Value): Schema {
  const [format, fallback] = [optionOf(setting, 'format'), optionOf(setting, 'default')];
  const choices = stringsOf(format);
  const known = choices
    ? { type: 'enum' as const, choices }
    : FORMATS.get(format?.kind === 'external' ? format.path : (stringOf(format) ?? ''));
  // No built-in format accepts `null`, while `undefined` is not validated at all.
  const isNull = fallback?.kind === 'nothing' && optionSource(setting, 'default') === 'null';
  return {
    requirement: isNull && known && !optionOf(setting, 'nullable') ? 'required' : 'optional',
    constraint: { ...known, dialect: via, secret: booleanOf(optionOf(setting, 'sensitive')) },
    fallback: stringOf(fallback),
    description: stringOf(optionOf(setting, 'doc')),
  };
}

/** Returns the settings that `get` takes its paths from. */
function declareSettings(group: Value | undefined, span: Span, frame: Frame, depth = 0): Value {
  const { entries, complete } = entriesOf(group);
  const members = new Map<string, Value>();
  if (!complete) useImplicitly(frame, { via, prefix: '' });
  for (const [member, { key, value }] of depth < DEEPEST ? entries : []) {
    const setting = forced(value);
    if (setting.kind !== 'record') continue;
    const name = optionOf(setting, 'env');
    if (!optionOf(setting, 'default') && name?.kind !== 'text')
      members.set(member, declareSettings(setting, span, frame, depth + 1));
    else if (name) {
      const readings = declareKey(name, schemaOf(setting), { via, frame, span, renames: true });
      members.set(member, underKey(key, member, validated(readings), frame));
    }
  }
  return settingsOf(members);
}

export const convict: Library = {
  modules: [via],
  triggers: [[via]],
  call({ path, args: [schema], span }, frame) {
    if (path !== via) return undefined;
    const settings = declareSettings(schema, span, frame);
    const get: Value = { kind: 'native', call: (_, { args }, caller) => memberAtPath(settings, args[0], caller) };
    return settingsOf(
      new Map([
        ['get', get],
        ['getProperties', { kind: 'native', call: () => settings }],
      ]),
    );
  },
};
