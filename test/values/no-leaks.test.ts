// Plants secrets in generated env files, malformed ones too, and looks for their fragments in every output.
// ENVLS_RUNS=200 makes a longer search, from a new seed.
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { editorOn } from '../support/editor.ts';
import { git } from '../support/project.ts';
import { privateKey, random } from './tokens.ts';

const RUNS = Number(process.env.ENVLS_RUNS ?? 1);
const SEARCH = { numRuns: RUNS, endOnFailure: true, ...(RUNS === 1 && { seed: 1 }) };
const SHORTEST_FRAGMENT = 7;

/** `key` has a secret's name and `plain` has not. `a` and `b` may be words, while `long` gives generated text. */
interface Parts {
  key: string;
  plain: string;
  a: string;
  b: string;
  long(length: number): string;
}

const pem = ({ long }: Parts) => privateKey([long(64), long(64), `${long(10)}==`]);
const commented = (text: string) => text.replace(/^/gm, '# ');

const PLANTINGS: ((parts: Parts) => string)[] = [
  ({ key, a }) => `${key}=${a}`,
  ({ key, a, b }) => `export ${key} = "${a} ${b}"`,
  ({ key, a, b }) => `${key}=${a}#${b}`,
  ({ key, a, b }) => `${key}=${a} #${b}`,
  ({ key, a, b }) => `${key}=${a}$${b}`,
  ({ key, a, b }) => `${key}="${a}\${${b}}"`,
  ({ key, a, b }) => `${key}=${a}\${{${b}}}`,
  ({ key, a, b }) => `${key}="${a}\n${b}"`,
  ({ key, a, b }) => `${key}='${a}'${b}'`,
  ({ key, a, b }) => `${key}="${a}"#${b}"`,
  ({ key, a, b }) => `${key}="${a}\n${b}`,
  ({ key, a, b }) => `${key}=${a}\\\n${b}`,
  ({ key, a }) => `${key}=“${a}”`,
  ({ key, a }) => `${key}: ${a}`,
  ({ key, a }) => `${key} ${a}`,
  ({ key, a, b }) => `${key}=${a}\n${key}=${b}`,
  ({ key, a, b }) => `# ${key}=${a}\n${key}=${b}`,
  ({ key, a, b }) => `# ${key} = ${a} ${b}`,
  ({ key, a, b }) => `${key}=${a} # was ${b}`,
  ({ key, a, b }) => `# old: ${a}\n${key}=${b}`,
  ({ key, plain, a }) => `${key}=${a}\n${plain}=x\${${key}}`,
  ({ key, plain, a }) => `${plain}=1 ${key}=${a}`,
  ({ key, plain, a }) => `${plain}=\${${key}:-${a}}`,
  ({ key, plain, a }) => `${plain}="open\n${key}=${a}`,
  ({ plain, a }) => `${plain}=postgres://app:${a}@db/app`,
  ({ plain, a, b }) => `${plain}=postgres://app:${a}#${b}@db/app`,
  ({ plain, a, b }) => `${plain}=postgres://app:${a}$${b}@db/app`,
  ({ plain, a, b }) => `${plain}=postgres://app:${a}/${b}@db/app`,
  ({ plain, a, b }) => `${plain}=postgres://app:1${a}#${b}@db/app`,
  ({ plain, a, b }) => `${plain}=app:${a}#${b}@tcp(db)/app`,
  ({ plain, a }) => `${plain}=Server=db;Password=${a}`,
  ({ plain, a }) => `${plain}={"password":"${a}"}`,
  ({ plain, a }) => `${plain}=${a}`,
  ({ plain, a }) => `${plain}=${a}2024!`,
  ({ plain, a, b }) => `${plain}="${a} ${b}"`,
  ({ plain, a, b }) => `${plain}=${a}.${b}`,
  ({ plain, a, b }) => `${plain}=${a}$${b.toUpperCase()}`,
  ({ plain, a }) => `${plain}=admin:${a}`,
  ({ plain, a }) => `${plain}=admin,${a}`,
  ({ plain, a }) => `${plain}="-u admin:${a}"`,
  ({ plain, a }) => `${plain}=proxy.shop.io:8080:bob:${a}`,
  ({ plain, a }) => `${plain}="{\\"auth\\":\\"${a}\\"}"`,
  ({ plain, a }) => `${plain}=https://hooks.shop.io/catch/12/${a}/`,
  ({ plain, a }) => `${plain}=https://shop.io/feed?k=${a}`,
  ({ plain, a }) => `${plain}_SOURCE=${a}\n${plain}=\${${plain}_SOURCE}`,
  ({ plain, a }) => `# the password is ${a}\n${plain}=1`,
  ({ plain, a }) => `# password:\n# ${a}\n${plain}=1`,
  ({ plain, a }) => `# staging: admin@shop.io / ${a}\n${plain}=1`,
  ({ plain, a }) => `# mysql -u root -p${a}\n${plain}=1`,
  ({ plain, a }) => `# for staging use ${a}\n${plain}=1`,
  ({ plain, a }) => `#${a}\n${plain}=1`,
  ({ plain, a }) => `# ${plain}=${a}\n${plain}=1`,
  ({ plain, a }) => `${plain}=1 # pw ${a}`,
  ({ plain, a }) => `# Ask for access, or try "${a}"\n\n${plain}=1`,
  ({ key, a, b }) => `# we changed it from ${a} last week\n${key}=${b}`,
  ({ plain, long }) => `${plain}=ghp_${long(36)}`,
  ({ plain, long }) => `# Try ghp_${long(36)} here\n${plain}=1`,
  ({ long }) => `ghp_${long(36)}`,
  ({ long }) => `${long(43)}=`,
  ({ key, long }) => `${key}=${long(64)}\n${long(64)}\n${long(22)}==`,
  (parts) => `${parts.plain}=${pem(parts)}`,
  (parts) => `${parts.plain}="${pem(parts)}"`,
  (parts) => `${parts.key}="${pem(parts)}`,
  (parts) => `${commented(`${parts.key}="${pem(parts)}"`)}\n${parts.plain}=1`,
  (parts) => `${commented(pem(parts))}\n${parts.plain}=1`,
];

