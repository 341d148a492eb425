import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import ignore from 'ignore';
import type { Skipped } from '../limits.ts';
import { leaksIn, type AuditedLeak } from '../secrets/audit.ts';
import { searchForOwnValues } from '../secrets/own-values.ts';
import type { Config } from '../sources/config.ts';
import { decode } from '../text/decode.ts';
import { isWithin } from '../text/path.ts';
import {
  askGit,
  BlobReader,
  committedVersions,
  filesGitWouldTake,
  stagedVersions,
  type FileVersion,
} from './git-contents.ts';
import { ownEnvFiles } from './own-env-files.ts';
import { codeOf } from './regular-file.ts';

const LARGEST_FILE = 64 * 2 ** 20;
const TOO_LARGE = `it is larger than ${LARGEST_FILE / 2 ** 20} MB`;

export interface Exposure extends Omit<AuditedLeak, 'identity' | 'ignored'> {
  file: string;
  /** The first commit that has it, if any does. */
  commit?: string;
  /** It is in the file as that is now, and `line` is its line there. Else `line` is its line in the commit. */
  current: boolean;
}

export interface Audit {
  exposures: Exposure[];
  skipped: Skipped[];
  shallow: boolean;
  /** How many files were searched as they are now, and how many versions from commits. */
  searched: { files: number; versions: number };
}

type Content = Uint8Array | { reason: string };

/** `folder` lies in the work tree whose top is `root`. Memory grows with what is found, and not with the history. */
export async function audit(root: string, folder: string, config: Config, staged = false): Promise<Audit> {
  const found = new Map<string, Exposure | 'ignored'>();
  const skipped = new Map<string, string>();
  const searched = { files: 0, versions: 0 };
  const isExcluded = exclusionOf(config);
  const { privateFiles, templates } = await ownEnvFiles(root);
  const findOwnValues = searchForOwnValues(
    privateFiles.filter(({ file }) => !isExcluded(file)),
    templates,
    config,
  );

  function search(file: string, content: Content, commit?: string): void {
    if ('reason' in content) return void skipped.set(file, content.reason);
    const seen = new Map<string, number>();
    for (const { identity, ignored, ...leak } of leaksIn(file, decode(content)?.text, config, findOwnValues)) {
      seen.set(identity, (seen.get(identity) ?? 0) + 1);
      const key = createHash('sha256')
        .update(`${file}\0${identity}\0${seen.get(identity)}`)
        .digest('base64');
      const newer = found.get(key);
      // A comment that allows a secret now allows it in the commits before that comment too.
      if (newer === 'ignored' || (ignored && !newer)) found.set(key, 'ignored');
      else
        found.set(
          key,
          newer?.current ? { ...newer, commit } : { ...leak, file, commit, current: commit === undefined },
        );
    }
  }

  async function searchVersions(versions: AsyncIterable<FileVersion>): Promise<void> {
    const blobs = new BlobReader(root);
    try {
      for await (const { file, blob, commit } of versions) {
        if (isExcluded(file)) continue;
        if (commit) searched.versions += 1;
        else if (staged) searched.files += 1;
        const content = await blobs.read(blob, LARGEST_FILE);
        const reasons = { absent: 'this clone lacks a version of it', 'too large': TOO_LARGE };
        search(file, typeof content === 'string' ? { reason: reasons[content] } : content, commit);
      }
    } finally {
      blobs.close();
    }
  }

  const shallow = (await askGit(folder, ['rev-parse', '--is-shallow-repository'])) === 'true' && !staged;
  if (!staged) {
    for await (const file of filesGitWouldTake(folder)) {
      const content = !isExcluded(file) && contentOnDisk(path.join(root, file));
      if (!content) continue;
      searched.files += 1;
      search(file, content);
    }
  }
  // What is staged may differ from the file on disk, and goes into the next commit all the same.
  await searchVersions(stagedVersions(folder));
  if (!staged) await searchVersions(committedVersions(folder));

  const exposures = [...found.values()].filter((exposure) => exposure !== 'ignored');
  return {
    exposures: exposures.sort((a, b) => (a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1)),
    skipped: [...skipped].map(([file, reason]) => ({ file, reason })),
    shallow,
    searched,
  };
}

/** Of a link git takes only the path that it holds. */
function contentOnDisk(file: string): Content | undefined {
  try {
    const stats = fs.lstatSync(file);
    if (!stats.isFile()) return undefined;
    return stats.size > LARGEST_FILE ? { reason: TOO_LARGE } : fs.readFileSync(file);
  } catch (error) {
    return ['ENOENT', 'ENOTDIR'].includes(codeOf(error))
      ? undefined
      : { reason: `it cannot be read (${codeOf(error)})` };
  }
}

function exclusionOf({ exclude, folder }: Config): (file: string) => boolean {
  const matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(exclude);
  return (file) =>
    exclude.length > 0 && isWithin(file, folder) && matcher.ignores(path.posix.relative(`/${folder}`, `/${file}`));
}
