import type { Read } from '../../facts/read.ts';
import type { Index, Variable } from '../../model/index.ts';
import type { Place } from '../../text/position.ts';
import { distinctPlaces } from './occurrences.ts';

export interface UseCount {
  uses: Place[];
  /** A schema or a settings class declares it, and nothing that envls knows of takes its value. */
  neverUsed: boolean;
}

/** It may parse many files. */
export function useCountOf(variable: Variable, index: Index): UseCount {
  const uses = distinctPlaces(index.usesOf(variable));
  return { uses, neverUsed: uses.length === 0 && index.complete && isOnlyDeclared(variable, index) };
}

function isOnlyDeclared(variable: Variable, index: Index): boolean {
  const settings = variable.reads.filter(({ declared, members }) => declared && members);
  // t3-env's `runtimeEnv` reads the variable only to hand it to the schema.
  const fillsSettings = ({ file, members }: Read): boolean =>
    members !== undefined && settings.some((read) => read.file === file);
  const handsOn = ({ via }: Read): boolean => via === 'interpolation' || via === 'schema';
  return (
    settings.length > 0 &&
    variable.reads.every((read) => fillsSettings(read) || handsOn(read)) &&
    settings.every((read) => !hasOtherReader(read, index)) &&
    index.isSearchWhole(variable) &&
    index.doubtfulUsesOf(variable).length === 0
  );
}

/** A schema often checks a variable that an SDK then reads for itself. */
function hasOtherReader(read: Read, index: Index): boolean {
  for (const reason of index.reasonsToKeep(read)) {
    if (reason.kind !== 'mention' || reason.file !== read.file) return true;
  }
  return false;
}
