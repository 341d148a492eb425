// What a declared type says of a value, in a trace. Most of a type has no terms, so its text is read.
import type { Term } from '../syntax/term.ts';
import { evaluate } from './evaluate.ts';
import { frameIn, type Frame } from './frame.ts';
import { summarise } from './functions.ts';
import type { Module } from './modules.ts';
import type { Run } from './run.ts';
import { deferred, forced, UNKNOWN, type Value } from './value.ts';

/** A value of one of these types holds many objects, and is none of them. */
const COLLECTION = /\[\]|\b(list|List|dict|Dict|Sequence|Iterable|Vec|\w*Map|\w*Set|Array|Record|map|keyof|Callable)\b/;
const PATH = /(typeof\s+)?([A-Za-z_$][\w$]*(?:(?:\.|::)[\w$]+)*)/g;

const SETTINGS_TYPE = /(Conf|Config|Configuration|Properties|Settings|Args|Cli|Opts)\b/;

/** A search for uses follows every type. Any other trace wants only settings, and spares the files of the rest. */
export const followsType = (type: string, { trace }: Run): boolean =>
  trace !== undefined && (trace.uses !== undefined || SETTINGS_TYPE.test(type));

/** The first class or settings object that the type names, through wrappers such as `Optional[…]` and `Arc<…>`. */
export function valueOfType(type: string, at: Term, { module, scope }: Pick<Frame, 'module' | 'scope'>): Value {
  if (COLLECTION.test(type)) return UNKNOWN;
  return deferred(() => {
    for (const [, isOfValue, path] of type.matchAll(PATH)) {
      if (!isOfValue && !/(^|\W)[A-Z]/.test(path!) && module.run.semantics.capitalisesTypes) continue;
      const named = forced(valueOfPath(path!, at, frameIn(module, scope)));
      const value = isOfValue ? describedBy(named, module) : named;
      if (value.kind === 'object' || value.kind === 'record' || (value.kind === 'native' && value.settings))
        return value;
    }
    return UNKNOWN;
  });
}

/** In `ReturnType<typeof load>` and `z.infer<typeof schema>` it is what the value makes that counts. */
function describedBy(value: Value, { frame }: Module): Value {
  if (value.kind === 'function') return forced(summarise(value).result);
  if (value.kind !== 'external') return value;
  return value.libraries.map((library) => library.makes?.(value, frame)).find(Boolean) ?? UNKNOWN;
}

/** `path` has its names parted by `.` or `::`. */
export function valueOfPath(path: string, { start, end }: Term, frame: Frame): Value {
  const [first, ...rest] = path.split(/\.|::/).map((text): Term => ({ kind: 'name', text, start, end }));
  const term = rest.reduce((target, name): Term => ({ kind: 'member', target, name, start, end }), first!);
  return evaluate(term, { ...frame, isReported: false });
}

/** TypeScript's `type Name = …`, or else what the module declares to be of its `interface Name`. */
export function typeNamed(name: string, module: Module): Value | undefined {
  const { run, parsed } = module;
  if (!run.trace?.uses || !/^[A-Z]\w*$/.test(name)) return undefined;
  const declared = new RegExp(String.raw`\b(?:type|interface)\s+${name}\b\s*(?:=\s*([^;{\n]*))?`).exec(parsed.text);
  const key = `type ${parsed.file} ${name}`;
  if (!declared || run.memory.has(key)) return run.memory.get(key) as Value | undefined;
  const typed = String.raw`\b(?:const|function)\s+([\w$]+)\s*(?:=\s*(?:async\s*)?)?(?:\([^()]*\))?\s*:\s*(?:\w+<)?${name}\b`;
  const example = new RegExp(typed).exec(parsed.text)?.[1];
  const at: Term = { kind: 'name', start: declared.index, end: declared.index };
  run.memory.set(key, valueOfType(declared[1] || (example ? `typeof ${example}` : ''), at, module.frame));
  return run.memory.get(key) as Value;
}

/** A function's result, or what the type says that stands between its parameters and its body. */
export function orOfResultType(result: Value, { start, name, items, body }: Term, frame: Frame): Value | undefined {
  const from = (items?.at(-1) ?? name)?.end ?? start;
  const written = /\)(.+)/s.exec(frame.module.parsed.text.slice(from, body?.start ?? from))?.[1] ?? '';
  if (!followsType(written, frame.run)) return undefined;
  return orOfType(result, () => valueOfType(written, { kind: 'name', start: from, end: from }, frame));
}

/** The value, or what its type says where nothing more is known of it. */
export function orOfType(value: Value, typed: () => Value): Value {
  const isVague = ({ kind }: Value): boolean => ['unknown', 'nothing', 'external', 'parameter'].includes(kind);
  const choose = (known: Value): Value => {
    const declared = isVague(known) ? forced(typed()) : UNKNOWN;
    return declared.kind === 'unknown' ? known : declared;
  };
  return value.kind === 'deferred' || value.kind === 'unknown' || value.kind === 'nothing'
    ? deferred(() => choose(forced(value)))
    : value;
}

/** These make an instance of the type that they are called on, or give what a lock, a cell or a result holds. */
export const GIVES_RECEIVER =
  /^(parse|try_parse|parse_from|from_args|default|init_from_env|model_validate|model_copy|clone|unwrap|expect|context|map_err|as_ref|get|get_ref|read|lock|borrow|load|Load|deref)$/;
