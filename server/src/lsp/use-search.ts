import { setImmediate as nextTurn } from 'node:timers/promises';
import { CancellationToken } from 'vscode-languageserver/node';
import { useCountOf } from '../features/reading/use-count.ts';
import type { Index, Variable } from '../model/index.ts';
import type { Project } from './project.ts';
import { SLICE_MILLISECONDS, unlessCancelled } from './requests.ts';

/**
 * Has the index find the variables' uses, a few files at a time, so that a keystroke need not wait for hundreds of
 * parses. When it returns, the index has them all at hand.
 */
export async function searchForUses(
  project: Project,
  variablesNow: () => readonly Variable[],
  token = CancellationToken.None,
): Promise<void> {
  for (let revision; revision !== project.revision;) {
    revision = project.revision;
    let deadline = performance.now() + SLICE_MILLISECONDS;
    for (const step of stepsFor(variablesNow(), project.index)) {
      step();
      if (performance.now() < deadline) continue;
      await nextTurn();
      await unlessCancelled(project.settle(), token);
      if (project.isClosed) return;
      deadline = performance.now() + SLICE_MILLISECONDS;
    }
  }
}

function* stepsFor(variables: readonly Variable[], index: Index): Iterable<() => unknown> {
  for (const variable of variables) {
    for (const file of index.filesToSearch(variable)) yield () => index.usesOf(variable, [file]);
    yield () => useCountOf(variable, index);
  }
}
