import type { Fix, Problem } from '../facts/finding.ts';
import type { Index } from '../model/index.ts';
import { comparePlaces } from '../text/position.ts';
import type { Rule } from './rule.ts';

/** One of the things that a rule looks for. It gives each problem with its fixes, which are made only when asked for. */
export type Check = (file: string, index: Index) => { problem: Problem; fixes?: () => Fix[] }[];

/** The rule, reporting what these checks find besides anything that it finds itself. */
export function withChecks(checks: Check[], rule: Omit<Rule, 'check'> & Partial<Pick<Rule, 'check'>>): Rule {
  const foundIn: Check = (file, index) => checks.flatMap((check) => check(file, index));
  return {
    ...rule,
    check: (file, index) => [
      ...(rule.check?.(file, index) ?? []),
      ...foundIn(file, index).map(({ problem }) => problem),
    ],
    fixes(finding, index) {
      const found = foundIn(finding.file, index).find(
        ({ problem }) => comparePlaces(problem, finding) === 0 && problem.message === finding.message,
      );
      return (found ? found.fixes?.() : rule.fixes?.(finding, index)) ?? [];
    },
  };
}
