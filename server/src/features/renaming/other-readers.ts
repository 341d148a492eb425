// Who else reads a variable by its name, in code that a rename cannot change.
import { isInEnvFile, type Definition } from '../../facts/definition.ts';
import { covers, relaxed } from '../../facts/name-matching.ts';
import type { DynamicRead, ImplicitUse, Read } from '../../facts/read.ts';
import type { Index, ReasonToKeep, Scope } from '../../model/index.ts';
import { folderOf } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import type { Renaming } from './rename.ts';

export const isByCode = ({ via }: Read): boolean => !['interpolation', 'reference', 'schema'].includes(via);

export function scopesAround(places: readonly Place[], index: Index): Scope[] {
  const files = new Set(places.map(({ file }) => file));
  return [...new Map([...files].flatMap((file) => index.scopesOf(file)).map((one) => [one.folder, one])).values()];
}

export function dynamicReadsAround(places: readonly Place[], index: Index): DynamicRead[] {
  const folders = new Set(scopesAround(places, index).map(({ folder }) => folder));
  const isInScope = (file: string): boolean =>
    folders.size === 0 || index.scopesOf(file).some(({ folder }) => folders.has(folder));
  return index.files().flatMap((file) => (isInScope(file) ? index.dynamicReadsIn(file) : []));
}

/** The claims of one file, without those that its own reads of the name make good after a rename. */
function withoutOwn(claims: ImplicitUse[], reads: Read[]): ImplicitUse[] {
  const named = claims.filter((claim) => 'name' in claim);
  // A settings class claims the names that it declares too, in case a subclass takes its reads over.
  const isDeclared = named.every(({ via }) => reads.some((read) => read.declared && read.via === via));
  // Spring would also bind `DB_URL` to `db.url` by itself, but `db.url: ${DB_URL}` then has the new name.
  const filling = reads.filter(({ name, property = '' }) => relaxed(property) === relaxed(name));
  return isDeclared || filling.length >= named.length ? claims.filter((claim) => 'prefix' in claim) : claims;
}

export interface OtherReaders {
  /** It completes "cannot be renamed, because …". */
  obstacle?: string;
  scans: Renaming['scans'];
}

export function otherReadersOf(
  { name, reads, definitions }: Pick<Renaming, 'name' | 'reads' | 'definitions'>,
  index: Index,
): OtherReaders {
  const isRead = reads.some(isByCode);
  const inEnvFiles = definitions.filter(isInEnvFile);
  const keys: (Definition | Read)[] = inEnvFiles.length > 0 ? inEnvFiles : [...reads.slice(0, 1), ...definitions];
  const scans: Renaming['scans'] = [];

  function obstacleIn(reason: ReasonToKeep): string | undefined {
    if (reason.kind === 'sdk') return `${reason.product} reads it by that name`;
    if (reason.kind === 'library' || reason.kind === 'computed-name') {
      const { file } = reason;
      const implicitUses = index.codeFacts(file)?.implicitUses.filter((one) => covers(one, name)) ?? [];
      const others = withoutOwn(
        implicitUses,
        reads.filter((read) => read.file === file),
      );
      // Taking many names at once says little about a key that has reads of its own.
      if (isRead && others.every((one) => 'prefix' in one)) {
        scans.push(...others);
        return undefined;
      }
      return reason.kind === 'library'
        ? `${reason.library} may read it by that name (${file})`
        : `${file} computes a name that may be this one`;
    }
    if (isRead) return undefined;
    if (reason.kind === 'field') return `its name may be made from ${reason.field} in ${reason.file}`;
    return reason.kind === 'dependency' ? `the dependency ${reason.dependency} may read it by that name` : undefined;
  }

  for (const key of new Map(keys.map((one) => [folderOf(one.file), one])).values()) {
    for (const reason of index.reasonsToKeep(key)) {
      const obstacle = obstacleIn(reason);
      if (obstacle) return { obstacle, scans };
    }
  }
  return { scans };
}
