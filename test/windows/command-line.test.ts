import { expect, test } from 'vitest';
import { commandLineOnWindows } from './wine.ts';

const PRINT = 'console.log(JSON.stringify([process.env.GREETING, ...process.argv.slice(2)]));\n';
const PROGRAM = {
  '.env': 'GREETING=hello\r\n',
  'package.json': '{ "scripts": { "start": "node print.js" } }',
  'print.js': PRINT,
  'tools (x86)/print.cmd': '@node print.js %*\r\n',
  'fail.bat': '@exit /b 7\r\n',
};

test('a path may be written in any letter case, and with backslashes', async () => {
  const { drift } = commandLineOnWindows({
    'Api/.env': 'STALE=1\r\n',
    'Api/Deploy/Values.txt': 'QUEUE=1\r\n',
    'Api/Src/a.js': 'use(process.env.QUEUE);\r\n',
    '.git/HEAD': '',
  });
  expect(await drift('api')).toContain('unused STALE Api/.env');
  expect(await drift('.\\API\\src')).toContain('missing QUEUE Api/Src/a.js');
  expect(await drift('api', '--env-file', 'api\\deploy\\values.TXT', '-f', 'API\\.ENV')).toEqual([
    'unused STALE Api/.env',
  ]);
});

test('exclude takes backslashes', async () => {
  const { drift } = commandLineOnWindows({
    '.envls.json': JSON.stringify({ exclude: ['src\\old'] }),
    '.env': '',
    'src/old/a.js': 'use(process.env.OLD);\r\n',
    'src/b.js': 'use(process.env.NEW);\r\n',
  });
  expect(await drift()).toEqual(['missing NEW src/b.js']);
});

test('--fix writes a file with its line ends', async () => {
  const { envls, read } = commandLineOnWindows({
    '.env': 'ONE=1\r\n',
    'a.js': 'use(process.env.ONE, process.env.TWO);\r\n',
  });
  await envls(['check', '--fix']);
  expect(read('.env')).toBe('ONE=1\r\nTWO=\r\n');
});

test('run starts npm, a program and a batch file, and ends with their exit code', async () => {
  const { envls } = commandLineOnWindows(PROGRAM);
  for (const command of [['npm', 'start'], ['node', 'print.js'], ['tools (x86)\\print']]) {
    expect(await envls(['run', '--', ...command])).toEqual({ code: 0, output: expect.stringContaining('["hello"]') });
  }
  expect((await envls(['run', '--', 'fail'])).code).toBe(7);
  expect((await envls(['run', '--', 'absent'])).output).toContain('Cannot start absent: there is no such command');
});

test('no argument of a batch file becomes shell syntax', async () => {
  const { envls } = commandLineOnWindows(PROGRAM);
  const run = (...args: string[]) => envls(['run', '--', 'tools (x86)/print.cmd', ...args]);
  const args = [
    '',
    'a b',
    'a&echo one',
    '"&echo two&"',
    'a"|echo three',
    '>out',
    '(^)',
    '!GREETING!',
    'a;b,c=d',
    'a b\\',
  ];
  expect(JSON.parse((await run(...args)).output)).toEqual(['hello', ...args]);
  expect(await run('a\necho four')).toEqual({ code: 2, output: expect.stringContaining('holds a line break') });
  expect(await run('%greeting%')).toEqual({ code: 2, output: expect.stringContaining('holds %GREETING%') });
});

test("a variable's name may be in any letter case", async () => {
  const { envls } = commandLineOnWindows({
    '.env': 'greeting=from the file\r\nLANE=${Till_Name}-1\r\n',
    'package.json': '{ "dependencies": { "dotenv": "17", "dotenv-expand": "12" } }',
    'a.js': 'console.log([process.env.GREETING, process.env.LANE, process.env.TILL_NAME].join());\n',
  });
  const run = (env: object) => envls(['run', '--', 'node', 'a.js'], env);
  expect(await run({ till_name: 'east' })).toEqual({ code: 0, output: 'from the file,east-1,east\n' });
  expect((await run({ till_name: 'east', Greeting: 'real' })).output).toBe('real,east-1,east\n');
  const missesTill = async (env: object) =>
    (await envls(['check', '--process-env'], env)).output.includes('"TILL_NAME"');
  expect([await missesTill({}), await missesTill({ till_name: 'east' })]).toEqual([true, false]);
});
