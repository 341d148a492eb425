import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { bundle, checkout, createProject, editors, FILES, SOURCE_FILES, type Project } from './project.ts';
import { openTerminal } from './terminal.ts';

const hx = path.join(editors, 'trixie/bin/hx');
const languages = fs.readFileSync(path.join(checkout, 'clients/helix/languages.toml'), 'utf8');
const CONFIG = '[editor]\nauto-completion = false\nauto-pairs = false\nend-of-line-diagnostics = "hint"\n';

function install(project: Project) {
  project.write(path.join(project.home, '.config/helix/languages.toml'), languages);
  project.write(path.join(project.home, '.config/helix/config.toml'), CONFIG);
  project.write(path.join(project.home, 'bin/envls'), `#!/bin/sh\nexec node "${bundle}" "$@"\n`, 0o755);
}

function start(file: string, files: Record<string, string> = FILES) {
  const project = createProject(files);
  install(project);
  const terminal = openTerminal(project, `"${hx}" ${file}`);
  onTestFinished(() => {
    terminal.close();
    return project.remove();
  });
  return { project, terminal };
}

test('Helix shows a diagnostic, takes a completion, and asks to save a quick fix', async () => {
  const { project, terminal } = start('app.js');
  await terminal.sees('"CACHE_HOST" is not defined in .env');

  terminal.type('geo');
  await terminal.sees(' INS ');
  terminal.type('use(process.env.QUE');
  await terminal.sees(' 4:20 ');
  terminal.press('C-x');
  await terminal.sees(/QUEUE_NAME +(variable|constant)/);
  terminal.press('Tab', 'Enter');
  terminal.type(');');
  await expect.poll(() => terminal.screen().match(/use\(process\.env\.QUEUE_NAME\);/g)).toHaveLength(2);
  terminal.press('Escape');
  await terminal.sees(' NOR ');

  terminal.type('/CACHE_HOST\r a');
  await terminal.sees(/Add \W?CACHE_HOST\W? to \.env/);
  terminal.press('Enter');
  await terminal.sees(/[Ss]ave \.env/);
  expect(project.read('.env')).toBe(FILES['.env']);
  terminal.type(':write-all\r');
  await expect.poll(() => project.read('.env')).toBe(`${FILES['.env']}CACHE_HOST=\n`);
  await terminal.losesSightOf('"CACHE_HOST" is not defined');
});

test.each(['.env.local', 'staging.env'])('Helix starts envls for %s', async (file) => {
  const { terminal } = start(file, { ...FILES, [file]: 'STRAY_KEY=1\n' });
  await terminal.sees(`"STRAY_KEY" is defined in ${file} but never used`);
});

test.each(Object.keys(SOURCE_FILES))('Helix starts envls for %s', async (file) => {
  const { terminal } = start(file, { '.env': '', ...SOURCE_FILES });
  await terminal.sees('"CACHE_HOST" is optional');
});

test('every language keeps its default servers', () => {
  const project = createProject();
  onTestFinished(project.remove);
  function serversOf(language: string) {
    const health = execFileSync(hx, ['--health', language], { cwd: project.root, env: project.env, encoding: 'utf8' });
    const [section] = stripVTControlCharacters(health).split('Configured debug adapter');
    return [...section!.matchAll(/[✓✘] ([\w-]+):/g)].map(([, server]) => server);
  }

  const names = [...languages.matchAll(/^name = "(.+)"$/gm)].map(([, name]) => name!);
  const defaults = names.map(serversOf);
  expect(defaults.flat()).toContain('typescript-language-server');
  install(project);
  expect(names.map(serversOf)).toEqual(defaults.map((servers) => expect.arrayContaining([...servers, 'envls'])));
});
