import fs from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../limits.ts';
import type { EnvText } from '../secrets/own-values.ts';
import { envFileNameOf } from '../sources/env-file-names.ts';
import { decode } from '../text/decode.ts';
import { baseName } from '../text/path.ts';
import { filesGitLeavesOut, filesGitTracks } from './git-contents.ts';
import { readRegularFile } from './regular-file.ts';

/** The env files of the work tree that git does not track, and its templates. */
export async function ownEnvFiles(root: string): Promise<{ privateFiles: EnvText[]; templates: EnvText[] }> {
  const [untracked, tracked] = [new Set<string>(), new Set<string>()];
  for await (const entry of filesGitLeavesOut(root))
    for (const file of entry.endsWith('/') ? filesDirectlyIn(root, entry) : [entry]) untracked.add(file);
  for await (const file of filesGitTracks(root)) tracked.add(file);

  const roleOf = (file: string): string | undefined =>
    baseName(file) === '.envrc' ? 'values' : envFileNameOf(file)?.role;
  const textsOf = (files: string[], role: string): EnvText[] =>
    files.filter((file) => roleOf(file) === role).flatMap((file) => envTextOf(root, file) ?? []);
  return {
    privateFiles: textsOf([...untracked], 'values'),
    templates: textsOf([...tracked, ...untracked], 'template'),
  };
}

/** An ignored folder may be `secrets/`, or as large as node_modules, so it is not searched in depth. */
function filesDirectlyIn(root: string, folder: string): string[] {
  try {
    return fs.readdirSync(path.join(root, folder)).map((name) => folder + name);
  } catch {
    return [];
  }
}

/** Undefined for a pipe, a folder such as a Python `.env`, or a file that cannot be read. */
function envTextOf(root: string, file: string): EnvText | undefined {
  try {
    const bytes = readRegularFile(path.join(root, file), LIMITS.envFileBytes);
    const text = bytes && decode(bytes)?.text;
    return text === undefined ? undefined : { file, text };
  } catch {
    return undefined;
  }
}
