// Paths into libraries, such as `zod.z.object().parse`.
import type { Library } from '../libraries/library.ts';
import type { Frame } from './frame.ts';
import { UNKNOWN, type Arguments, type Call, type External, type Span, type Value } from './value.ts';

const LONGEST_CHAIN = 200;

const continues = (path: string, start: string): boolean =>
  path.startsWith(start) && (path.length === start.length || './('.includes(path[start.length]!));

const librariesByRoot = new WeakMap<Library[], Map<string, Library[]>>();

/** The libraries that a path lies in, or leads towards. */
export function librariesAt(path: string, all: Library[]): Library[] {
  let byRoot = librariesByRoot.get(all);
  if (!byRoot) {
    librariesByRoot.set(all, (byRoot = new Map()));
    for (const library of all) {
      for (const root of new Set(library.modules.map(rootOf))) byRoot.set(root, [...(byRoot.get(root) ?? []), library]);
    }
  }
  const candidates = byRoot.get(rootOf(path)) ?? [];
  return candidates.filter(({ modules }) =>
    modules.some((module) => continues(path, module) || continues(module, path)),
  );
}

function rootOf(path: string): string {
  const end = path.search(/[./(]/);
  return end < 0 ? path : path.slice(0, end);
}

/** The value at a path, where some library knows the way there. */
export function externalAt(path: string, span: Span, frame: Frame, calls: readonly Call[] = []): Value | undefined {
  const libraries = librariesAt(path, frame.run.semantics.libraries).filter((one) => one.appliesTo?.(frame) ?? true);
  if (libraries.length === 0) return undefined;
  const external: External = { kind: 'external', path, libraries, calls };
  for (const library of libraries) {
    const value = library.value?.(external, frame, span);
    if (value) return value;
  }
  return external;
}

export function externalMember(external: External, name: string, span: Span, frame: Frame): Value {
  if (name === 'default' && external.calls.length === 0) return external;
  return externalAt(`${external.path}.${name}`, span, frame, external.calls) ?? UNKNOWN;
}

export function callExternal(external: External, given: Arguments, frame: Frame): Value {
  const { path, calls, libraries } = external;
  const call: Call = { ...given, path, method: path.slice(path.lastIndexOf('.') + 1), earlier: calls };
  for (const library of libraries) {
    const value = library.call?.(call, frame);
    if (value) return value;
  }
  return calls.length < LONGEST_CHAIN ? { ...external, path: `${path}()`, calls: [...calls, call] } : UNKNOWN;
}

/** Whether code can read variables through it. */
export function libraryExposesEnv(external: External): boolean {
  return external.libraries.some((library) => library.exposesEnv?.(external));
}
