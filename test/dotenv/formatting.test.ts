import dotenv from 'dotenv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formattingEdits } from '../../server/src/features/editing/format.ts';
import { parseEnvDocument } from '../../server/src/sources/dotenv/document.ts';
import { refusedForm } from '../../server/src/sources/dotenv/forms.ts';
import { dialectOf, LOADER_NAMES, type LoaderName } from '../../server/src/sources/dotenv/loaders.ts';
import { assignedValues } from '../../server/src/sources/dotenv/values.ts';
import { applyEdits } from '../../server/src/text/edit.ts';
import type { Range } from '../../server/src/text/position.ts';
import { anyText, RUNS, TIMEOUT, wellFormedFile } from './generated-files.ts';

const formatted = (text: string, loader?: LoaderName, range?: Range) =>
  applyEdits(text, formattingEdits(parseEnvDocument(text), loader ? [loader] : [], range));

/** Each key with its value, and with the reason if the loader cannot read it. */
const readBy = (text: string, loader?: LoaderName) =>
  [...assignedValues([parseEnvDocument(text)], loader)].map(([key, { value }]) => [
    key.name,
    value,
    refusedForm(key, dialectOf(loader)),
  ]);

const anyFile = fc.oneof(
  wellFormedFile,
  anyText,
  fc.tuple(wellFormedFile, anyText).map((parts) => parts.join('\n')),
);
const anyRange = fc.tuple(fc.nat(4), fc.nat(4)).map(([line, more]) => ({
  start: { line, character: 0 },
  end: { line: line + more, character: 0 },
}));

test.each([undefined, ...LOADER_NAMES])(
  'only white space changes, and no value under %s',
  { timeout: TIMEOUT },
  (loader) => {
    fc.assert(
      fc.property(anyFile, fc.option(anyRange, { nil: undefined }), (text, range) => {
        const after = formatted(text, loader, range);
        expect(after.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
        expect(readBy(after, loader)).toEqual(readBy(text, loader));
        if (!range) expect(formatted(after, loader)).toBe(after);
      }),
      RUNS,
    );
  },
);

test('the real dotenv reads the same values afterwards', { timeout: TIMEOUT }, () => {
  fc.assert(
    fc.property(anyFile, (text) => void expect(dotenv.parse(formatted(text, 'dotenv'))).toEqual(dotenv.parse(text))),
    RUNS,
  );
});

test('it tidies white space, and keeps quotes, comments and line ends', () => {
  const text = '  export   A = 1  \r\n\r\n \r\n  # note \r\nB= "x  \r\n\r\n\r\n y"   # why \r\nC=  ';
  expect(formatted(text)).toBe('export A=1\r\n\r\n  # note\r\nB="x  \r\n\r\n\r\n y"   # why\r\nC=\r\n');
});

test.each<[string, LoaderName, string]>([
  ['spaces that make a command of a line', 'shell', 'A = 1\n'],
  ['an escaped space', 'shell', 'A=b\\ \n  B=2\n'],
  ['what follows a quote that opens within a value', 'shell', "A=it's\n  B=2 \nC=that's\n"],
  ['a space that keeps a carriage return out of a value', 'shell', 'A=1 \r\n'],
  ['what follows a quote that never closes', 'python-dotenv', 'A="x\n  B = 2\n'],
  ['a blank first line, which a byte-order mark would spoil', 'python-dotenv', '\nA=1\n'],
])('it leaves %s, under %s', (_, loader, text) => {
  expect(formatted(text, loader)).toBe(text);
});