/** Looks like a word, as a password that a person chose does. */
const word = (seed: string) =>
  [...random(5, seed)]
    .map((letter, at) => 'bdfgklmprstvz'[letter.charCodeAt(0) % 13]! + 'aeiou'[(letter.charCodeAt(0) + at) % 5])
    .join('');

const planted = fc
  .record({
    order: fc.shuffledSubarray(PLANTINGS, { minLength: PLANTINGS.length }),
    seed: fc.noBias(fc.nat()),
    lineEnd: fc.constantFrom('\n', '\r\n'),
  })
  .map(({ order, seed, lineEnd }) => {
    const sources = new Map<string, string>();
    const names: string[] = [];
    const blocks = order.map((plant, at) => {
      const secrets: string[] = [];
      const keep = (secret: string) => secrets[secrets.push(secret) - 1]!;
      const next = () => `${seed} ${at} ${secrets.length}`;
      const short = () => keep((seed + at) % 2 === 0 ? word(next()) : random(14, next()));
      const key = `APP${at}_${['SECRET', 'PASSWORD', 'TOKEN', 'API_KEY'][(seed + at) % 4]}`;
      names.push(key, `SETTING_${at}`);
      const block = plant({
        key,
        plain: `SETTING_${at}`,
        a: short(),
        b: short(),
        long: (length) => keep(random(length, next())),
      });
      for (const secret of secrets) {
        for (let end = SHORTEST_FRAGMENT; end <= secret.length; end += 1)
          sources.set(secret.slice(end - SHORTEST_FRAGMENT, end).toLowerCase(), block);
      }
      return block;
    });
    const files = {
      '.env': [...blocks, ''].join('\n').replaceAll('\n', lineEnd),
      '.env.production': blocks.toReversed().slice(5).join('\n\n'),
      '.env.schema': names
        .filter((_, at) => at % 3 === 0)
        .map((name) => `${name}=required,number\n`)
        .join(''),
      'package.json': JSON.stringify({
        dependencies: { dotenv: '17', ...(seed % 2 === 0 && { 'dotenv-expand': '12' }) },
      }),
      'a.js': `require('dotenv').config();\n${names
        .slice(9)
        .map((name) => `use(process.env.${name});\n`)
        .join('')}`,
    };
    /** The lines that planted whatever fragments the output holds. */
    const leaksIn = (output: string) => {
      const lower = output.toLowerCase();
      return [...new Set([...sources].flatMap(([fragment, block]) => (lower.includes(fragment) ? block : [])))];
    };
    const innocent = names.filter(
      (name) => new RegExp(`^${name}=(?!1\\b)`, 'm').test(files['.env']) && name[0] === 'S',
    );
    return { files, names, innocent, leaksIn, [fc.toStringMethod]: () => `the files of seed ${seed}` };
  });

