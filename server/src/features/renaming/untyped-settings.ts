// `self.settings.db_url`, where nothing says what `self.settings` is. Its name and the member's may leave only one answer.
import { isTestFile } from '../../code/file-kinds.ts';
import { isDistinctive } from '../../code/flow/member-uses.ts';
import { termsAround } from '../../code/syntax/term.ts';
import type { Member } from '../../facts/read.ts';
import type { DoubtfulUse } from '../../facts/use.ts';
import type { Index } from '../../model/index.ts';
import { LineIndex } from '../../text/line-index.ts';
import { occurrencesOf } from '../../text/occurrences.ts';
import { identityOfPlace } from '../reading/occurrences.ts';
import { statementsOf } from './code-mentions.ts';
import { isUnmistakable } from './mention.ts';
import { lineAt } from './site.ts';

const SETTINGS_WORD = /(settings|config|env)$/i;
const OBJECT_BEFORE = /(\w+)(\(\))?[!?]?\.$/;

const wordOf = (name: string): string | undefined => SETTINGS_WORD.exec(name)?.[1]!.toLowerCase();

/** Whether the member is taken from an object that is called as its own is, such as `_settings` for the class `Settings`. */
export function isTakenFromNamesake(doubt: DoubtfulUse, index: Index): boolean {
  const { member, range } = doubt;
  if (doubt.doubt === 'computed' || !isDistinctive(member.name)) return false;
  const object = OBJECT_BEFORE.exec(lineAt(doubt, index).slice(0, range.start.character))?.[1] ?? '';
  const word = /^(_*|app_?|get_?)(settings|config|env)$/i.test(object) && wordOf(object);
  // Hardly anything but the settings is called so and has a member in capitals, as `app.config.DB_URL` does.
  if (word && isUnmistakable(member.name)) return true;
  return !!word && member.holders.some((holder) => wordOf(holder) === word);
}

/**
 * Whether another class or record of the workspace has a member of this name, and may also be called the settings.
 * `changing` are the declarations that are renamed. Throws `GrammarNeeded`.
 */
export function hasRival({ name, file: home }: Member, changing: ReadonlySet<string>, index: Index): boolean {
  return index.filesMentioning(name, home).some((file) => {
    const text = index.textOf(file) ?? '';
    const statements = isTestFile(file) ? undefined : statementsOf(file, text);
    if (!statements) return false;
    const lines = new LineIndex(text);
    return occurrencesOf(name, text).some((start) => {
      if (changing.has(identityOfPlace({ file, range: lines.rangeOf(start, start) }))) return false;
      const around = termsAround(start, statements).filter(({ kind }) => kind !== 'same');
      const [outer, parent, term] = [-3, -2, -1].map((depth) => around.at(depth));
      if (!parent || (parent.name ?? parent.key) !== term) return false;
      if (parent.kind === 'entry') return outer?.kind === 'record';
      const isField = outer?.kind === 'class' || (outer?.kind === 'assign' && outer.left === parent);
      const type = around.findLast(({ kind }) => kind === 'class')?.name?.text ?? '';
      return isField && /settings|conf|env|opt/i.test(type);
    });
  });
}
