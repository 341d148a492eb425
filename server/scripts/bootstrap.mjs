// The one entry of every script in the root package.json: installs what is absent, then runs the task.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const PNPM = 'pnpm@10.34.9';
const root = fileURLToPath(new URL('../..', import.meta.url));
const [task, ...args] = process.argv.slice(2);

// pnpm's install runs the root's `prepare`, which would start this script again.
if (process.env.ENVLS_BOOTSTRAPPING && task === 'prepare') process.exit(0);

function run(command, commandArgs, options = {}) {
  const { status, error } = spawnSync(command, commandArgs, { cwd: root, stdio: 'inherit', ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 2);
}

const node = (file, fileArgs, options) => run(process.execPath, [path.join(root, file), ...fileArgs], options);

function install() {
  const installed = path.join(root, 'node_modules/.pnpm/lock.yaml');
  const wanted = fs.readFileSync(path.join(root, 'pnpm-lock.yaml'), 'utf8');
  if (fs.existsSync(installed) && fs.readFileSync(installed, 'utf8') === wanted) return;

  // What npm hands down about its own install (global, without dev dependencies, a dry run) must not steer this one.
  const inherited = /^npm_config_(global|location|prefix|omit|dry_run|json)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  run('npx', ['--yes', PNPM, 'install', '--frozen-lockfile', '--prod=false', '--config.confirmModulesPurge=false'], {
    env: { ...env, ENVLS_BOOTSTRAPPING: '1' },
    stdio: ['ignore', process.stderr, process.stderr],
    shell: process.platform === 'win32',
  });
}

const build = () => node('server/scripts/build.mjs', []);
const buildExtension = () => node('clients/vscode/scripts/build.mjs', []);
const prettier = (mode) => node('test/node_modules/prettier/bin/prettier.cjs', [mode, '.']);

function test(folder) {
  node('test/node_modules/vitest/vitest.mjs', ['run', '--root', folder, ...args]);
}

const tasks = {
  prepare: build,
  build,
  'build:vscode': buildExtension,
  start() {
    build();
    const target = args.length > 0 ? args : [path.join(root, 'test/demo'), '--fail-on', 'never'];
    node('dist/envls.cjs', ['check', ...target], { cwd: process.env.INIT_CWD ?? root });
  },
  test() {
    build();
    test('test');
  },
  'test:editors'() {
    build();
    buildExtension();
    run('bash', ['test/editors/get-editors.sh']);
    test('test/editors');
  },
  'test:windows'() {
    build();
    run('bash', ['test/windows/get-windows.sh']);
    test('test/windows');
  },
  bench() {
    build();
    node('test/bench/run.mjs', args, { cwd: process.env.INIT_CWD ?? root });
  },
  'test:package': () => test('test/package'),
  lint: () => node('test/node_modules/eslint/bin/eslint.js', ['--max-warnings', '0', '.', ...args]),
  typecheck() {
    for (const project of ['server', 'clients/vscode']) {
      node('server/node_modules/typescript/bin/tsc', ['--noEmit', '--project', project]);
    }
  },
  format: () => prettier('--write'),
  'format:check': () => prettier('--check'),
};

install();
tasks[task]();
