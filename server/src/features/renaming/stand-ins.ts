// What a test puts in the place of the settings has their members, and must be renamed with them.
import { isTestFile } from '../../code/file-kinds.ts';
import { termsAround, type Term } from '../../code/syntax/term.ts';
import type { Index } from '../../model/index.ts';
import { LineIndex } from '../../text/line-index.ts';
import type { Place } from '../../text/position.ts';

const SETTINGS_WORD = /env(?!elop)|settings/i;
const MOCKS_MODULE = /^(vi|jest|mock)\.(mock|doMock|module|unstable_mockModule)$/;

/**
 * What a name in a test stands in for: a member of the `settings`, as in `{ env: { DB_URL } }` or `mockEnv.DB_URL`, or an
 * `export` of a mocked module, which is no member. Undefined where the code around it does not say.
 */
export function standInAt(
  { file, range }: Place,
  statements: readonly Term[],
  index: Index,
): 'settings' | 'export' | undefined {
  const standsIn = (name: string) => (isTestFile(file) && SETTINGS_WORD.test(name) ? 'settings' : undefined);
  const text = index.textOf(file) ?? '';
  const sourceOf = (term: Term | undefined): string => (term ? text.slice(term.start, term.end) : '');
  const around = termsAround(new LineIndex(text).offsetAt(range.start), statements);
  const [parent, term] = [around.at(-2), around.at(-1)];
  if (parent?.kind === 'member' && parent.name === term) return standsIn(/\w*\W*$/.exec(sourceOf(parent.target))![0]);
  if (parent?.kind !== 'entry' || (parent.name ?? parent.key) !== term) return undefined;

  const holder = around.slice(0, -2).findLast(({ kind, name }) => name || ['call', 'assign', 'entry'].includes(kind));
  if (holder?.kind === 'call') return MOCKS_MODULE.test(sourceOf(holder.target)) ? 'export' : undefined;
  return standsIn(sourceOf(holder?.name ?? holder?.left));
}
