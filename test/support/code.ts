import { Workspace } from '../../server/src/session/workspace.ts';
import { isWithin } from '../../server/src/text/path.ts';

function diskOf(texts: Map<string, string>) {
  const entryAt = (path: string) => {
    const name = path.split('/').at(-1);
    if (texts.has(path)) return { name, kind: 'file' };
    return [...texts.keys()].some((file) => isWithin(file, path)) ? { name, kind: 'folder' } : undefined;
  };
  return {
    entryAt,
    entriesIn(folder: string) {
      const start = folder && `${folder}/`;
      const below = [...texts.keys()].filter((file) => file.startsWith(start));
      const names = new Set(below.map((file) => file.slice(start.length).split('/')[0]));
      return [...names].map((name) => entryAt(start + name));
    },
    read: (file: string) => (texts.has(file) ? Buffer.from(texts.get(file)) : undefined),
    gitState: async () => undefined,
  };
}

/** A workspace over files in memory, for tests of what the code reads. */
export async function analyseCode(sources, options = {}) {
  const texts = new Map<string, string>(Object.entries<string>(sources).filter(([, text]) => text !== undefined));
  const workspace = new Workspace('/', diskOf(texts), options);
  await workspace.settle();
  const all = (kind) => [...texts.keys()].flatMap((file) => workspace.index.codeFacts(file)?.[kind] ?? []);
  const change = async (changes, open = false) => {
    for (const [file, text] of Object.entries<string>(changes)) {
      if (text === undefined) texts.delete(file);
      else texts.set(file, text);
      if (open) workspace.setBuffer(file, text);
      else workspace.diskChanged(file);
    }
    await workspace.settle();
  };
  const skipped = () => workspace.skipped().map(({ reason }) => reason);
  return { workspace, all, change, skipped };
}

const MARKS = { required: '!', production: '^', optional: '?' };

/**
 * The names that these files read, in order of their place: `NAME!` is required, `NAME^` in production, `NAME?` optional,
 * and `PREFIX*SUFFIX` dynamic. It also makes sure that the text filter changes nothing, and that no file failed.
 */
export async function readsOf(sources): Promise<string> {
  const [filtered, whole] = await Promise.all(
    [true, false].map(async (textFilter) => {
      const { workspace, all, skipped } = await analyseCode(sources, { textFilter });
      const named = all('reads').map((read) => read.name + MARKS[workspace.index.requirementOf(read)]);
      const dynamic = all('dynamicReads').map(({ prefix, suffix }) => `${prefix}*${suffix}`);
      return [...new Set([...named, ...dynamic, ...skipped()])].join(' ');
    }),
  );
  return filtered === whole ? filtered : `${filtered}, but without the text filter ${whole}`;
}
