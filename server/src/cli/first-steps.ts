import { scopeAt } from '../features/inspecting/inventory.ts';
import { scopesToChooseFrom, templatesToStartFrom } from '../features/syncing/first-file.ts';
import { isWithin } from '../text/path.ts';
import type { ScannedFolder } from './scanned-folder.ts';

const MOST_NAMED = 3;

/** Tells a fresh clone how to begin. It is no finding, because CI has no .env either. */
export function notesOnAbsentEnvFiles({ index, folder, shown }: ScannedFolder): string[] {
  const own = scopeAt(folder, index);
  const isPlainSyncEnough = shown(folder) === '.' && scopesToChooseFrom(folder, index).length === 0;
  const notes = index
    .scopes()
    .filter((scope) => scope.folder === own?.folder || isWithin(scope.folder, folder))
    .flatMap((scope) => {
      const [first, ...others] = templatesToStartFrom(scope, index);
      if (first === undefined) return [];
      const isHere = scope.folder === own?.folder && isPlainSyncEnough;
      const command = isHere ? 'envls sync' : `envls sync ${shown(scope.folder)}`;
      const source = others.length === 0 ? shown(first) : `one of ${others.length + 1} templates`;
      return [`There is no ${shown(scope.target)} yet. "${command}" makes it from ${source}.`];
    });
  const more = notes.length - MOST_NAMED;
  return more > 1 ? [...notes.slice(0, MOST_NAMED), `The same goes for ${more} more folders.`] : notes;
}
