// The JSON files of .NET's configuration. They may have comments and trailing commas.
import { parseJson } from '../../../text/json.ts';
import { LimitError } from '../../syntax/lowering.ts';

export interface Setting {
  /** As the variable that overrides it is spelt, with `__` between its sections. */
  name: string;
  /** Undefined for null, a list and an empty section. A variable may add keys beneath the last two. */
  value?: string;
}

const SETTINGS_FILE = /(^|\/)appsettings[^/]*\.json(\.(example|sample|template|dist))?$/i;
const BUILD_OUTPUT = /(^|\/)(bin|obj)\/(Debug|Release)\//;
const DEEPEST_SECTION = 64;

export const isAppSettings = (file: string): boolean => SETTINGS_FILE.test(file) && !BUILD_OUTPUT.test(file);

/** Throws a `LimitError` for a text that is nested too deeply. */
export function settingsIn(text: string): Setting[] {
  const tooDeep = new LimitError(`it is nested more than ${DEEPEST_SECTION} levels deep`);
  const flatten = (data: unknown, path: string[]): Setting[] => {
    const name = path.join('__').replaceAll(':', '__');
    if (path.length > DEEPEST_SECTION) throw tooDeep;
    if (typeof data !== 'object') return [{ name, value: `${data as string | number | boolean}` }];
    const entries = Object.entries(data ?? {});
    const inner = entries.flatMap(([key, value]) => flatten(value, [...path, key]));
    return Array.isArray(data) || entries.length === 0 ? [{ name }, ...inner] : inner;
  };
  try {
    return flatten(parseJson(text), []).filter(({ name }) => name !== '');
  } catch (error) {
    // The parser recurses, and a file can be made to exhaust the stack.
    throw error instanceof RangeError ? tooDeep : error;
  }
}
