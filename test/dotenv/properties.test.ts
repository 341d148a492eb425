import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addKeysBeside } from '../../server/src/sources/dotenv/additions.ts';
import { parseEnvDocument, type EnvDocument } from '../../server/src/sources/dotenv/document.ts';
import * as edits from '../../server/src/sources/dotenv/edits.ts';
import { referencesOf } from '../../server/src/secrets/references.ts';
import { envFacts } from '../../server/src/sources/dotenv/facts.ts';
import { valueOf } from '../../server/src/sources/dotenv/values.ts';
import { decode, encode } from '../../server/src/text/decode.ts';
import { applyEdits, type TextEdit } from '../../server/src/text/edit.ts';
import { anyText, joined, NAMES, RUNS, TEXT, TIMEOUT, wellFormedFile } from './generated-files.ts';

const loader = fc.constantFrom(
  ...([
    undefined,
    'dotenv',
    'dotenv-expand',
    'node',
    'next',
    'python-dotenv',
    'godotenv',
    'dotenvy',
    'dotenv-java',
    'compose',
    'shell',
  ] as const),
);
const holds = <Inputs>(title: string, property: fc.IProperty<Inputs>) =>
  test(title, { timeout: TIMEOUT }, () => fc.assert(property, RUNS));

const edited = (document: EnvDocument, changes: TextEdit[]) => parseEnvDocument(applyEdits(document.text, changes));
const entriesOf = ({ text, entries }: EnvDocument) =>
  entries.map(({ kind, start, end }) => `${kind} ${text.slice(start, end).replace(/[\r\n]+$/, '')}`);
const assignmentInFile = fc
  .tuple(wellFormedFile.map(parseEnvDocument), fc.nat())
  .filter(([{ assignments }]) => assignments.length > 0)
  .map(([document, pick]) => {
    const assignment = document.assignments[pick % document.assignments.length]!;
    return { document, assignment, at: document.entries.indexOf(assignment) };
  });

holds(
  'bytes that decode are encoded back as they were',
  fc.property(fc.constantFrom([], [0xff, 0xfe], [0xfe, 0xff], [0xef, 0xbb, 0xbf]), fc.uint8Array(), (mark, rest) => {
    const bytes = Buffer.from([...mark, ...rest]);
    const decoded = decode(bytes);
    return !decoded || bytes.equals(encode(decoded.text, decoded.encoding));
  }),
);

holds(
  'any text parses, prints back as it was, and has its names where the facts say',
  fc.property(anyText, loader, (text, loader) => {
    const document = parseEnvDocument(text);
    expect(document.entries.map(({ start, end }) => text.slice(start, end)).join('')).toBe(text);
    const { definitions, reads } = envFacts('.env', document, referencesOf(document), 'env-file', loader);
    for (const { name, range } of [...definitions, ...reads]) {
      expect(text.slice(document.lines.offsetAt(range.start), document.lines.offsetAt(range.end))).toBe(name);
    }
  }),
);

holds(
  'setting a value changes that key alone, and the loader reads the value back',
  fc.property(
    assignmentInFile,
    joined([...TEXT, ...'"\'`\\\n']),
    loader,
    ({ document, assignment, at }, value, loader) => {
      fc.pre(edits.writeValue(value, loader) !== undefined);
      const after = edited(document, edits.setValue(document, assignment, value, loader));
      expect(entriesOf(after).toSpliced(at, 1)).toEqual(entriesOf(document).toSpliced(at, 1));
      const changed = after.assignments[document.assignments.indexOf(assignment)]!;
      if (value !== '') expect(valueOf(changed, loader).value).toBe(value);
    },
  ),
);

holds(
  'quoting a value changes that key alone, with edits that hold no part of it',
  fc.property(assignmentInFile, loader, ({ document, assignment, at }, loader) => {
    const changes = edits.quoteValue(document, assignment, loader);
    expect(entriesOf(edited(document, changes)).toSpliced(at, 1)).toEqual(entriesOf(document).toSpliced(at, 1));
    expect(changes.map(({ newText }) => newText).join('')).toMatch(/^["'`\\]*$/);
  }),
);

holds(
  'removing or commenting out a key leaves the others, and uncommenting brings it back',
  fc.property(assignmentInFile, ({ document, assignment }) => {
    const keysOf = ({ assignments }: Pick<EnvDocument, 'assignments'>) =>
      assignments.map(({ name, written }) => [name, written]);
    const others = keysOf({ assignments: document.assignments.filter((other) => other !== assignment) });
    expect(keysOf(edited(document, edits.removeAssignment(document, assignment)))).toEqual(others);
    const commented = edited(document, edits.commentOut(document, assignment));
    expect(keysOf(commented)).toEqual(others);
    if (assignment.name !== assignment.name.toUpperCase()) return;
    const former = commented.commentedOut.find(({ start }) => start === assignment.start)!;
    expect(keysOf(edited(commented, edits.uncomment(commented, former)))).toEqual(keysOf(document));
  }),
);

holds(
  'adding keys keeps every entry, and adding them again changes nothing',
  fc.property(
    wellFormedFile.map(parseEnvDocument),
    fc.shuffledSubarray([...NAMES, 'NEW_A', 'NEW_B']),
    (document, order) => {
      const keys = [{ name: 'NEW_A', value: 'a #"b' }, { name: 'NEW_B' }];
      const after = edited(document, addKeysBeside(document, keys, order));
      expect(entriesOf(after).filter((entry) => !entry.includes('NEW_'))).toEqual(entriesOf(document));
      expect(after.assignments).toHaveLength(document.assignments.length + 2);
      expect(addKeysBeside(after, keys, order)).toEqual([]);
    },
  ),
);
