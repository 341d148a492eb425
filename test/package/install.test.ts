import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

const checkout = fileURLToPath(new URL('../..', import.meta.url));
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'envls-')));
const [clone, project] = [path.join(scratch, 'clone'), path.join(scratch, 'project')];

// What npm says about the script that runs these tests is not in a user's shell.
const inherited = /^(npm_(package|lifecycle|command|config_(local_|global_)?prefix)|INIT_CWD|NODE_ENV|ENVLS_)/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));

async function run(cwd: string, command: string, ...args: string[]) {
  return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: Infinity })).stdout;
}

/** One read in each language, so that every grammar has to be in the package. */
const SOURCES = {
  'a.js': 'use(process.env.FROM_JS);\n',
  'a.ts': 'use(process.env.FROM_TS as string);\n',
  'a.tsx': 'const link = <a href={process.env.FROM_TSX} />;\n',
  'a.svelte': "<script>\nimport { FROM_SVELTE } from '$env/static/private';\n</script>\n",
  'a.py': 'import os\nos.environ["FROM_PY"]\n',
  'a.go': 'package main\nimport "os"\nfunc main() { use(os.Getenv("FROM_GO")) }\n',
  'a.rs': 'fn main() { std::env::var("FROM_RS").unwrap(); }\n',
  'a.java': 'class A { String s = System.getenv("FROM_JAVA"); }\n',
  'a.cs': 'Use(Environment.GetEnvironmentVariable("FROM_CS"));\n',
  'a.kt': 'val s = System.getenv("FROM_KT")!!\n',
  'a.php': "<?php use_it(getenv('FROM_PHP'));\n",
  'a.rb': 'ENV.fetch("FROM_RB")\n',
  'a.sh': 'echo "${FROM_SH:?}"\n',
};

beforeAll(async () => {
  const files = await run(checkout, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0').filter((file) => file && fs.existsSync(path.join(checkout, file)))) {
    fs.cpSync(path.join(checkout, file), path.join(clone, file));
  }
  await run(clone, 'git', 'init');
  await run(clone, 'git', 'add', '.');
  await run(clone, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Copy');

  fs.mkdirSync(project);
  for (const [file, text] of Object.entries({ '.env': '', ...SOURCES }))
    fs.writeFileSync(path.join(project, file), text);
});
afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }));

test('npm start installs, builds and checks the demo in a fresh clone', { timeout: 900_000 }, async () => {
  const report = await run(clone, 'npm', 'start');
  expect(report).toMatch(/test\/demo\/web\/checkout\.ts:\d+:\d+.*is not defined in .*Did you mean/);
  expect(await run(clone, 'git', 'status', '--porcelain')).toBe('');
});

async function tarball() {
  await run(clone, 'npm', 'pack', '--pack-destination', scratch);
  return fs
    .readdirSync(scratch)
    .filter((file) => file.endsWith('.tgz'))
    .map((file) => path.join(scratch, file));
}
const gitUrl = async () => ['--install-links', `git+${pathToFileURL(clone)}`];

describe.each([
  ['tarball', tarball],
  ['git-url', gitUrl],
])('installed from a %s', (name, source) => {
  const prefix = path.join(scratch, name);
  const envls = path.join(prefix, 'bin/envls');
  const installed = path.join(prefix, 'lib/node_modules/envls');

  beforeAll(async () => {
    await run(scratch, 'npm', 'install', '--global', '--prefix', prefix, '--no-audit', ...(await source()));
  });

  test('envls check reads every language', () => {
    const { status, stdout, stderr } = spawnSync(envls, ['check', '--format', 'json'], {
      cwd: project,
      env,
      encoding: 'utf8',
    });
    expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
    const { findings, skipped } = JSON.parse(stdout);
    expect(skipped).toEqual([]);
    expect(findings.map(({ file }) => file).sort()).toEqual(Object.keys(SOURCES).sort());
  });

  test('envls --stdio publishes diagnostics, and ends when told to', async () => {
    const server = spawn(envls, ['--stdio'], { cwd: scratch, env, stdio: ['pipe', 'pipe', 'inherit'] });
    onTestFinished(() => void server.kill());
    let output = '';
    server.stdout.on('data', (chunk) => (output += chunk));
    function send(message: object) {
      const body = JSON.stringify({ jsonrpc: '2.0', ...message });
      server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    }
    const hears = (text: RegExp) => expect.poll(() => output, { timeout: 60_000 }).toMatch(text);

    send({
      id: 1,
      method: 'initialize',
      params: { processId: null, rootUri: pathToFileURL(project), capabilities: {} },
    });
    await hears(/"id":1,"result"/);
    send({ method: 'initialized', params: {} });
    await hears(/publishDiagnostics.*FROM_PY\\" is not defined/);
    send({ id: 2, method: 'shutdown' });
    await hears(/"id":2,"result"/);
    send({ method: 'exit' });
    expect(await once(server, 'exit')).toEqual([0, null]);
  });

  test('it carries the clients, the schema and the licences of what it bundles, and no dependencies', () => {
    expect(fs.readdirSync(installed, { recursive: true })).toEqual(
      expect.arrayContaining([
        'clients/neovim/plugin/envls.lua',
        'clients/helix/languages.toml',
        'server/envls.schema.json',
      ]),
    );
    expect(fs.readdirSync(installed)).not.toContain('node_modules');
    const licences = fs.readFileSync(path.join(installed, 'dist/THIRD-PARTY-LICENSES.txt'), 'utf8');
    for (const bundled of ['commander', 'web-tree-sitter', 'tree-sitter-wasms'])
      expect(licences).toContain(`\n${bundled} `);
  });
});
