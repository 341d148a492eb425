// https://github.com/sksamuel/hoplite. How it spells a property as a variable differs by version and by option, so each
// property keeps the keys that resemble its path.
import { valueOfPath } from '../../interpreter/declared-types.ts';
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { fieldsOf } from '../../interpreter/objects.ts';
import { forced, type Value } from '../../interpreter/value.ts';
import { captured } from '../../../sources/manifests/manifest.ts';
import type { Library } from '../library.ts';

const via = 'hoplite';
const DEEPEST_CLASS = 6;
const LOADS = /\bloadConfig(?:OrThrow)?<([\w.]+)>/g;
/** The type may be that of the declaration. */
const LOADS_INTO = /: *([\w.]+) *(?:=|by lazy)[^=]{0,600}?\.loadConfig(?:OrThrow)?\(/g;
const PREFIX = /EnvironmentVariablesPropertySource\([^()]*\bprefix *= *"(\w+)"/g;
const SCALAR = /^(String|Boolean|Int|Long|Double|Float|Duration|URI|URL|Path|File|Masked|Secret)\??$/;

function useProperties(type: Value, path: string, frame: Frame, depth = 0): void {
  const fields = type.kind === 'object' && depth < DEEPEST_CLASS ? fieldsOf(type) : [];
  if (fields.length === 0 && depth > 0) return useImplicitly(frame, { via, matching: 'relaxed', prefix: path });
  for (const field of fields) {
    const name = `${path}.${field.name}`;
    useImplicitly(frame, { via, matching: 'relaxed', name });
    if (!SCALAR.test(field.typeText)) useProperties(field.type(), name, frame, depth + 1);
  }
}

export const hoplite: Library = {
  modules: [],
  triggers: [
    ['hoplite', 'loadConfig'],
    ['hoplite', 'loadConfigOrThrow'],
  ],
  file(frame) {
    const { text } = frame.module.parsed;
    for (const name of [...captured(text, LOADS), ...captured(text, LOADS_INTO)]) {
      const type = forced(valueOfPath(name, { kind: 'name', start: 0, end: 0 }, frame));
      for (const prefix of ['', 'config.override', ...captured(text, PREFIX)]) useProperties(type, prefix, frame);
    }
  },
};
