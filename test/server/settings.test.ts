import { expect, test } from 'vitest';
import { editorOn, PATIENTLY, type EditorOptions } from '../support/editor.ts';

const FILES = {
  '.env': 'TILL_SECRET=canary-one\nLANES=4711\n',
  'a.js': 'use(process.env.TILL_SECRET, process.env.LANES);\n',
};

async function start(options?: EditorOptions) {
  const editor = await editorOn(FILES, options);
  await editor.settled();
  const shows = async (needle: string, value: string) =>
    JSON.stringify(await editor.ask('hover', 'a.js', needle)).includes(value);
  /** The level that hover acts on. */
  const level = async () =>
    (await shows('env.TI', 'canary')) ? 'all' : (await shows('env.LA', '`4711`')) ? 'safe' : 'none';
  const send = (settings: unknown) => editor.notify('workspace/didChangeConfiguration', { settings });
  return { editor, level, send };
}

test.each([[{ envls: {} }], [{ envls: null }], [{ envls: { codeLens: false } }], [{}], [[]]])(
  'the settings %j take back reveal: all, although the client started with it',
  async (settings) => {
    const { level, send } = await start({ initializationOptions: { reveal: 'all' } });
    send({ envls: { reveal: 'all' } });
    expect(await level()).toBe('all');
    send(settings);
    expect(await level()).toBe('safe');
  },
);

test('neither the settings of another tool nor an empty answer undo reveal: none', async () => {
  const { level, send } = await start({ workspace: { configuration: true } });
  send({ reveal: 'none' });
  for (const settings of [{ python: { size: 1 } }, { environment: 'venv', python: {} }, {}, null]) {
    send(settings);
    expect([await level(), await level()]).toEqual(['none', 'none']);
  }
});

test('a client that is asked for its settings can take them back', async () => {
  const { editor, level, send } = await start({ workspace: { configuration: true } });
  for (const [answer, expected] of [
    [{ reveal: 'all' }, 'all'],
    [null, 'safe'],
  ]) {
    editor.configuration = answer;
    send(null);
    await expect.poll(level, PATIENTLY).toBe(expected);
  }
});
