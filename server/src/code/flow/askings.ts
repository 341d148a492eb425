// How and when the code asks the environment for each of a file's reads.
import type { Place } from '../../text/position.ts';
import type { Reading } from '../interpreter/readings.ts';
import type { Span } from '../interpreter/value.ts';
import type { Semantics } from '../languages/language.ts';
import { termsAround } from '../syntax/term.ts';
import { mayBeServerOnly } from './sides.ts';
import { parsedFileOf, traceFile, type CodeAccess } from './tracer.ts';
import { keyOfRead } from './value-fates.ts';

export interface Asking {
  /** The read itself, or the call of the helper that makes it. */
  place: Place;
  /** It is written as `process.env.NAME` or `process.env['NAME']`, or through an alias, which webpack sees through. */
  isSpeltOut: boolean;
  /** The helper that makes it tests which side it runs on. */
  helperTestsSide: boolean;
  /** It runs as its module is imported. */
  isOnImport: boolean;
}

const SPELT_OUT = /\bprocess\s*\??\.\s*env(\s+as\s[^)]*\))?!?\s*(\??\.\s*\w+|(\?\.)?\[\s*(['"`])\w+\4)$/;
const LONGEST_ACCESSOR = 80;

/** By `keyOfRead`, for the reads that the file's interpretation finds. */
export function askingsIn(file: string, code: CodeAccess): Map<string, Asking> {
  const parsed = parsedFileOf(file, code);
  if (!parsed) return new Map();
  const { module, placeOf } = traceFile(parsed, code, {});
  const askingOf = ({ site, outerSite, within }: Reading): Asking => ({
    place: placeOf(outerSite),
    isSpeltOut:
      SPELT_OUT.test(site.parsed.text.slice(Math.max(site.start - LONGEST_ACCESSOR, 0), site.end)) ||
      (site === outerSite && site.parsed.text[site.start - 1] === '.'),
    helperTestsSide:
      site !== outerSite && mayBeServerOnly(termsAround(site.start, site.parsed.statements), site.parsed.text),
    isOnImport: !within && !isInField(outerSite, module.run.semantics),
  });
  const readings = [...module.run.readings.values()].filter(({ isReported }) => isReported);
  return new Map(
    readings.map((reading) => [
      keyOfRead({ ...placeOf(reading.written.usedAt ?? reading.written.span), name: reading.name }),
      askingOf(reading),
    ]),
  );
}

/** A field's initial value is worked out for each instance, and a constructor's default for each call. */
function isInField({ parsed, start }: Span, { runsClassBodies }: Semantics): boolean {
  const around = termsAround(start, parsed.statements);
  return around.some(({ kind, annotations }, at) => {
    const part = around[at + 1];
    if (!part || annotations?.includes(part)) return false;
    if (kind !== 'class') return kind === 'function';
    return !runsClassBodies && !/^((public|private|protected) )?static /.test(parsed.text.slice(part.start, part.end));
  });
}
