import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OrderedDocument } from '../../server/src/lsp/ordered-document.ts';
import { LineIndex } from '../../server/src/text/line-index.ts';
import { editorOn, PATIENTLY } from '../support/editor.ts';

const opened = (text: string) => new OrderedDocument({ uri: 'file:///a.js', languageId: '', version: 1, text });
const insertion = (character: number, text: string) => {
  const position = { line: 0, character };
  return [{ range: { start: position, end: position }, text }];
};

test('edits are applied by their versions, and a gap in the numbers holds nothing up', async () => {
  const editor = await editorOn({ '.env': '', 'a.js': 'use(process.env.X);\n' });
  const insert = (version: number, character: number, text: string) =>
    editor.notify('textDocument/didChange', {
      textDocument: { uri: editor.uri('a.js'), version },
      contentChanges: insertion(character, text),
    });
  editor.open('a.js');
  insert(20, 17, 'A');
  await editor.expectDrift('missing XA a.js');
  insert(24, 19, 'C');
  insert(25, 20, 'D');
  await editor.settled();
  insert(23, 18, 'B');
  await editor.expectDrift('missing XABCD a.js');
});

test('an edit that overtakes the opening of its file is not lost', async () => {
  const editor = await editorOn({ '.env': '', 'a.js': 'use(process.env.X);\n' });
  const textDocument = { uri: editor.uri('a.js'), version: 100 };
  editor.notify('textDocument/didChange', { textDocument, contentChanges: insertion(17, 'A') });
  editor.open('a.js');
  await editor.expectDrift('missing XA a.js');
});

test('an editor that compares versions gets the diagnostics again for the version at which typing stops', async () => {
  const textDocument = { publishDiagnostics: { versionSupport: true } };
  const editor = await editorOn({ '.env': '', 'a.js': 'use(process.env.X);\n' }, { textDocument });
  const lastSent = () => editor.heard('textDocument/publishDiagnostics').at(-1);
  editor.open('a.js');
  await editor.expectDrift('missing X a.js');
  editor.replace('a.js', 'use();\n');
  await editor.expectDrift();
  const { version } = lastSent();
  editor.type('a.js', ';', ' ');
  await expect.poll(lastSent, PATIENTLY).toMatchObject({ version: version + 1, diagnostics: [] });
});

test('the text ends the same in whatever order the edits arrive', () => {
  const edit = fc.record({
    from: fc.nat(),
    length: fc.nat(4),
    text: fc.constantFrom('', 'a', 'bc', '\n', 'd\ne'),
    isWhole: fc.nat(9).map((roll) => roll === 0),
    delay: fc.nat(30),
  });
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 600, size: 'max' }), (edits) => {
      let text = 'one\ntwo\n';
      const document = opened(text);
      const messages = edits.map(({ from, length, text: typed, isWhole, delay }, at) => {
        const [lines, start] = [new LineIndex(text), from % (text.length + 1)];
        const end = Math.min(start + length, text.length);
        const range = { start: lines.positionAt(start), end: lines.positionAt(end) };
        text = text.slice(0, start) + typed + text.slice(end);
        return { version: 2 + 3 * at, change: isWhole ? { text } : { range, text: typed }, arrival: at + delay };
      });
      for (const { version, change } of messages.sort((a, b) => a.arrival - b.arrival))
        document.change(version, [change]);
      expect(document.current.getText()).toBe(text);
    }),
    { numRuns: 30 },
  );
});

test('a client that does not count its versions has its edits applied as they come', () => {
  const document = opened('');
  [...'abc'].forEach((letter, at) => document.change(0, insertion(at, letter)));
  expect(document.current.getText()).toBe('abc');
});
