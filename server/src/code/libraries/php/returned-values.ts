import type { Frame } from '../../interpreter/frame.ts';
import { DEFAULT, EXPORTED, moduleAt, moduleWord } from '../../interpreter/modules.ts';
import { deferred, forced, UNKNOWN, type Value } from '../../interpreter/value.ts';

/** What a file returns at its top level. The file is parsed at once only where a trace looks for what it holds. */
export function returnedBy(file: string, { run }: Frame): Value {
  const value = deferred(() => moduleAt(file, run)?.scope.own(EXPORTED + DEFAULT) ?? UNKNOWN);
  return run.trace?.uses || run.surroundings.isEnvExport(moduleWord(file)) ? forced(value) : value;
}
