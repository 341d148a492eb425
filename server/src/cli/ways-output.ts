import type { Way } from '../features/inspecting/ways.ts';
import { placeText, startOf } from './reports/report.ts';
import { relocated, type ScannedFolder } from './scanned-folder.ts';
import { coloursOf, printable, table, type TableCell } from './terminal.ts';

const LAUNCHES: Record<Way['kind'], string> = {
  local: 'On your machine',
  container: 'The container',
  'image-build': 'The build of the image for',
  turborepo: "Turborepo's task",
  ci: 'The CI job',
  host: 'The deployment',
};
const ACTIONS = { set: 'set at', passed: 'passed on at', stopped: 'stops at' };

export function waysData(ways: Way[], shown: ScannedFolder['shown']): object[] {
  return ways.map(({ kind, file, name, steps, arrives }) => ({
    kind,
    file: shown(file),
    name,
    arrives: arrives ?? null,
    steps: steps.map((step) => ({ action: step.action, ...startOf(relocated(step, shown)), note: step.note })),
  }));
}

/** Local launches are left out, since the section on env files has them. */
export function waysText(ways: Way[], shown: ScannedFolder['shown']): string[] {
  const { bold, dim, yellow } = coloursOf(process.stdout);
  const blocks = ways
    .filter(({ kind }) => kind !== 'local')
    .flatMap(({ kind, file, name, steps, arrives }) => {
      const title = printable([LAUNCHES[kind], name, `(${shown(file)})`].filter(Boolean).join(' '));
      const verdict = arrives
        ? 'gets it'
        : arrives === false
          ? yellow('does not get it')
          : dim('may get it from elsewhere');
      const rows = steps.map((step): TableCell[] => [
        ACTIONS[step.action],
        placeText(relocated(step, shown)),
        [step.note, dim],
      ]);
      return [`  ${title} ${verdict}`, ...table(rows, '    ')];
    });
  return blocks.length > 0 ? [bold('Its way in each launch'), ...blocks] : [];
}
