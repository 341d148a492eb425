// Which findings a change brought. Each of the later findings is paired with an earlier one if it can be, the surest
// pairs first, and those left over are new.
import type { Finding } from '../../facts/finding.ts';
import { groupBy } from '../../group-by.ts';
import type { Index } from '../../model/index.ts';
import { baseName } from '../../text/path.ts';
import { identityOf } from './baseline.ts';

/** The findings of one state of the project. */
export interface FindingsSnapshot {
  findings: readonly Finding[];
  /** The trimmed lines of each changed file that has variables or findings. */
  lines: ReadonlyMap<string, readonly string[]>;
  /** The changed files that this state does not have. */
  absent: ReadonlySet<string>;
}

interface Placed {
  finding: Finding;
  /** The text of its line in a changed file, and the line's number in any other. */
  line: string | number;
}

interface Pairing {
  /** The two must have the same key. Undefined where this pairing does not apply to the finding. */
  keyOf(placed: Placed): string | undefined;
  fits?(earlier: Finding, later: Finding): boolean;
}

export function findingsSnapshotOf(
  findings: readonly Finding[],
  changedFiles: ReadonlySet<string>,
  index: Index,
): FindingsSnapshot {
  const files = new Set(
    [...index.files(), ...findings.map(({ file }) => file)].filter((file) => changedFiles.has(file)),
  );
  return {
    findings,
    lines: new Map([...files].map((file) => [file, trimmedLinesOf(file, index)])),
    absent: new Set([...changedFiles].filter((file) => !index.exists(file))),
  };
}

export function trimmedLinesOf(file: string, index: Index): string[] {
  return (index.textOf(file) ?? '').split(/\r\n?|\n/).map((line) => line.trim());
}

export function newFindings(earlier: FindingsSnapshot, later: FindingsSnapshot): Finding[] {
  let [old, fresh] = [placedIn(earlier), placedIn(later)];
  for (const { keyOf, fits } of pairingsBetween(earlier, later)) {
    const waiting = groupBy(old, keyOf);
    fresh = fresh.filter((placed) => {
      const key = keyOf(placed);
      const candidates = (key !== undefined && waiting.get(key)) || [];
      const at = candidates.findIndex(({ finding }) => fits?.(finding, placed.finding) ?? true);
      if (at >= 0) candidates.splice(at, 1);
      return at < 0;
    });
    old = [...waiting.values()].flat();
  }
  return fresh.map(({ finding }) => finding);
}

function placedIn({ findings, lines }: FindingsSnapshot): Placed[] {
  return findings.map((finding) => {
    const { line } = finding.range.start;
    return { finding, line: lines.get(finding.file)?.[line] ?? line };
  });
}

function pairingsBetween(earlier: FindingsSnapshot, later: FindingsSnapshot): Pairing[] {
  // A finding with no variable's name has only its message to tell it from the others of its rule.
  const subjectOf = ({ rule, name, message }: Finding): string => `${rule} ${name || message}`;
  const isRenamed = ({ file: from }: Finding, { file: to }: Finding): boolean =>
    later.absent.has(from) &&
    earlier.absent.has(to) &&
    (baseName(from) === baseName(to) || areAlike(earlier.lines.get(from) ?? [], later.lines.get(to) ?? []));
  // A line has moved only if one file lost it and the other gained it.
  const isOnlyIn = ({ file, range }: Finding, own: FindingsSnapshot, other: FindingsSnapshot): boolean => {
    const line = own.lines.get(file)?.[range.start.line];
    const countIn = ({ lines }: FindingsSnapshot): number => lines.get(file)?.filter((one) => one === line).length ?? 0;
    return countIn(own) > countIn(other);
  };
  return [
    { keyOf: ({ finding, line }) => `${identityOf(finding)} ${line}` },
    { keyOf: ({ finding }) => `${identityOf(finding)} ${finding.message}` },
    {
      keyOf: ({ finding: { rule, name }, line }) => (typeof line === 'string' ? `${rule} ${name} ${line}` : undefined),
      fits: (from, to) => isOnlyIn(from, earlier, later) && isOnlyIn(to, later, earlier),
    },
    { keyOf: ({ finding }) => (finding.name ? identityOf(finding) : undefined) },
    { keyOf: ({ finding }) => subjectOf(finding), fits: isRenamed },
  ];
}

/** As for git, a file is the same one where half of it is. */
function areAlike(a: readonly string[], b: readonly string[]): boolean {
  const [ours, theirs] = [new Set(a.filter(Boolean)), new Set(b.filter(Boolean))];
  return 2 * [...ours].filter((line) => theirs.has(line)).length >= Math.max(ours.size, theirs.size);
}
