import type { Finding } from '../../facts/finding.ts';
import { hasMergeConflict } from '../../text/merge-conflict.ts';
import { UserError } from '../../user-error.ts';

const VERSION = 1;

/** Findings that were accepted. No line is kept, so they stay accepted when code moves within its file. */
interface Entry {
  file: string;
  rule: string;
  name: string;
  count: number;
}

export type Baseline = Entry[];

/** What stays the same about a finding while its file is edited. */
export function identityOf({ file, rule, name }: Pick<Finding, 'file' | 'rule' | 'name'>): string {
  return JSON.stringify([file, rule, name]);
}

export function printBaseline(findings: readonly Finding[]): string {
  const entries = new Map<string, Entry>();
  for (const { file, rule, name } of findings) {
    const identity = identityOf({ file, rule, name });
    entries.set(identity, { file, rule, name, count: (entries.get(identity)?.count ?? 0) + 1 });
  }
  const sorted = [...entries.keys()].sort().map((identity) => entries.get(identity));
  return `${JSON.stringify({ version: VERSION, findings: sorted }, null, 2)}\n`;
}

export function parseBaseline(text: string, file: string): Baseline {
  const notBaseline = new UserError(`${file} is not a baseline. Write one with --write-baseline.`);
  let parsed: { version?: unknown; findings?: unknown } | null;
  try {
    parsed = JSON.parse(text);
  } catch {
    const cause = hasMergeConflict(text) ? 'it has a merge conflict' : 'it is not valid JSON';
    throw new UserError(`${file} is not a baseline: ${cause}. --write-baseline with --force writes it anew.`);
  }
  if (typeof parsed?.version !== 'number') throw notBaseline;
  if (parsed.version !== VERSION) {
    throw new UserError(`${file} is a baseline of version ${parsed.version}, and this envls reads version ${VERSION}.`);
  }
  if (!Array.isArray(parsed.findings) || !parsed.findings.every(isEntry)) throw notBaseline;
  return parsed.findings;
}

function isEntry(entry: Partial<Entry> | null): entry is Entry {
  return (
    [entry?.file, entry?.rule, entry?.name].every((part) => typeof part === 'string') && Number.isInteger(entry?.count)
  );
}

export function findingsBeyond(baseline: Baseline, findings: readonly Finding[]): Finding[] {
  const allowed = new Map(baseline.map((entry) => [identityOf(entry), entry.count]));
  return findings.filter((finding) => {
    const left = allowed.get(identityOf(finding)) ?? 0;
    allowed.set(identityOf(finding), left - 1);
    return left <= 0;
  });
}
