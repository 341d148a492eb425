// Paths, as far as a load of an env file needs them.
import { folderOf } from '../../text/path.ts';
import { ROOT } from './effects.ts';
import type { Frame } from './frame.ts';
import { concatenate, literal } from './text.ts';
import { UNKNOWN, type Span, type Value } from './value.ts';

export const thisFile = (frame: Frame, span: Span): Value => literal(ROOT + frame.module.parsed.file, span);
export const thisFolder = (frame: Frame, span: Span): Value => literal(ROOT + folderOf(frame.module.parsed.file), span);

export function joined(parts: Value[], span: Span, separator = '/'): Value {
  return concatenate(parts.flatMap((part, at) => (at === 0 ? [part] : [literal(separator, span), part])));
}

export const parentOf = (path: Value | undefined, span: Span, levels = 1): Value =>
  concatenate([path ?? UNKNOWN, literal('/..'.repeat(levels), span)]);

const MOST_PARENTS = 8;

/** Python's `Path.parent` and `Path.parents`. */
export function pathMember(path: Value, name: string, span: Span): Value {
  if (name === 'parent') return parentOf(path, span);
  if (name !== 'parents') return UNKNOWN;
  return { kind: 'list', items: Array.from({ length: MOST_PARENTS }, (_, at) => parentOf(path, span, at + 1)) };
}
