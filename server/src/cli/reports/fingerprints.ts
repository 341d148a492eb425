import { createHash } from 'node:crypto';
import type { Finding } from '../../facts/finding.ts';
import { identityOf } from '../../features/inspecting/baseline.ts';

/** One for each finding: all different, and the same after lines have moved. */
export function fingerprintsOf(findings: readonly Finding[]): string[] {
  const seen = new Map<string, number>();
  return findings.map(identityOf).map((identity) => {
    seen.set(identity, (seen.get(identity) ?? 0) + 1);
    return createHash('sha256')
      .update(`${identity}${seen.get(identity)}`)
      .digest('hex');
  });
}
