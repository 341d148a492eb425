// `X: ${X:-}` looks as if it left X unset. It sets X to a blank, and a default in the code then does not apply.
import type { Definition } from '../../facts/definition.ts';
import type { Fix } from '../../facts/finding.ts';
import type { Read } from '../../facts/read.ts';
import type { Index } from '../../model/index.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import { LineIndex } from '../../text/line-index.ts';
import { checkValue, validatesBlank } from '../../values/check-value.ts';
import { decidingReads } from '../../values/settings.ts';
import type { Check } from '../checks.ts';
import { fixIn } from '../env-file-problems.ts';
import { servicesIn } from './services.ts';

/** From the end of the entry's name to the end of its value. */
const BLANK_DEFAULT = /^(=|: +(["']?))\$\{(\w+):?-\}\2(?=["']?\s*($|[#,\]}]))/;

interface PassedBlank {
  entry: Definition;
  reads: Read[];
  fixes: () => Fix[];
}

function passedBlanksIn(file: string, index: Index): PassedBlank[] {
  const withBlankDefault = index.deploymentFacts(file)?.reads.some(({ fallback }) => fallback === '');
  if (!withBlankDefault) return [];
  const lines = new LineIndex(index.textOf(file) ?? '');
  const found = new Map<Definition, PassedBlank>();
  for (const linked of servicesIn(file, index)) {
    for (const entry of linked.built ? linked.service.definitions : []) {
      const { name, range } = entry;
      const match = BLANK_DEFAULT.exec(lines.lineText(range.end.line).slice(range.end.character));
      const [reference] = (match && index.arrival.valueIn(linked, name)?.references) ?? [];
      if (!match || !reference || found.has(entry) || !isShowableName(name)) continue;
      if (index.suppliersOf(reference.read).some(({ value }) => value !== '')) continue;
      const isOwn = (read: Read): boolean =>
        index.codeFacts(read.file) !== undefined && index.deployments().reaches(entry, read.file);
      const reads = decidingReads(entry, index, isOwn).filter((read) => index.roleOf(read) === 'application');
      const end = { line: range.end.line, character: range.end.character + match[0].length };
      const edit = { range: { start: range.end, end }, newText: match[1] === '=' ? '' : ':' };
      const fixes = () => fixIn(file, `Pass ${name} on only where it is set`, match[3] === name ? [edit] : []);
      found.set(entry, { entry, reads, fixes });
    }
  }
  return [...found.values()];
}

function refusalOf({ constraint, keepsBlank, requirement }: Read): string | undefined {
  const getsBlank = constraint && requirement === 'optional' && (keepsBlank ?? validatesBlank(constraint));
  return getsBlank ? checkValue('', constraint) : undefined;
}

function reporting(pick: (reads: Read[]) => Read | undefined, effectOn: (read: Read) => string): Check {
  return (file, index) =>
    passedBlanksIn(file, index).flatMap(({ entry: { name, range }, reads, fixes }) => {
      const read = pick(reads);
      if (!read) return [];
      const message = `Compose passes "${name}" as a blank where it is unset, ${effectOn(read)}. Give the name alone, or a default`;
      const related = [{ file: read.file, range: read.range, message: 'It is read here' }];
      return { problem: { file, range, name, message, related }, fixes };
    });
}

export const refusedBlanks = reporting(
  (reads) => reads.find(refusalOf),
  (read) => `and for ${read.file} it ${refusalOf(read)}`,
);

export const displacingBlanks = reporting(
  (reads) => (reads.every((read) => read.keepsBlank && read.fallback && !read.constraint) ? reads[0] : undefined),
  (read) => `which displaces the default in ${read.file}`,
);
