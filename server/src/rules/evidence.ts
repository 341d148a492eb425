// What a finding about a required variable shows of why it is required.
import { leavesOf } from '../facts/condition.ts';
import type { Problem } from '../facts/finding.ts';
import type { Route } from '../facts/need.ts';
import type { Read } from '../facts/read.ts';
import { shownName } from '../secrets/disclosure.ts';
import type { Place } from '../text/position.ts';

const MOST_STEPS = 8;

/** Such as `FILE_STORE turns it on`. It names switches, and never their values. Undefined where the route has none. */
export function switchesOf({ condition }: Route): string | undefined {
  const leaves = leavesOf(condition).map((leaf) =>
    leaf.kind === 'switch' ? shownName(leaf.name) : `the environment ${leaf.name}`,
  );
  return leaves.length > 0 ? [...new Set(leaves)].join(' and ') : undefined;
}

/** The places that lead from the program's entry point to the use that needs the value. */
export function evidenceFor(read: Read, route: Route | undefined): NonNullable<Problem['related']> {
  const steps = route?.steps.slice(-MOST_STEPS) ?? [];
  const isReadItself = ({ file, range }: Place): boolean =>
    file === read.file && range.start.line === read.range.start.line;
  return steps.flatMap((step, at) => {
    if (at < steps.length - 1) return { ...step, message: `The way to the use of ${read.name} leads through here` };
    return isReadItself(step) ? [] : { ...step, message: `${read.name} is needed here` };
  });
}
