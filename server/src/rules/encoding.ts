import type { Dialect } from '../sources/dotenv/dialect.ts';
import { rangeOf, type EnvDocument } from '../sources/dotenv/document.ts';
import { replace } from '../sources/dotenv/edits.ts';
import { dialectOf } from '../sources/dotenv/loaders.ts';
import { MIXED_ENCODING, type Encoding } from '../text/decode.ts';
import { dialectsOf, fixIn, nameableIn } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

const LINE_ENDS = { '\r\n': 'CRLF', '\r': 'CR' } as const;

export const encoding: Rule = {
  name: 'encoding',
  severity: 'warning',
  summary: "An env file saved in a way that the project's loader misreads.",
  explanation: `The file looks right in an editor, and envls counts its keys as defined, but the program will not get them as
they look. Only dotenvx reads UTF-16, which \`>\` writes in Windows PowerShell. Several take a byte-order mark for a part of
the first key, and a shell keeps the CR of a CRLF in each value.

Save the file as UTF-8 without a byte-order mark. Until the project shows its loader, only one fault is reported: lines
in UTF-16 that PowerShell's \`>>\` added to a UTF-8 file.`,

  check(file, index) {
    const { document, encoding, role } = index.envFile(file) ?? {};
    const shown = dialectsOf(file, index);
    const dialects = shown.length === 0 && encoding === 'mixed' ? [dialectOf(undefined)] : shown;
    if (!document || !encoding || document.assignments.length === 0) return [];
    // git may change a template's line ends as it checks it out.
    const faults = dialects.map(
      (dialect) =>
        encodingFault(document, encoding, dialect) ?? (role === 'values' ? lineEndFault(document, dialect) : undefined),
    );
    if (!faults[0] || faults.includes(undefined)) return [];
    const keys = nameableIn(document);
    const key = (encoding === 'windows-1252' && keys.find(({ written }) => isAccented(written))) || keys[0];
    return [
      {
        file,
        range: rangeOf(document, key?.nameSpan ?? { start: 0, end: 0 }),
        name: key?.name ?? '',
        message: faults[0],
      },
    ];
  },

  fixes({ file }, index) {
    const { document, encoding } = index.envFile(file) ?? {};
    // An edit cannot change how the file is saved.
    if (
      !document ||
      !encoding ||
      encoding === 'mixed' ||
      dialectsOf(file, index).some((dialect) => encodingFault(document, encoding, dialect))
    )
      return [];
    const edits = [...document.text.matchAll(/\r\n?/g)].map(({ 0: lineEnd, index: start }) =>
      replace(document, { start, end: start + lineEnd.length }, '\n'),
    );
    return fixIn(file, 'Change the line ends to LF', edits);
  },
};

const isAccented = (text: string): boolean => /[^\0-\x7f]/.test(text);

function encodingFault(document: EnvDocument, encoding: Encoding, dialect: Dialect): string | undefined {
  const { title, byteOrderMark, legacyBytes } = dialect;
  if (encoding === 'mixed') return `This file ${MIXED_ENCODING}. No loader reads those. Write them again as UTF-8`;
  if (encoding === 'utf-16le-bom' && dialect.readsUtf16) return undefined;
  if (encoding.startsWith('utf-16')) return `This file is UTF-16, which ${title} cannot read. Save it as UTF-8`;
  if (encoding === 'windows-1252') {
    const garbles = legacyBytes === 'garbled' && document.assignments.some(({ written }) => isAccented(written));
    if (!garbles && legacyBytes !== 'rejected') return undefined;
    return `This file is not UTF-8, so ${title} ${garbles ? 'garbles its accented letters' : 'rejects it'}. Save it as UTF-8`;
  }
  if (encoding !== 'utf-8-bom' || byteOrderMark === 'ignored') return undefined;
  if (byteOrderMark === 'loses-first-line' && document.assignments[0]?.start !== 0) return undefined;
  const effect = byteOrderMark === 'rejected' ? 'rejects it' : 'loses its first key';
  return `This file starts with a byte-order mark, so ${title} ${effect}. Save it as UTF-8 without one`;
}

function lineEndFault({ text }: EnvDocument, { title, misreadLineEnds }: Dialect): string | undefined {
  const used = new Set<string>(text.match(/\r\n?/g));
  const misread = misreadLineEnds.find((lineEnd) => used.has(lineEnd));
  return misread && `This file has ${LINE_ENDS[misread]} line ends, which ${title} misreads. Change them to LF`;
}
