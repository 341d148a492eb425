import { isDeepStrictEqual } from 'node:util';
import type { CodeFacts } from '../facts/code-facts.ts';
import type { Read } from '../facts/read.ts';
import { comparePlaces } from '../text/position.ts';
import { isTestFile } from './file-kinds.ts';
import type { Analysis } from './interpreter/analyse.ts';

const STRICTNESS = ['optional', 'production', 'required'];

/** Each file's analysis, regrouped by the file that each read lies in. */
export class Contributions {
  private readonly analyses = new Map<string, Analysis>();
  private readonly contributors = new Map<string, Set<string>>();
  private readonly facts = new Map<string, CodeFacts>();
  private readonly stale = new Set<string>();

  analysisOf(file: string): Analysis | undefined {
    return this.analyses.get(file);
  }

  factsOf(file: string): CodeFacts | undefined {
    return this.facts.get(file);
  }

  set(file: string, analysis: Analysis | undefined): void {
    if (analysis === this.analyses.get(file)) return;
    for (const target of targetsOf(file, this.analyses.get(file))) {
      const contributors = this.contributors.get(target)!;
      contributors.delete(file);
      if (contributors.size === 0) this.contributors.delete(target);
      this.stale.add(target);
    }
    if (analysis) this.analyses.set(file, analysis);
    else this.analyses.delete(file);
    for (const target of targetsOf(file, analysis)) {
      this.contributors.set(target, (this.contributors.get(target) ?? new Set<string>()).add(file));
      this.stale.add(target);
    }
  }

  /** Brings the facts up to date, and returns the files whose facts differ now. */
  regroup(): string[] {
    const changed = [...this.stale].filter((file) => {
      const facts = this.gather(file);
      if (isDeepStrictEqual(facts, this.facts.get(file))) return false;
      // A copy, since a name that is a slice of the file's text would keep all of that text alive.
      if (facts) this.facts.set(file, structuredClone(facts));
      else this.facts.delete(file);
      return true;
    });
    this.stale.clear();
    return changed;
  }

  private gather(file: string): CodeFacts | undefined {
    const analyses = [...(this.contributors.get(file) ?? [])].sort().map((other) => this.analyses.get(other)!);
    const own = this.analyses.get(file);
    const allHere = <T extends { file: string }>(pick: (analysis: Analysis) => T[]): T[] =>
      ([] as T[]).concat(...analyses.map(pick)).filter((fact) => fact.file === file);
    const here: typeof allHere = (pick) => distinct(allHere(pick));
    const called = new Set(allHere((analysis) => analysis.calls).map(({ id }) => id));
    const uncalled =
      own?.helpers.filter(({ id, read }) => !called.has(id) && read.file === file).map(({ read }) => read) ?? [];
    const extended = new Set(analyses.flatMap(({ calls }) => calls.map(({ id }) => id)));
    const unextended = ({ extensible }: Analysis): Read[] =>
      extensible.flatMap(({ id, read }) => (extended.has(id) ? [] : read));
    const facts: CodeFacts = {
      reads: merged(allHere((analysis) => [...analysis.reads, ...unextended(analysis)])),
      dynamicReads: distinct([...here((analysis) => analysis.dynamicReads), ...uncalled]).sort(comparePlaces),
      definitions: here((analysis) => analysis.definitions).sort(comparePlaces),
      implicitUses: here((analysis) => analysis.implicitUses),
      loads: here((analysis) => analysis.loads),
      ...(own?.bindings && { bindings: own.bindings }),
      ...(own?.inlinesValues && { inlinesValues: true }),
      imports: isTestFile(file) ? [] : [...new Set(own?.imports)],
      runsInBrowser: own?.runsInBrowser ?? false,
    };
    // Whether a file that does nothing with the environment is parsed at all must make no difference.
    const { reads, dynamicReads, definitions, implicitUses, loads } = facts;
    const hasAny = [reads, dynamicReads, definitions, implicitUses, loads].some(({ length }) => length > 0);
    return hasAny || facts.inlinesValues ? facts : undefined;
  }
}

function targetsOf(file: string, analysis: Analysis | undefined): Set<string> {
  if (!analysis) return new Set();
  const { dynamicReads, definitions, loads, calls, extensible } = analysis;
  const reads = [...analysis.reads, ...extensible.map(({ read }) => read)];
  return new Set([file, ...[reads, dynamicReads, definitions, loads, calls].flat().map((fact) => fact.file)]);
}

function distinct<T>(facts: T[]): T[] {
  return facts.length < 2 ? facts : [...new Map(facts.map((fact) => [JSON.stringify(fact), fact])).values()];
}

/** One literal can reach several reads, as in a helper that tests the variable and then returns it. */
function merged(reads: Read[]): Read[] {
  const byPlace = new Map<string, Read>();
  const weight = (read: Read): number => (read.declared ? STRICTNESS.length : 0) + STRICTNESS.indexOf(read.requirement);
  for (const read of reads) {
    const key = `${read.range.start.line}:${read.range.start.character}:${read.name}`;
    const other = byPlace.get(key);
    if (!other) byPlace.set(key, read);
    else {
      const both = weight(read) > weight(other) ? { ...other, ...read } : { ...read, ...other };
      if (both.members) both.members = distinct([...(other.members ?? []), ...(read.members ?? [])]);
      byPlace.set(key, both);
    }
  }
  return [...byPlace.values()].sort((a, b) => comparePlaces(a, b) || (a.name < b.name ? -1 : 1));
}
