// A `#` ends a URL's address, so one in a password leaves a parser with no host.
import { languageOf } from '../code/file-kinds.ts';
import type { Fix, Problem } from '../facts/finding.ts';
import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import { decidingReads, type Setting } from '../values/settings.ts';
import { fixIn } from './env-file-problems.ts';
import { problemAt } from './value-problems.ts';

const CREDENTIALS = /^(postgres(ql)?|mysql2?|mariadb|mongodb(\+srv)?|rediss?|amqps?):\/\/[^/@]*(?=@)/;
/** Their drivers parse it as a URL. SQLAlchemy and libpq have parsers of their own, which take a raw `#`. */
const STRICT_RUNTIMES = ['javascript', 'go', 'rust', 'ruby'];
const STRICT_LIBRARIES = ['prisma', 'django-environ'];

const parsesAsUrl = ({ file, via }: Read): boolean =>
  STRICT_LIBRARIES.includes(via) || STRICT_RUNTIMES.includes(languageOf(file)?.spec.runtime ?? '');

export function rawHashProblem(setting: Setting, index: Index): Problem | undefined {
  const [read] = CREDENTIALS.exec(setting.value)?.[0].includes('#') ? decidingReads(setting, index, parsesAsUrl) : [];
  if (!read) return undefined;
  const problem = problemAt(setting, 'is no valid URL, since a "#" before its host ends the address. Write it as %23');
  return { ...problem, related: [{ file: read.file, range: read.range, message: 'It is read here' }] };
}

/** It edits each `#` alone, so that the edit holds nothing of the password. */
export function rawHashFix({ file, valueRange }: Setting, index: Index): Fix[] {
  if (!valueRange || !index.envFile(file)) return [];
  const { line, character } = valueRange.start;
  const written = (index.textOf(file) ?? '').split(/\r\n?|\n/)[line]!.slice(character);
  const edits = [...written.slice(0, Math.max(written.indexOf('@'), 0)).matchAll(/#/g)].map(({ index: at }) => ({
    range: { start: { line, character: character + at }, end: { line, character: character + at + 1 } },
    newText: '%23',
  }));
  return edits.length > 0 ? fixIn(file, 'Write "#" as %23', edits) : [];
}