const COMMANDS = [
  ...['text', 'json', 'github', 'sarif', 'gitlab', 'markdown'].map(
    (format) => `check --format ${format} --severity hint`,
  ),
  ...[
    'list',
    'list --verbose',
    'list --format json',
    'show .env',
    'diff .env .env.production',
    'validate',
    'audit',
    'check --fix --dry-run',
  ],
  ...[
    'check --write-baseline known.json',
    'generate zod',
    'generate types',
    'generate t3 --output -',
    'generate envalid --output -',
    'generate example --format yaml',
    'generate example --format json',
    'generate example --dry-run',
    'generate example',
  ],
  ...['sync .env.production --dry-run --sort --comment-orphans', 'sync .env.staging', 'sync .env.qa --from .env'],
];

test('the command line prints and writes no fragment of a secret', { timeout: RUNS * 120_000 }, async () => {
  await fc.assert(
    fc.asyncProperty(planted, async ({ files, names, innocent, leaksIn }) => {
      const { root, envls, read } = commandLine(files);
      git(root, 'init', '-q');
      const explained = names.slice(9).filter((name, at) => at < 4 || innocent.includes(name));
      for (const command of [...COMMANDS, ...explained.map((name) => `explain ${name}`)]) {
        const { code, all } = await envls(command);
        expect(leaksIn(all), command).toEqual([]);
        expect(code, `${command}: ${all}`).not.toBe(2);
      }
      const written = fs.readdirSync(root).filter((file) => !(file in files) && file !== '.git');
      expect(written).toContain('.env.example');
      for (const file of written) expect(leaksIn(read(file)!), file).toEqual([]);
      // The search does find what is there.
      expect(leaksIn((await envls('show .env --reveal')).stdout)).not.toEqual([]);
    }),
    SEARCH,
  );
});

test('a token passed as a name, and what follows a "$" in a Compose password, are not printed', async () => {
  const token = `ghp_${random(36)}`;
  const { root, envls } = commandLine({
    '.env': 'POOL=1\n',
    '.env.production': `${token}=\n`,
    'a.js': `use(process.env['${token}'], process.env['${token}' + pick()]);\n`,
    Dockerfile: 'FROM node\nCOPY . .\n',
    'compose.yaml':
      'services:\n  app:\n    build: .\n    environment:\n      A: ab$canary\n      B: $2b$10$CANARY\n      C: $HOST/$DB_NAME\n',
  });
  git(root, 'init', '-q');
  for (const command of [...COMMANDS.slice(0, 8), 'validate', 'generate zod -o -', 'generate example -o -'])
    expect((await envls(command)).all, command).not.toMatch(new RegExp(`canary|${token.slice(4, 12)}`, 'i'));
  expect((await envls('list')).stdout).toMatch(/DB_NAME[^]*HOST/);
});

test('the server sends no fragment of a secret', { timeout: RUNS * 120_000 }, async () => {
  await fc.assert(
    fc.asyncProperty(planted, async ({ files, leaksIn }) => {
      const editor = await editorOn(files, {
        initializationOptions: { inlayHints: true, codeLens: true },
        prepare: (root) => git(root, 'init', '-q'),
      });
      const answers = new Map<string, unknown[]>();
      const ask = async (method: string, params: object) =>
        answers.set(method, [...(answers.get(method) ?? []), await editor.request(method, params)]);
      await ask('workspace/symbol', { query: '' });
      await ask('envls/overview', { values: true });
      for (const file of ['.env', 'a.js']) {
        editor.open(file);
        const textDocument = { uri: editor.uri(file) };
        const lines = editor.text(file).split('\n').length;
        const range = { start: { line: 0, character: 0 }, end: { line: lines, character: 0 } };
        for (const method of ['documentSymbol', 'codeLens', 'inlayHint'])
          await ask(`textDocument/${method}`, { textDocument, range });
        for (let line = 0; line < lines; line += 1) {
          const position = { line, character: file === 'a.js' ? 'use(process.env.'.length : 3 };
          await ask('textDocument/hover', { textDocument, position });
          if (line === 1) await ask('textDocument/completion', { textDocument, position });
        }
        const diagnostics = editor.diagnostics.get(file) ?? [];
        const actions = await editor.request('textDocument/codeAction', {
          textDocument,
          range,
          context: { diagnostics },
        });
        // An edit of an env file may rewrite a value in place, and shows it to no one.
        answers.set(
          `the titles in ${file}`,
          actions.map(({ title }) => title),
        );
      }
      const uri = editor.uri('.env');
      for (const command of ['envls.listKeys', 'envls.generateExample']) {
        await ask('workspace/executeCommand', { command, arguments: [{ uri, preview: true }] });
      }
      expect(JSON.stringify(answers.get('textDocument/hover'))).toContain('secret');
      answers.set(
        'notifications',
        editor.received.filter(({ method }) => method),
      );
      for (const [method, answer] of answers) expect(leaksIn(JSON.stringify(answer)), method).toEqual([]);
      editor.server.kill();
    }),
    SEARCH,
  );
});
