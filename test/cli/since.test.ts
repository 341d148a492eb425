import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../support/command-line.ts';
import { git, type Files } from '../support/project.ts';

type Found = { rule: string; name: string; file: string; line: number; severity: string };

/** A repository with these files committed. */
function repository(files: Files) {
  const project = commandLine(files);
  const first = project.commit();
  async function since(revision = first, options = {}) {
    const { findings } = await project.json(`check --severity warning --since ${revision}`, options);
    return findings.map(({ rule, name, file, line }: Found) => `${rule} ${name || '*'} ${file}:${line}`);
  }
  return { ...project, first, since, remove: (file: string) => fs.rmSync(project.at(file), { recursive: true }) };
}

const OLD = { '.env.example': '', 'a.js': 'start();\nuse(process.env.OLD);\n' };

test('of two like findings in a file, the new one is reported, though it comes first', async () => {
  const { write, since } = repository(OLD);
  write({ 'a.js': 'other(process.env.OLD);\nstart();\n  use(process.env.OLD);\n' });
  expect(await since()).toEqual(['missing OLD a.js:1']);
});

test('an edited line, a line that moved to another file and a renamed file bring nothing', async () => {
  const { write, remove, since } = repository({
    ...OLD,
    'b.js': 'use(process.env.MOVED);\n',
    'old/c.js': 'one();\ntwo();\nuse(process.env.RENAMED);\n',
  });
  remove('old');
  write({
    'a.js': 'connect(process.env.OLD);\nuse(process.env.MOVED);\n',
    'b.js': '',
    'new/d.js': 'one();\ntwo();\nuse(process.env.RENAMED, 1);\n',
  });
  expect(await since()).toEqual([]);
});

test('a mended finding does not excuse a like one elsewhere', async () => {
  const { write, remove, since } = repository(OLD);
  remove('a.js');
  write({ 'b.js': 'connect(process.env.OLD);\n' });
  expect(await since()).toEqual(['missing OLD b.js:1']);
});

test('it compares with the merge base, and not with what the other branch did since', async () => {
  const { root, first, write, commit, since } = repository(OLD);
  write({ 'a.js': '' });
  const other = commit();
  git(root, 'checkout', '-q', first);
  expect(await since(other)).toEqual([]);
});

test('an untracked env file is the same on both sides, until git tracks it', async () => {
  const { root, write, since } = repository(OLD);
  write({ '.env': 'OLD=1\nSTALE=1\nDB_PASSWORD=kT9vQ2xLm4Zp8RwY\n' });
  expect(await since()).toEqual([]);
  git(root, 'add', '.env');
  expect(await since()).toContain('unused STALE .env:2');
});

test('links lead where they led in the revision', async () => {
  const project = commandLine({ 'one.txt': 'A=1\n', 'two.txt': 'B=1\n', 'a.js': 'use(process.env.A);\n' });
  fs.symlinkSync('one.txt', project.at('.env'));
  project.commit();
  const missing = async () =>
    (await project.json('check --since HEAD')).findings.filter(({ rule }: Found) => rule === 'missing');
  project.write({ 'one.txt': '' });
  expect(await missing()).toMatchObject([{ name: 'A' }]);
  project.write({ 'one.txt': 'A=1\n' });
  fs.rmSync(project.at('.env'));
  fs.symlinkSync('two.txt', project.at('.env'));
  expect(await missing()).toMatchObject([{ name: 'A' }]);
});

test('a configuration that the change mends is no obstacle', async () => {
  const { write, since } = repository({ ...OLD, '.envls.json': '{' });
  write({ '.envls.json': '{}' });
  expect(await since()).toEqual([]);
});

test('it works from a folder below the top, in a project among the tests too', async () => {
  const { write, since } = repository({
    'api/.env.example': '',
    'test/demo/.env.example': '',
    'test/demo/package.json': '{}',
    'test/demo/old.js': OLD['a.js'],
  });
  write({ 'api/a.js': OLD['a.js'], 'test/demo/old.js': `${OLD['a.js']}use(process.env.NEW);\n` });
  expect(await since('HEAD', { folder: 'api' })).toEqual(['missing OLD a.js:2']);
  expect(await since('HEAD', { folder: 'test/demo' })).toEqual(['missing NEW old.js:3']);
});

test.each(['text', 'json', 'github', 'sarif', 'gitlab', 'markdown'])('as %s, with --fail-on', async (format) => {
  const { write, envls } = repository(OLD);
  write({ 'b.js': 'use(process.env.NEW);\n' });
  const { code, stdout } = await envls(`check --since HEAD --format ${format}`);
  expect([code, stdout.includes('b.js'), stdout.includes('a.js')]).toEqual([1, true, false]);
  expect((await envls(`check --since HEAD --format ${format} --fail-on unused`)).code).toBe(0);
});

test('--fix mends only what is new', async () => {
  const { write, envls, read } = repository({ '.env.example': '', 'a.js': 'use(process.env.OLD_SIZE ?? 1);\n' });
  write({ 'b.js': 'use(process.env.PAGE_LIMIT ?? 2);\n' });
  await envls('check --since HEAD --fix');
  expect(read('.env.example')!.match(/\w+(?==)/g)).toEqual(['PAGE_LIMIT']);
});

test('nothing in the repository is written, though its index is out of date', async () => {
  const { root, at, write, envls } = repository(OLD);
  write({ 'b.js': 'use(process.env.NEW);\n' });
  fs.utimesSync(at('a.js'), 1, 1);
  const stamps = () =>
    fs.readdirSync(root, { recursive: true, encoding: 'utf8' }).map((file) => [file, fs.statSync(at(file)).mtimeMs]);
  const before = stamps();
  await envls('check --since HEAD');
  await envls('changes HEAD HEAD');
  expect(stamps()).toEqual(before);
});

