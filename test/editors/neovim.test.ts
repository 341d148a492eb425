import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bundle, checkout, CLONE, createProject, editors, FILES, SOURCE_FILES, SECRETS } from './project.ts';
import { openTerminal } from './terminal.ts';

const INIT = `
vim.opt.runtimepath:append(${JSON.stringify(path.join(checkout, 'clients/neovim'))})
vim.diagnostic.config({ virtual_text = true })
vim.o.cmdheight = 8
vim.o.completeopt = 'menuone,noinsert'
vim.o.statusline = "%t line %l [%{v:lua.require'envls'.status()}]"
vim.o.swapfile = false
`;
// Unless a test run names another build, the plugin must find the server by itself.
const SETUP = process.env.ENVLS_BIN ? `require('envls').setup({ cmd = { 'node', '${bundle}', '--stdio' } })` : '';

describe.each(['trixie', 'forky'])('the Neovim of Debian %s', (suite) => {
  function start(file: string, files: Record<string, string> = FILES, setup = SETUP) {
    const project = createProject(files);
    project.write(path.join(project.home, '.config/nvim/init.lua'), INIT + setup);
    // Started through another suite's loader, Neovim cannot spawn its own core, so the two halves are started apart.
    const [nvim, socket] = [path.join(editors, suite, 'bin/nvim'), path.join(project.scratch, 'nvim')];
    const terminal = openTerminal(
      project,
      `"${nvim}" --headless --listen "${socket}" ${file} > /dev/null 2>&1 &
       until [ -S "${socket}" ]; do sleep 0.1; done
       "${nvim}" --remote-ui --server "${socket}"`,
    );
    onTestFinished(() => {
      terminal.close();
      return project.remove();
    });

    const enter = (line: string) => terminal.type(`${line}\r`);
    async function fix(name: string) {
      enter(`/${name}`);
      enter(':lua vim.lsp.buf.code_action()');
      const choice = new RegExp(`(\\d+): (Add ${name} to \\.env(?: \\[envls\\])? *$|Create \\.env .*${name})`, 'm');
      await terminal.sees(choice);
      enter(choice.exec(terminal.screen())![1]!);
    }
    return { project, terminal, enter, fix };
  }

  test('shows a diagnostic, takes a completion, and saves each quick fix', async () => {
    const { project, terminal, fix } = start('app.js');
    await terminal.sees('"CACHE_HOST" is not defined in .env');

    terminal.type('Gouse(process.env.QUE');
    terminal.press('C-x', 'C-o');
    await terminal.sees(/QUEUE_NAME +(Variable|Constant)/);
    terminal.press('C-y');
    terminal.type(');');
    await expect.poll(() => terminal.screen().match(/use\(process\.env\.QUEUE_NAME\);/g)).toHaveLength(2);
    terminal.press('C-c');
    await terminal.losesSightOf('-- INSERT --');

    await fix('CACHE_HOST');
    await expect.poll(() => project.read('.env')).toMatch(/^CACHE_HOST=$/m);
    await terminal.losesSightOf('"CACHE_HOST" is not defined');
    // By now .env is a hidden buffer.
    await fix('REGION_NAME');
    await expect.poll(() => project.read('.env')).toBe(`${FILES['.env']}CACHE_HOST=\nREGION_NAME=\n`);
  });

  test.each(Object.keys(SOURCE_FILES))('attaches to %s', async (file) => {
    const { terminal } = start(file, { '.env': '', ...SOURCE_FILES });
    await terminal.sees('"CACHE_HOST" is optional');
  });

  test('goes from a fresh clone to a tick', async () => {
    const { project, terminal, enter } = start('app.js', CLONE);
    await terminal.sees('[env: no .env yet]');
    await terminal.sees(':Envls create makes it');
    enter(':Envls create');
    await terminal.sees('2: env-example-postgres');
    enter('2');
    await terminal.sees('.env line 2 [env: 2 to fill in]');
    await terminal.sees('envls: QUEUE_NAME is required but empty');
    expect(project.read('.env')).toBe(CLONE['env-example-postgres']);

    enter(':Envls next');
    await terminal.sees('.env line 3 [');
    terminal.type('Aopen-sesame');
    // Control-C drops the keys that Neovim has not taken yet.
    await terminal.sees('=open-sesame');
    terminal.press('C-c');
    await terminal.losesSightOf('-- INSERT --');
    await terminal.sees('[env: 1 to fill in]');
    enter(':Envls next');
    await terminal.sees('.env line 2 [');
    terminal.type('Aorders');
    await terminal.sees('[env ✓]');
    await terminal.sees('QUEUE_PASSWORD=********');
  });

  test('hides each secret but the one under the cursor, until told not to', async () => {
    const { project, terminal, enter } = start('.env', SECRETS);
    const inSight = () => terminal.screen().match(/kept-\S+/g) ?? [];
    await terminal.sees('LOG_LEVEL=debug');
    await terminal.sees(/QUEUE_PASSWORD=\*{8} *$/m);
    expect(inSight()).toEqual([]);

    terminal.type('$');
    await expect.poll(inSight).toEqual(['kept-é😀-first']);
    terminal.type('3G$');
    await expect.poll(inSight).toEqual(['kept-upper', 'kept-lower"']);
    terminal.type('2G0');
    await expect.poll(inSight).toEqual([]);

    enter(':Envls cloak');
    await expect.poll(inSight).toHaveLength(4);
    enter(':Envls cloak');
    await expect.poll(inSight).toEqual([]);
    enter(':write');
    await terminal.sees('written');
    expect(project.read('.env')).toBe(SECRETS['.env']);
  });

  test('hides every value while the server has not answered', async () => {
    const { terminal } = start('.env', SECRETS, `require('envls').setup({ cmd = { 'sh', '-c', 'cat > /dev/null' } })`);
    await terminal.sees('SIGNING_KEY=');
    await terminal.sees('LOG_LEVEL=********');
    expect(terminal.screen()).not.toContain('kept');
  });

  test('hides nothing where the setting is off', async () => {
    const off = `require('envls').setup({ settings = { envls = { cloak = false } } })`;
    const { terminal } = start('.env', SECRETS, off);
    await terminal.sees('[env ✓]');
    await terminal.sees('kept-former');
  });

  test('does not save an env file that had unsaved changes', async () => {
    const { project, terminal, enter, fix } = start('.env');
    await terminal.sees('"RETIRED_FLAG" is defined in .env but never used');
    enter(":call append('$', 'HALF_TYPED=1')");
    await terminal.sees('"HALF_TYPED" is defined');
    enter(':edit app.js');
    await terminal.sees('"CACHE_HOST" is not defined');
    await fix('CACHE_HOST');
    await terminal.losesSightOf('"CACHE_HOST" is not defined');
    // An answer to a later request shows that the fix has run to its end.
    enter(':Envls copy-missing');
    await terminal.sees('copied 1 key');
    expect(project.read('.env')).toBe(FILES['.env']);
  });

  test('creates .env for its owner only', async () => {
    const { project, terminal, fix } = start('app.js', { '.env.example': 'QUEUE_NAME=\n', 'app.js': FILES['app.js'] });
    await terminal.sees('"CACHE_HOST" is not defined');
    await fix('CACHE_HOST');
    await expect.poll(() => project.read('.env')).toBe('QUEUE_NAME=\nCACHE_HOST=\n');
    await expect.poll(() => fs.statSync(path.join(project.root, '.env')).mode & 0o777).toBe(0o600);
  });

  test.each(['.env.local', 'staging.env'])('attaches to %s, whatever its file type', async (file) => {
    const { terminal, enter } = start(file, { ...FILES, [file]: 'STRAY_KEY=1\n' });
    await terminal.sees(`"STRAY_KEY" is defined in ${file} but never used`);
    enter(':Envls restart');
    enter(":call append('$', 'TYPED_LATER=1')");
    await terminal.sees('"TYPED_LATER" is defined');
  });

  test('reports its health', async () => {
    const { project, terminal, enter } = start('app.js');
    await terminal.sees('is not defined');
    enter(':checkhealth envls');
    await terminal.sees(/OK envls \d+\.\d+\.\d+/);
    await terminal.sees(`OK Running for ${project.root}`);
  });

  test('generates the template, and syncs a new file with it', async () => {
    const { project, terminal, enter } = start('app.js');
    await terminal.sees('is not defined');
    enter(':Envls example');
    await expect.poll(() => project.read('.env.example')).toContain('CACHE_HOST=');
    enter(':Envls sync .env.staging');
    await expect.poll(() => project.read('.env.staging')).toContain('CACHE_HOST=');
  });

  test('encrypts and decrypts with a hidden passphrase, and replaces a file only when told to', async () => {
    const { project, terminal, enter } = start('.env');
    await terminal.sees('never used');
    async function answer(prompt: string) {
      await terminal.sees(new RegExp(`${prompt}: *$`, 'm'));
      terminal.type('open sesame');
      await terminal.sees(`${prompt}: ***********`);
      terminal.press('Enter');
    }

    enter(':Envls encrypt');
    await answer('Passphrase');
    await answer('The same again');
    await terminal.sees('wrote .env.age');

    enter(':edit app.js | bwipeout .env');
    await terminal.sees('is not defined');
    project.write('.env', 'CHANGED=1\n');
    enter(':Envls decrypt .env.age');
    await answer('Passphrase');
    await terminal.sees(/already exists.*:Envls!/);
    expect(project.read('.env')).toBe('CHANGED=1\n');

    enter(':Envls! decrypt .env.age');
    await answer('Passphrase');
    await expect.poll(() => project.read('.env')).toBe(FILES['.env']);
  });
});
