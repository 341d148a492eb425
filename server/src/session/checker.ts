import type { Finding, Fix } from '../facts/finding.ts';
import { failureOf } from '../failure.ts';
import { Cell, isSameData, memo } from '../incremental/memo.ts';
import type { Skipped } from '../limits.ts';
import type { Index } from '../model/index.ts';
import { RULES } from '../rules/all.ts';
import { fixInvolvesMergeConflict } from '../rules/merge-conflicts.ts';
import type { Rule } from '../rules/rule.ts';
import type { Config } from '../sources/config.ts';
import { withoutIgnored } from '../sources/ignore-comments.ts';
import { matchesName } from '../text/name-patterns.ts';
import { comparePlaces } from '../text/position.ts';
import { UserError } from '../user-error.ts';
import type { Indexer } from './indexer.ts';

interface Outcome {
  findings: Finding[];
  failures: string[];
}

const NONE: readonly Finding[] = [];
const ruleNamed = (name: string): Rule | undefined => RULES.find((rule) => rule.name === name);

/** Runs the rules on each file with facts, and again on those that a change bears on. */
export class Checker {
  private readonly cells = new Map<string, Cell<Outcome>>();
  private readonly doubtful = new Set<string>();
  /** Each file's findings as of the last `takeChangedFiles`. */
  private readonly reported = new Map<string, readonly Finding[]>();
  private readonly changed = new Set<string>();
  private readonly failed = new Map<string, string[]>();
  private readonly runRule = memo((name: string, file: string) =>
    this.outcomeOfRule(ruleNamed(name)!, file, this.index.configOf(file)),
  );

  constructor(
    private readonly indexer: Indexer,
    private readonly index: Index,
  ) {
    indexer.model.onFacts((file, hasFacts) => {
      this.doubtful.add(file);
      this.cells.get(file)?.release();
      if (hasFacts)
        this.cells.set(file, new Cell(() => this.outcomeOf(file), { onDoubt: () => this.doubtful.add(file) }));
      else this.cells.delete(file);
    });
  }

  get busy(): boolean {
    return this.doubtful.size > 0;
  }

  files(): string[] {
    return [...this.cells.keys()].sort();
  }

  /** The open files at once. The others wait until the index is whole, so that no passing state is reported. */
  check(milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    for (const file of this.indexer.files.texts.openFiles()) if (this.doubtful.has(file)) this.review(file);
    if (this.indexer.busy || !this.indexer.model.choices.get('scanned')) return;
    for (const file of this.doubtful) {
      this.review(file);
      if (performance.now() > deadline) break;
    }
  }

  takeChangedFiles(): string[] {
    const files = [...this.changed];
    this.changed.clear();
    return files;
  }

  findingsIn(file: string): readonly Finding[] {
    const { findings = NONE, failures = [] } = this.cells.get(file)?.get() ?? {};
    if (failures.length > 0) this.failed.set(file, failures);
    else this.failed.delete(file);
    return findings;
  }

  fixesFor(finding: Finding): Fix[] {
    try {
      const fixes = ruleNamed(finding.rule)?.fixes?.(finding, this.index) ?? [];
      return fixes.filter(({ edits }) => !fixInvolvesMergeConflict(finding, edits, this.index));
    } catch (error) {
      if (error instanceof UserError) throw error;
      throw new UserError(`Working out the fixes for the rule ${finding.rule} failed: ${failureOf(error)}`);
    }
  }

  failures(): Skipped[] {
    for (const file of [...this.failed.keys()]) this.findingsIn(file);
    return [...this.failed].flatMap(([file, reasons]) => reasons.map((reason) => ({ file, reason })));
  }

  private review(file: string): void {
    this.doubtful.delete(file);
    const findings = this.findingsIn(file);
    if (isSameData(findings, this.reported.get(file) ?? NONE)) return;
    this.changed.add(file);
    if (findings.length > 0) this.reported.set(file, findings);
    else this.reported.delete(file);
  }

  private outcomeOf(file: string): Outcome {
    if (!this.indexer.model.isChecked(file)) return { findings: [], failures: [] };
    // An env file has many keys and many rules, and a change in code bears on few of those rules.
    const config = this.index.configOf(file);
    const outcomes = this.index.envFile(file)
      ? RULES.map(({ name }) => this.runRule(name, file))
      : RULES.map((rule) => this.outcomeOfRule(rule, file, config));
    let findings = outcomes.flatMap((outcome) => outcome.findings);
    if (findings.length > 0) {
      findings = withoutIgnored(
        findings,
        this.index.textOf(file) ?? '',
        RULES.map(({ name }) => name),
      );
    }
    for (const problem of this.indexer.model.configProblems(file)) {
      findings.push({ ...problem, rule: 'config', severity: 'error' });
    }
    return { findings: findings.sort(comparePlaces), failures: outcomes.flatMap(({ failures }) => failures) };
  }

  private outcomeOfRule(rule: Rule, file: string, { rules, ignore }: Config): Outcome {
    const { name } = rule;
    const severity = rules.get(name) ?? rule.severity;
    if (severity === 'off') return { findings: [], failures: [] };
    try {
      const isIgnored = (variable: string): boolean =>
        variable !== '' && ignore.some((pattern) => matchesName(pattern, variable));
      const problems = rule.check(file, this.index).filter((problem) => !isIgnored(problem.name));
      return { findings: problems.map((problem) => ({ ...problem, rule: name, severity })), failures: [] };
    } catch (error) {
      return { findings: [], failures: [`the rule ${name} failed: ${failureOf(error)}`] };
    }
  }
}
