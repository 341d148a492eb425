import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { OWNER_ONLY, writeText } from '../../server/src/host/write.ts';
import { encode } from '../../server/src/text/decode.ts';
import { commandLine } from '../support/command-line.ts';

afterEach(() => vi.restoreAllMocks());

const modeOf = (file: string) => fs.statSync(file).mode & 0o777;

test('a write that fails half way leaves the file whole, and no copy behind', async () => {
  const { root, envls, read } = commandLine({ '.env': 'KEPT=precious\n', '.env.example': 'KEPT=\nPOOL=5\n' });
  vi.spyOn(fs, 'writeFileSync').mockImplementation((descriptor, bytes) => {
    fs.writeSync(descriptor as number, (bytes as Buffer).subarray(0, 7));
    throw Object.assign(new Error('write'), { code: 'ENOSPC' });
  });
  expect(await envls('sync')).toMatchObject({ code: 2, stderr: 'envls: Cannot write .env: the disk is full.\n' });
  expect(read('.env')).toBe('KEPT=precious\n');
  expect(fs.readdirSync(root)).toEqual(['.env', '.env.example']);
});

test.each([
  ['changed', 'A=1\n', 'A=theirs\n'],
  ['appeared', undefined, 'A=theirs\n'],
  ['went', 'A=1\n', undefined],
])('a file that %s since it was read is left as it is', (_, before, now) => {
  const { at, read } = commandLine(now ? { '.env': now } : {});
  expect(() => writeText(at('.env'), before, 'A=1\nB=\n')).toThrow('changed after envls read it');
  expect(read('.env')).toBe(now);
});

test('a change that lands during the write wins too', async () => {
  const { envls, read, write } = commandLine({ '.env': 'KEPT=1\n', '.env.example': 'POOL=5\n' });
  vi.spyOn(fs, 'fsyncSync').mockImplementation(() => write({ '.env': 'KEPT=2\n' }));
  expect((await envls('sync')).code).toBe(2);
  expect(read('.env')).toBe('KEPT=2\n');
});

test.each(['utf-8', 'utf-8-bom', 'utf-16le-bom', 'utf-16be-bom', 'windows-1252'] as const)('%s stays', (encoding) => {
  const { at } = commandLine({ '.env': encode('# café €\r\n', encoding) });
  writeText(at('.env'), '# café €\r\n', '# café €\r\nB=\r\n');
  expect(fs.readFileSync(at('.env'))).toEqual(encode('# café €\r\nB=\r\n', encoding));
});

test('text that the encoding cannot hold is refused', () => {
  const { at } = commandLine({ '.env': encode('# café\n', 'windows-1252') });
  expect(() => writeText(at('.env'), '# café\n', '# café\nB=日本\n')).toThrow('UTF-8');
  expect(fs.readFileSync(at('.env'), 'latin1')).toBe('# café\n');
});

test('links are followed, dangling ones too, and permissions are kept', () => {
  const { at, read } = commandLine({ 'shared/real': 'A=1\n' });
  fs.chmodSync(at('shared/real'), 0o640);
  fs.symlinkSync('shared/real', at('.env'));
  fs.symlinkSync('shared/new', at('.env.local'));
  writeText(at('.env'), 'A=1\n', 'A=2\n', OWNER_ONLY);
  writeText(at('.env.local'), undefined, 'B=1\n', OWNER_ONLY);
  expect([read('shared/real'), modeOf(at('shared/real'))]).toEqual(['A=2\n', 0o640]);
  expect([read('shared/new'), modeOf(at('shared/new'))]).toEqual(['B=1\n', 0o600]);
  expect(['.env', '.env.local'].map((file) => fs.lstatSync(at(file)).isSymbolicLink())).toEqual([true, true]);
});

test('a named pipe is neither opened nor replaced', async () => {
  const { at, envls } = commandLine({ '.env.example': 'POOL=5\n' });
  execFileSync('mkfifo', [at('.env')]);
  for (const command of ['sync', 'encrypt', 'show .env']) expect((await envls(command)).code).toBe(2);
  expect(fs.statSync(at('.env')).isFIFO()).toBe(true);
});

test.each([
  ['renameSync', { code: 'EBUSY', syscall: 'rename' }, process.platform === 'win32' ? 'has it open' : 'it is mounted'],
  ['fsyncSync', { code: 'EROFS', syscall: 'open', path: '.envls-0.tmp' }, 'its folder is not writable'],
] as const)('a file that cannot be replaced is kept, and the cause is named, case %#', async (step, failure, cause) => {
  const { root, envls, read } = commandLine({ '.env': 'KEPT=1\n', '.env.example': 'POOL=5\n' });
  vi.spyOn(fs, step).mockImplementation(() => {
    throw Object.assign(new Error(failure.code), failure);
  });
  expect(await envls('sync')).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
  expect(read('.env')).toBe('KEPT=1\n');
  expect(fs.readdirSync(root)).toEqual(['.env', '.env.example']);
});

test.each([
  ['a short file', 'KEPT=1\r\n', ''],
  ['a long file', `${'# note\r\n'.repeat(2000)}KEPT=1\r\n`, ''],
  ['a file with accents, after a byte-order mark', '# café\r\nKEPT=1\r\n', '\ufeff'],
])('UTF-16 that PowerShell added to %s is named, and the file is not written', async (_, head, mark) => {
  const bytes = Buffer.concat([Buffer.from(head), Buffer.from(`${mark}OTHER=é\r\nLAST=2\r\n`, 'utf16le')]);
  const { at, envls, json } = commandLine({
    '.env': bytes,
    '.env.example': 'KEPT=\nOTHER=\nLAST=\nPOOL=5\n',
    'a.js': 'use(process.env.KEPT, process.env.OTHER, process.env.LAST);\n',
  });
  expect((await json('show .env --reveal')).values).toEqual({ KEPT: '1', OTHER: 'é', LAST: '2' });
  expect((await envls('check')).stdout).toContain('This file is UTF-8 with lines in UTF-16');
  expect(await envls('sync')).toMatchObject({ code: 2, stderr: expect.stringContaining('PowerShell') });
  expect(fs.readFileSync(at('.env'))).toEqual(bytes);
});
