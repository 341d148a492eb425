// What a test puts in the place of the settings has their members, and must be renamed with them.
import { isTestFile } from '../../code/file-kinds.ts';
import { termsAround, walk, type Term } from '../../code/syntax/term.ts';
import type { Index } from '../../model/index.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { Place } from '../../text/position.ts';

type StandIn = 'settings' | 'export';

interface Source {
  file: string;
  text: string;
  statements: readonly Term[];
}

const SETTINGS_WORD = /env(?!elop)|settings/i;
const MOCKS_MODULE = /^(vi|jest|mock)\.(mock|doMock|module|unstable_mockModule)$/;

/**
 * What a name in a test stands in for: a member of the `settings`, as in `{ env: { DB_URL } }` or `mockEnv.DB_URL`, or an
 * `export` of a mocked module, which is no member. Undefined where the code around it does not say.
 */
export function standInAt({ file, range }: Place, statements: readonly Term[], index: Index): StandIn | undefined {
  const source = { file, text: index.textOf(file) ?? '', statements };
  const around = termsAround(new LineIndex(source.text).offsetAt(range.start), statements);
  const [parent, term] = [around.at(-2), around.at(-1)];
  if (parent?.kind === 'member' && parent.name === term)
    return byName(/\w*\W*$/.exec(textOf(parent.target, source))![0], source);
  if (parent?.kind !== 'entry' || (parent.name ?? parent.key) !== term) return undefined;
  const holder = holderAmong(around.slice(0, -2));
  return byHolder(holder, source) ?? bySpreads(textOf(holder?.name ?? holder?.target, source), source);
}

const textOf = (term: Term | undefined, { text }: Source): string => (term ? text.slice(term.start, term.end) : '');

const byName = (name: string, { file }: Source): StandIn | undefined =>
  isTestFile(file) && SETTINGS_WORD.test(name) ? 'settings' : undefined;

const holderAmong = (around: Term[]): Term | undefined =>
  around.findLast(({ kind, name }) => name || ['call', 'assign', 'entry'].includes(kind));

function byHolder(holder: Term | undefined, source: Source): StandIn | undefined {
  if (holder?.kind === 'call') return MOCKS_MODULE.test(textOf(holder.target, source)) ? 'export' : undefined;
  return byName(textOf(holder?.name ?? holder?.left, source), source);
}

/** A fixture stands for what it is spread into, and so does the argument of a helper that spreads its only parameter. */
function bySpreads(name: string, source: Source): StandIn | undefined {
  if (!/^\w+$/.test(name) || !isTestFile(source.file)) return undefined;
  const found = new Set<StandIn | undefined>();
  walk(source.statements, (spread) => {
    if (spread.kind !== 'spread') return;
    const spreadName = /^\W*(\w+)$/.exec(textOf(spread, source))?.[1];
    if (!spreadName) return;
    const around = termsAround(spread.start, source.statements);
    if (spreadName === name || helperTaking(spreadName, around, source) === name)
      found.add(byHolder(holderAmong(around.slice(0, around.indexOf(spread))), source));
  });
  return found.size === 1 ? [...found][0] : undefined;
}

function helperTaking(parameter: string, around: Term[], source: Source): string {
  const at = around.findLastIndex(
    ({ kind, items }) => kind === 'function' && items?.length === 1 && textOf(items[0]!.name, source) === parameter,
  );
  return textOf(around[at]?.name ?? around[at - 1]?.name, source);
}
