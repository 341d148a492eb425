// Each folder here holds what one release offered, and a project with the files that it stored. Never edit them.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { Editor } from '../support/editor.ts';
import { folderWith, type Files } from '../support/project.ts';

const here = fileURLToPath(new URL('.', import.meta.url));
const RELEASES = fs.readdirSync(here).filter((name) => /^\d+\.\d+\.\d+$/.test(name));
const PASSPHRASE = 'a passphrase for a sample';
const JSON_COMMANDS = [
  'check',
  'list',
  'show .env',
  'explain QUEUE_URL',
  'diff .env deploy/prod.env',
  'validate',
  'rules',
];

/** The path of each leaf, as in `check.findings[].line`. */
function fieldsOf(value: unknown, at: string): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${at}[]`));
  if (typeof value !== 'object' || value === null) return [at];
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(item, `${at}.${key}`));
}

describe.each(RELEASES)('release %s', (release) => {
  const read = (file: string) => fs.readFileSync(path.join(here, release, file), 'utf8');
  const stored: Record<string, string | { base64: string }> = JSON.parse(read('project.json'));
  const files: Files = Object.fromEntries(
    Object.entries(stored).map(([file, text]) => [
      file,
      typeof text === 'string' ? text : Buffer.from(text.base64, 'base64'),
    ]),
  );

  /** What follows `kind` on the lines of interface.txt that start with it. */
  function promised(kind: string) {
    const lines = read('interface.txt').split(/\r?\n/);
    const items = lines.filter((line) => line.startsWith(kind)).map((line) => line.slice(kind.length));
    expect(items).not.toEqual([]);
    return items;
  }
  const lacking = (kind: string, offered: string[]) => promised(kind).filter((item) => !offered.includes(item));

  test('its commands and their flags exist', async () => {
    const { envls } = commandLine({});
    for (const command of promised('command ')) {
      const { stdout } = await envls([command, '--help']);
      expect(stdout).toContain(`Usage: envls ${command}`);
      const flags = [...stdout.matchAll(/^ {2}(?:-\w, )?(--[a-z-]+)/gm)].map(([, flag]) => flag!);
      expect([command, lacking(`flag ${command} `, flags)]).toEqual([command, []]);
    }
  });

  test('its rules exist', async () => {
    const { rules } = await commandLine({}).json('rules');
    const names = rules.map(({ name }: { name: string }) => name);
    expect(lacking('rule ', names)).toEqual([]);
  });

  test.each(JSON_COMMANDS)('the JSON of "%s" has its fields', async (command) => {
    const fields = fieldsOf(await commandLine(files).json(command), '');
    expect(lacking(`field ${command.split(' ')[0]}`, fields)).toEqual([]);
  });

  test('the server has its commands, and the overview its fields', async () => {
    const editor = new Editor(folderWith(files));
    const { capabilities } = await editor.start({});
    expect(lacking('editor command ', capabilities.executeCommandProvider.commands)).toEqual([]);
    await editor.settled();
    expect(lacking('field overview', fieldsOf(await editor.request('envls/overview', {}), ''))).toEqual([]);
  });

  test('its .envls.json still takes effect', async () => {
    const { findings } = await commandLine(files).json('check');
    const told = findings.map(({ severity, rule, name }: Record<string, string>) => `${severity} ${rule} ${name}`);
    expect(told).toContain('info unused OLD_THEME');
    expect(told.join('\n')).not.toMatch(/VAULT_TOKEN|IN_LEGACY/);
  });

  test('its baseline still hides its findings', async () => {
    const { json } = commandLine(files);
    const keysIn = ({ findings }: { findings: Record<string, string>[] }) =>
      findings.map(({ rule, name, file }) => `${rule} ${name} ${file}`);
    const accepted = keysIn(JSON.parse(stored['baseline.json'] as string));
    const acceptedIn = async (command: string) => keysIn(await json(command)).filter((key) => accepted.includes(key));
    expect(await acceptedIn('check')).toContain('invalid-value POOL_SIZE .env');
    expect(await acceptedIn('check --baseline baseline.json')).toEqual([]);
  });

  test('the types that it generated are replaced without --force', async () => {
    expect(await commandLine(files).envls('generate types')).toMatchObject({ code: 0 });
  });

  test('its .env.age still opens', async () => {
    const project = commandLine({ '.env.age': files['.env.age']! });
    await project.envls('decrypt', { env: { ENVLS_PASSPHRASE: PASSPHRASE } });
    expect(project.read('.env')).toBe(stored['.env']);
  });
});
