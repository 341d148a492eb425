import { expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { random } from '../values/tokens.ts';

const PRINT = ['run', '--', process.execPath, '-e', 'fs.writeFileSync("got", process.env.GREETING)'];

test.each([
  ['dotenvx', `encrypted:${random(60)}`],
  ['sops', `ENC[AES256_GCM,data:${random(12)},type:str]`],
])('run starts nothing with what %s encrypted, unless the caller has decrypted it', async (tool, value) => {
  const { envls, read } = commandLine({ '.env': `GREETING="${value}"\n` });
  const { code, stderr } = await envls(PRINT);
  expect(stderr).toContain(`GREETING is encrypted, so nothing was started. Let ${tool} decrypt first`);
  expect([code, read('got')]).toEqual([2, undefined]);

  await envls(PRINT, { env: { GREETING: 'hello' } });
  expect(read('got')).toBe('hello');
});

test('run hands on what the program itself decrypts', async () => {
  const { envls, read } = commandLine({ '.env': 'GREETING="ENC(abc)"\n' });
  await envls(PRINT);
  expect(read('got')).toBe('ENC(abc)');
});
