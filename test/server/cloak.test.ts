import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { applyEdits } from '../../server/src/text/edit.ts';
import type { Range } from '../../server/src/text/position.ts';
import { editorOn, type Editor } from '../support/editor.ts';

/** The file as it would be on screen. */
async function onScreen(editor: Editor, file: string) {
  if (!editor.isOpen(file)) editor.open(file);
  const cloak = await editor.request('envls/cloak', { textDocument: { uri: editor.uri(file) } });
  return (
    cloak &&
    applyEdits(
      editor.text(file),
      cloak.ranges.map((range: Range) => ({ range, newText: '*' })),
    )
  );
}

const token = randomBytes(18).toString('hex');
const PEM = '-----BEGIN PRIVATE KEY-----\nMIIEvQIBADANBgkqhkiG9w0BAQEFAASC\nAbcd\n-----END PRIVATE KEY-----';
const LINES = [
  ['# The port to listen on', '# The port to listen on'],
  ['PORT=3000 # the usual one', 'PORT=3000 # the usual one'],
  ['BLANK_SECRET=""', 'BLANK_SECRET=""'],
  ['export DB_PASSWORD = "é😀 hunter" # ask Sam', 'export DB_PASSWORD = * # ask Sam'],
  ['CUT_PASSWORD=hun #ter2', 'CUT_PASSWORD=*'],
  ['ODD=purple-monkey-9', 'ODD=*'],
  ['# DB_PASSWORD=former', '# DB_PASSWORD=*'],
  ['# LOG_LEVEL=debug', '# LOG_LEVEL=debug'],
  [`# was ${token}`, '# *'],
  [`POOL_SIZE=5 # ${token}`, 'POOL_SIZE=5 # *'],
  ['QUOTED_KEY="one\ntwo"', 'QUOTED_KEY=*'],
  ['# FORMER_KEY="one\n# two"', '# FORMER_KEY=*'],
  [`PASTED_KEY=${PEM}`, 'PASTED_KEY=*'],
  ['', ''],
  [`# OLD_KEY=${PEM.replaceAll('\n', '\n# ')}`, '# OLD_KEY=*'],
  ['', ''],
  ['a stray password', '*'],
] as const;
const textOf = (side: 0 | 1, lineEnd: string) =>
  `${LINES.map((pair) => pair[side]).join('\n')}\n`.replaceAll('\n', lineEnd);

test.each([
  ['.env', '\n'],
  ['.env', '\r\n'],
  ['.env.bak', '\n'],
])('%s hides what may be a secret, with line ends %j', async (file, lineEnd) => {
  const editor = await editorOn({ [file]: textOf(0, lineEnd), 'a.js': '' });
  expect(await onScreen(editor, file)).toBe(textOf(1, lineEnd));
  expect(await onScreen(editor, 'a.js')).toBeNull();
});

test('the cloak follows the buffer, the configuration and the reveal setting', async () => {
  const editor = await editorOn({ '.env': 'PORT=3000\n', '.envls.json': '{ "secrets": { "names": ["DOOR"] } }' });
  editor.open('.env', 'PORT=3000\nDOOR=4821\n');
  const under = (reveal: string) => {
    editor.notify('workspace/didChangeConfiguration', { settings: { envls: { reveal } } });
    return onScreen(editor, '.env');
  };
  expect(await under('safe')).toBe('PORT=3000\nDOOR=*\n');
  expect(await under('none')).toBe('PORT=*\nDOOR=*\n');
  expect(await under('all')).toBe('PORT=3000\nDOOR=4821\n');
});

test('a file that starts with a stray line is hidden too', async () => {
  expect(await onScreen(await editorOn({ '.env': 'stray line\nPORT=1\n' }), '.env')).toBe('*\nPORT=1\n');
});
