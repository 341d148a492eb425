import { Watcher, type WatchListener } from '../host/watcher.ts';
import { messageOf } from '../user-error.ts';
import { placeText } from './reports/report.ts';
import { relocated, type ScannedFolder } from './scanned-folder.ts';
import { tell } from './terminal.ts';

/** A save or a checkout is a burst of events. */
const PAUSE_MILLISECONDS = 100;

/** Runs `refresh` now and after every change, until the user ends the process. Only its first failure is fatal. */
export async function watch({ workspace, shown }: ScannedFolder, refresh: () => Promise<unknown>): Promise<never> {
  let wake = (): void => {};
  const nextChange = (): Promise<void> => new Promise((resolve) => (wake = resolve));
  const changed = (path: string): void => {
    workspace.diskChanged(path);
    wake();
  };
  const listener: WatchListener = {
    watches: (path, isFolder) => workspace.watches(path, isFolder),
    changed,
    listingChanged: changed,
    outOfWatches: () => tell('The system is out of file watches, so some changes will go unnoticed.'),
  };
  // From the start of the process, for what changed during the scan.
  const watcher = new Watcher(workspace.root, listener, performance.timeOrigin);

  let change = nextChange();
  await refresh();
  await watcher.extend();
  tell('Watching for changes. Ctrl-C stops.');
  for (let complaint: string | undefined; ;) {
    await change;
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLISECONDS));
    change = nextChange();
    await workspace.settle();
    await watcher.extend();
    const [fault] = workspace.configProblems();
    const failure = fault
      ? `${placeText(relocated(fault, shown))}: ${fault.message}`
      : await refresh().then(() => undefined, messageOf);
    // Once, or a log inside the project would be a change that brings the same complaint again.
    if (failure !== undefined && failure !== complaint) tell(`envls: ${failure}`);
    complaint = failure;
  }
}
