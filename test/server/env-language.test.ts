import { expect, test } from 'vitest';
import { TOKEN_TYPES } from '../../server/src/features/reading/tokens.ts';
import { applyEdits } from '../../server/src/text/edit.ts';
import { Editor, editorOn } from '../support/editor.ts';
import { folderWith } from '../support/project.ts';

const UNTIDY = 'A = 1\n  B=2\n  C=3\n';

async function asking(files: Record<string, string>) {
  const editor = await editorOn(files);
  await editor.settled();
  return (method: string, file: string, more = {}) =>
    editor.request(`textDocument/${method}`, { textDocument: { uri: editor.uri(file) }, ...more });
}

test('an env file is formatted, whole or in part, and a source file is not', async () => {
  const ask = await asking({ '.env': UNTIDY, 'a.js': 'use(process.env.A)  \n' });
  const range = { start: { line: 1, character: 0 }, end: { line: 2, character: 0 } };
  expect(applyEdits(UNTIDY, await ask('formatting', '.env'))).toBe('A=1\nB=2\nC=3\n');
  expect(applyEdits(UNTIDY, await ask('rangeFormatting', '.env', { range }))).toBe('A = 1\nB=2\n  C=3\n');
  expect(await ask('formatting', 'a.js')).toBeNull();
});

test("formatting follows the project's loader", async () => {
  const ask = await asking({ '.env': UNTIDY, 'start.sh': 'source .env\n' });
  expect(applyEdits(UNTIDY, await ask('formatting', '.env'))).toBe('A = 1\nB=2\nC=3\n');
});

test('semantic tokens show the file as its loader reads it', async () => {
  const text = '# OLD=1\nexport PORT = 80 # web\nURL="a\n${PORT}"\nPASS=x#y\n';
  const { data } = await (await asking({ '.env': text }))('semanticTokens/full', '.env');
  const tokens: string[] = [];
  for (let [at, line, column] = [0, 0, 0]; at < data.length; at += 5) {
    line += data[at];
    column = (data[at] === 0 ? column : 0) + data[at + 1];
    tokens.push(`${TOKEN_TYPES[data[at + 3]]} ${text.split('\n')[line]!.slice(column, column + data[at + 2])}`);
  }
  expect(tokens.join('|')).toBe(
    [
      'comment # OLD=1',
      'keyword export|property PORT|operator =|number 80|comment # web',
      'property URL|operator =|string "a|string ${|variable PORT|string }"',
      'property PASS|operator =|string x|comment #y',
    ].join('|'),
  );
});

test('a client that can register them for env files is not offered them for every file', async () => {
  const capabilitiesFor = async (textDocument: object) =>
    (await new Editor(folderWith({})).start({ textDocument })).capabilities;
  const later = { dynamicRegistration: true };
  const offered = await capabilitiesFor({ formatting: later, semanticTokens: later });
  expect(offered).toMatchObject({ documentRangeFormattingProvider: true });
  expect(offered).not.toHaveProperty('documentFormattingProvider');
  expect(offered).not.toHaveProperty('semanticTokensProvider');
});
