// A file with an unresolved merge holds both sides. An edit of it, or a copy from it, would pick one in silence.
import { UserError } from '../user-error.ts';

/** A line of equals signs is no sign by itself, since people draw rulers with it. */
export const CONFLICT_MARKER = /^(<{7}|>{7})( |$)/m;

export function hasMergeConflict(text: string | undefined): boolean {
  return text !== undefined && (text.includes('<<<<<<<') || text.includes('>>>>>>>')) && CONFLICT_MARKER.test(text);
}

/** For a file that is about to be changed, or copied from. */
export function refuseMergeConflict(file: string, text: string | undefined): void {
  if (hasMergeConflict(text)) throw new UserError(`${file} has a merge conflict. Resolve it first.`);
}
