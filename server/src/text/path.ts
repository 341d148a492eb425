import { posix } from 'node:path';

// Paths inside the engine are relative to the workspace's root, which is ''.

export function folderOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** With its dot, or '' where there is none. A leading dot starts no extension. */
export function extensionOf(path: string): string {
  const name = baseName(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 ? name.slice(dot) : '';
}

const NEEDS_NORMALISING = /(^|\/)\.{0,2}(\/|$)/;

export function joinPath(...parts: string[]): string {
  const plain = parts.filter(Boolean).join('/');
  if (!NEEDS_NORMALISING.test(plain)) return plain;
  const joined = posix.join('.', ...parts).replace(/\/$/, '');
  return joined === '.' ? '' : joined;
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === '' || path === folder || (path.startsWith(folder) && path[folder.length] === '/');
}

/** The path from `folder`, which it lies below. */
export function pathIn(folder: string, path: string): string {
  return folder === '' ? path : path.slice(folder.length + 1);
}

/** `folder`, then each folder above it, the root last. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  while (folder !== '') folders.push((folder = folderOf(folder)));
  return folders;
}
