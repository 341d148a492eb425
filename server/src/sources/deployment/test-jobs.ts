import type { Definition } from '../../facts/definition.ts';
import { onceEach } from '../../once-each.ts';
import type { SourceSpan, SourceText } from './source-text.ts';

const TESTS = /\b(tests?|e2e|pytest|jest|vitest|rspec|playwright|cypress|coverage|tox|lint)\b/i;
const SHIPS = /\b(deploy\w*|publish\w*|release|build-push-action|docker push)\b/i;

/** Marks the definitions of the CI jobs that only test. One outside all jobs is for tests where every job is. */
export function markTestJobs(definitions: Definition[], jobs: SourceSpan[], { text, lines }: SourceText): void {
  const onlyTests = onceEach(({ start, end }: SourceSpan) => {
    const job = text.slice(start, end).replace(/(^|\s)#.*/g, '');
    // A job's key alone does not show what it runs.
    return TESTS.test(job.slice(job.search(/:\s|$/))) && !SHIPS.test(job);
  });
  for (const definition of definitions) {
    const offset = lines.offsetAt(definition.range.start);
    const own = jobs.filter(({ start, end }) => start <= offset && offset < end);
    if (jobs.length > 0 && (own.length > 0 ? own : jobs).every(onlyTests)) definition.isForTests = true;
  }
}
