// What code takes from Ktor's configuration: https://ktor.io/docs/server-configuration-file.html#read-configuration-in-code
// A file may leave a key unset, as `key = ${?NAME}` does. The code that asks for that key then says whether it is needed.
import type { Read } from '../../../facts/read.ts';
import { LineIndex } from '../../../text/line-index.ts';
import { folderOf, isWithin } from '../../../text/path.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { withFallback } from '../../interpreter/guards.ts';
import { read } from '../../interpreter/readings.ts';
import { literal, stringOf } from '../../interpreter/text.ts';
import { UNKNOWN, type Arguments, type Span, type Value } from '../../interpreter/value.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import { settingsFiles } from '../java/settings-files.ts';
import type { Library } from '../library.ts';
import { fieldsIn } from './hocon-syntax.ts';
import { hoconFiles, includedBy } from './hocon.ts';

export const ktor: Library = {
  modules: [],
  triggers: [
    ['io.ktor', 'property'],
    ['io.ktor', 'propertyOrNull'],
    ['io.ktor', 'tryGetString'],
    ['io.ktor', 'config.config'],
    ['typesafe.config', 'getString'],
    ['typesafe.config', 'getInt'],
  ],
  settingsFiles: hoconFiles,
};

const SECTION = /^(config|getConfig)$/;
const STRICT = /^(property|getString|getInt)$/;
const LENIENT = /^(propertyOrNull|tryGetString|hasPath)$/;
const LIBRARY = /^import (io\.ktor|com\.typesafe\.config)\./m;

/** The path of each section that code has taken, with a dot after it. */
const sections = new WeakMap<Value, string>();

/** The configuration comes from a receiver that no code names, so a call is known by its key. */
export function configurationMethod(receiver: Value, method: string, call: Arguments, frame: Frame): Value | undefined {
  const isKnown = [SECTION, STRICT, LENIENT].some((names) => names.test(method));
  if (!isKnown || call.args.length !== 1 || !LIBRARY.test(frame.module.parsed.text)) return undefined;
  const own = stringOf(call.args[0]);
  if (own === undefined) return undefined;
  const key = (sections.get(receiver) ?? '') + own;
  const settings = settingsAround(frame);
  if (SECTION.test(method)) {
    if (!settings.some(({ read: { property } }) => property?.startsWith(`${key}.`))) return undefined;
    const section: Value = { kind: 'native', exposesEnv: true };
    sections.set(section, `${key}.`);
    return section;
  }
  const [setting, ...others] = settings.filter(({ read: { property } }) => property === key);
  // The file itself fails without a variable that it requires.
  if (!setting || others.length > 0 || setting.read.requirement !== 'optional') return undefined;
  const { name, via, fallback } = setting.read;
  const isOnlySource = fallback === undefined && !setting.mayBeSetElsewhere;
  const options = isOnlySource ? { via, insists: STRICT.test(method) } : { via };
  const value = read(frame, literal(name, setting.span), call.span, options);
  if (isOnlySource) return value;
  return withFallback(value, fallback ? literal(fallback, setting.span) : UNKNOWN);
}

interface Setting {
  read: Read;
  span: Span;
  mayBeSetElsewhere: boolean;
}

const MAIN_FILES = ['application.conf', 'application.yaml', 'application.yml'];

/** Those of the main file among the resources of the code's own source set. */
function settingsAround({ run, module }: Frame): Setting[] {
  const { files } = run.surroundings;
  const file = MAIN_FILES.flatMap((name) => files.filesNamed(name))
    .filter((one) => /(^|\/)resources$/.test(folderOf(one)) && isWithin(module.parsed.file, folderOf(folderOf(one))))
    .sort((a, b) => b.length - a.length)[0];
  if (!file) return [];
  const key = `ktor ${file}`;
  if (!run.memory.has(key)) run.memory.set(key, settingsIn(file, files));
  return run.memory.get(key) as Setting[];
}

function settingsIn(file: string, files: WorkspaceFiles): Setting[] {
  const parsed = { file, text: files.textOf(file) ?? '', statements: [] };
  const lines = new LineIndex(parsed.text);
  const siblings = files.filesIn(folderOf(file)).filter((other) => other !== file && /\.(conf|ya?ml)$/.test(other));
  const { reads } = (hoconFiles.matches(file) ? hoconFiles : settingsFiles!).factsOf(file, files);
  const keys = hoconFiles.matches(file) ? fieldsIn(parsed.text).map(({ key }) => key) : [];
  const included = includedBy(file, parsed.text);
  const includesUnseen =
    (parsed.text.match(/^\s*include\b/gm) ?? []).length > included.filter((other) => files.has(other)).length;
  return reads
    .filter(({ via, property }) => property !== undefined && (via === 'hocon' || via === 'ktor'))
    .map((one) => {
      const word = one.property!.split('.').at(-1)!;
      return {
        read: one,
        span: { parsed, start: lines.offsetAt(one.range.start), end: lines.offsetAt(one.range.end) },
        mayBeSetElsewhere:
          keys.filter((key) => key === one.property).length > 1 ||
          includesUnseen ||
          [...siblings, ...included].some((other) => files.textOf(other)?.includes(word)),
      };
    });
}
