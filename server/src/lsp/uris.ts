import path from 'node:path';
import { URI } from 'vscode-uri';
import { spelledAsOnDisk } from '../host/letter-case.ts';

/**
 * Undefined for what is not a file, such as the old side of a diff. Editors spell one file in several ways (`C:`, `c%3A`),
 * so files are compared by these paths and never by their URIs.
 */
export function pathOfUri(uri: unknown): string | undefined {
  const written = writtenPathOf(uri);
  return written && spelledAsOnDisk(written);
}

/** In the URI's own letter case. */
export function writtenPathOf(uri: unknown): string | undefined {
  if (typeof uri !== 'string' || !/^file:/i.test(uri)) return undefined;
  // The library would take this machine's own name for a network share.
  const { fsPath } = URI.parse(uri.replace(/^file:\/\/localhost\//i, 'file:///'));
  return fsPath.includes('\0') ? undefined : path.resolve(fsPath);
}

export function uriOfPath(absolute: string): string {
  return URI.file(absolute).toString();
}

/** Whether `absolute` is `folder` or lies below it. On Windows a path on another drive has no relative form. */
export function liesIn(absolute: string, folder: string, platform = path): boolean {
  const relative = platform.relative(folder, absolute);
  return relative !== '..' && !relative.startsWith(`..${platform.sep}`) && !platform.isAbsolute(relative);
}
