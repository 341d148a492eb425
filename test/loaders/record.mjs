// Runs the real loaders on the samples, and writes what each sets to recorded/. Null: it rejects the file.
//
//   node test/loaders/record.mjs [LOADER...]
//
// It needs npm, pip, Go, Cargo, Maven and bash, and installs the loaders into a temporary folder.
// PHP's must be there already: Debian's php-cli, php-vlucas-phpdotenv and php-symfony-dotenv.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SAMPLES } from './samples.mjs';

const work = mkdtempSync(join(tmpdir(), 'envls-loaders-'));
cpSync(join(import.meta.dirname, 'programs'), work, { recursive: true });
const run = (command, ...args) => execFileSync(command, args, { cwd: work, encoding: 'utf8' }).trim();
const which = (command) => run('sh', '-c', `command -v ${command}`);

function fromNpm(name, version, loader) {
  run('npm', 'install', '--prefix', work, '--ignore-scripts', `${name}@${version}`);
  return { version, command: [process.execPath, join(work, 'print.mjs'), loader] };
}

function fromGo(module, version, loader) {
  const inFolder = (...args) => run('go', '-C', loader, ...args);
  inFolder('mod', 'init', 'print');
  inFolder('get', `${module}@${version}`);
  inFolder('build', '-o', 'print');
  return { version, command: [join(work, loader, 'print')] };
}

function fromDebian(name, loader) {
  const version = run('dpkg-query', '--show', '--showformat=${Version}', name).replace(/[+-].*/, '');
  return { version, command: [which('php'), join(work, 'print.php'), loader] };
}

/** Each installs a loader, and gives the command that loads ./.env and prints NAME=value, each ended by a NUL. */
const INSTALLERS = {
  node: () => ({ version: process.version, command: [process.execPath, '--env-file=.env', join(work, 'print.mjs')] }),
  dotenvx: () => fromNpm('@dotenvx/dotenvx', '1.75.1', 'dotenvx'),
  vite: () => fromNpm('vite', '6.4.1', 'vite'),
  next: () => fromNpm('@next/env', '15.5.4', 'next'),
  'python-dotenv'() {
    run('python3', '-m', 'pip', 'install', '--quiet', '--target', work, 'python-dotenv==1.2.2');
    const python = run('python3', '-c', 'import sys; print(sys.executable)');
    return { version: '1.2.2', command: [python, join(work, 'print.py')] };
  },
  godotenv: () => fromGo('github.com/joho/godotenv', 'v1.5.1', 'godotenv'),
  compose: () => fromGo('github.com/compose-spec/compose-go/v2/dotenv', 'v2.9.1', 'compose'),
  dotenvy() {
    run('cargo', 'init', '--quiet', '--vcs', 'none', '--name', 'print', 'dotenvy');
    run('cargo', 'add', '--quiet', '--manifest-path', 'dotenvy/Cargo.toml', 'dotenvy@=0.15.7');
    run('cargo', 'build', '--quiet', '--manifest-path', 'dotenvy/Cargo.toml', '--target-dir', 'target');
    return { version: '0.15.7', command: [join(work, 'target/debug/print')] };
  },
  'dotenv-java'() {
    run('mvn', '-q', 'dependency:copy', '-Dartifact=io.github.cdimascio:dotenv-java:3.2.0', '-DoutputDirectory=.');
    run('javac', '-cp', 'dotenv-java-3.2.0.jar', 'Print.java');
    return { version: '3.2.0', command: [which('java'), '-cp', `${work}:${work}/dotenv-java-3.2.0.jar`, 'Print'] };
  },
  phpdotenv: () => fromDebian('php-vlucas-phpdotenv', 'phpdotenv'),
  symfony: () => fromDebian('php-symfony-dotenv', 'symfony'),
  shell: () => ({
    version: run('bash', '-c', 'echo bash $BASH_VERSION'),
    command: [which('bash'), '--norc', '-c', `set -a; . ./.env; ${which('env')} -0`],
  }),
};

function load([command, ...args], sample) {
  const folder = join(work, 'sample');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, '.env'), sample);
  // A shell takes some samples for commands, and must find none.
  const env = { PATH: folder, LANG: 'C.UTF-8' };
  const { status, stdout, pid } = spawnSync(command, args, { cwd: folder, env, encoding: 'utf8', input: '' });
  if (status !== 0) return null;
  const pairs = stdout.replaceAll(`${pid}`, '<pid>').split('\0').filter(Boolean).sort();
  return Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s, 2)));
}

try {
  for (const loader of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(INSTALLERS)) {
    const { version, command } = INSTALLERS[loader]();
    const inherited = load(command, '');
    const lines = Object.entries(SAMPLES).map(([title, sample]) => {
      const values = load(command, sample);
      if (values) for (const name of Object.keys(inherited)) delete values[name];
      return `    ${JSON.stringify(title)}: ${JSON.stringify(values)}`;
    });
    const json = `{\n  "version": "${version}",\n  "results": {\n${lines.join(',\n')}\n  }\n}\n`;
    writeFileSync(join(import.meta.dirname, 'recorded', `${loader}.json`), json);
    console.log(`Recorded ${loader} ${version}`);
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