describe.each([[['check', '--since']], [['changes', '--']], [['changes', '--', 'HEAD']]])(
  '%j exits with 2',
  (command) => {
    const refusal = (advice: string) => ({ code: 2, stdout: '', stderr: expect.stringContaining(advice) });

    test('outside git', async () => {
      expect(await commandLine(OLD).envls([...command, 'HEAD'])).toMatchObject(refusal('not in a git repository'));
    });

    test.each(['nowhere', '', '--output=written', '--all', '^HEAD', 'HEAD..HEAD', 'HEAD:a.js'])(
      'for %j',
      async (revision) => {
        const { envls, read } = repository(OLD);
        expect(await envls([...command, revision])).toMatchObject(
          refusal(`no revision "${revision}". Name one branch`),
        );
        expect(read('written')).toBeUndefined();
      },
    );

    test.each([
      ['--depth=1', 'git fetch --unshallow'],
      ['--filter=blob:none', 'clone lacks a.js'],
    ])('in a clone with %s', async (option, advice) => {
      const origin = repository(OLD);
      origin.write({ 'a.js': '' });
      origin.commit();
      git(origin.root, 'config', 'uploadpack.allowFilter', 'true');
      const { root, envls } = commandLine({});
      git(root, 'clone', '-q', option, `file://${origin.root}`, '.');
      expect(await envls([...command, 'HEAD~1'])).toMatchObject(refusal(advice));
    });
  },
);

test('a range is told how to name its two ends', async () =>
  expect((await repository(OLD).envls('changes HEAD..HEAD')).stderr).toContain('envls changes A B'));

test('a history with no commit in common is refused', async () => {
  const { root, first, write, commit, envls } = repository(OLD);
  git(root, 'checkout', '-q', '--orphan', 'other');
  write({ 'b.js': '' });
  commit();
  expect(await envls(`check --since ${first}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('in common'),
  });
});

const ENV = ['', 'ONE=1\n', 'ONE=\nTWO=${ONE}\n', '# ONE=1\nTHREE=3\n', 'THREE=x\nTHREE=y\n'];
const CODE = [
  'use(1);\n',
  'use(process.env.ONE, Number(process.env.THREE));\n',
  '\nuse(process.env.TWO ?? 1);\nuse(process.env.ONE);\n',
  "process.env.ONE = '1';\n",
  "import { get } from './lib.js';\nuse(get('TWO'));\n",
];
const TEXTS: Record<string, string[]> = {
  '.env': ENV,
  '.env.example': ENV,
  '.env.production': ENV,
  'a.js': CODE,
  'b.js': CODE,
  'lib.js': ['export const get = (key) => process.env[key];\n', 'export const get = (key) => key;\n'],
  'package.json': ['{ "name": "lib" }', '{ "dependencies": { "lib": "*", "dotenv": "17" } }'],
  'compose.yaml': [
    'services:\n  a:\n    build: .\n    environment: { ONE: "${TWO}" }\n',
    'services:\n  a:\n    build: ./web\n',
  ],
  '.gitignore': ['web/\n', '.env\n', 'b.js\n'],
  '.envls.json': ['{ "ignore": ["ONE"] }', '{ "exclude": ["web"] }'],
};
const anyFile = fc
  .tuple(fc.constantFrom('', '', 'web', 'web/src'), fc.constantFrom(...Object.keys(TEXTS), 'a.js', '.env'), fc.nat())
  .map(([folder, name, pick]) => [path.posix.join(folder, name), TEXTS[name][pick % TEXTS[name].length]] as const);

test('it equals the difference of two full checks', { timeout: 300_000 }, async () => {
  const property = fc.asyncProperty(
    fc.array(anyFile, { minLength: 4, maxLength: 12 }),
    fc.array(anyFile, { maxLength: 5 }),
    fc.array(fc.nat(), { maxLength: 3 }),
    fc.constantFrom('committed', 'staged', 'unstaged'),
    async (files, written, removed, state) => {
      const { root, at, json, write, commit } = commandLine({ README: '', ...Object.fromEntries(files) });
      git(root, 'init', '-q');
      git(root, 'add', '--force', '.');
      const base = commit();
      const identities = async (command: string): Promise<string[]> =>
        (await json(command)).findings.map(({ rule, name, file }: Found) => `${rule} ${name} ${file}`).sort();
      const before = await identities('check');

      for (const pick of removed) fs.rmSync(at(files[pick % files.length][0]), { force: true });
      write({ README: 'changed', ...Object.fromEntries(written) });
      // A new env file is a part of the change only once git tracks it, and so is a file that git would ignore.
      const isNeeded = (file: string) =>
        state !== 'unstaged' ||
        file.includes('.env') ||
        [...files, ...written].some(([name]) => name.endsWith('.gitignore'));
      git(root, 'add', '--force', 'README', ...written.map(([file]) => file).filter(isNeeded));
      if (state === 'committed') commit();

      const gone = [...before];
      const expected = (await identities('check')).filter(
        (one) => !gone.includes(one) || !gone.splice(gone.indexOf(one), 1),
      );
      // A finding that left one file and came to another may have moved with its line. Any other must be reported.
      const subjectOf = (identity: string) => identity.split(' ', 2).join(' ');
      const cannotHaveMoved = (identity: string) => !gone.map(subjectOf).includes(subjectOf(identity));
      const reported = await identities(`check --since ${base}`);
      expect(reported.filter(cannotHaveMoved)).toEqual(expected.filter(cannotHaveMoved));
      expect(expected).toEqual(expect.arrayContaining(reported));
    },
  );
  await fc.assert(property, { numRuns: Number(process.env.PROPERTY_RUNS ?? 40) });
});
