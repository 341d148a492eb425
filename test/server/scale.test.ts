import { expect, test } from 'vitest';
import { variableRowsOf } from '../../server/src/features/inspecting/overview.ts';
import { Cell } from '../../server/src/incremental/memo.ts';
import { commandLine } from '../support/command-line.ts';
import { editorOn } from '../support/editor.ts';
import { project, type Files } from '../support/project.ts';

/** Applications that use the same names, each with a missing and an unused key, and one library that they all share. */
function monorepo(count: number) {
  const files: Files = {
    'package.json': '{ "workspaces": ["p/*"] }',
    'p/shared/package.json': '{ "name": "shared" }',
    'p/shared/index.js': 'use(process.env.SHARED_URL);\n',
  };
  for (let at = 0; at < count; at += 1) {
    const keys = [...'ABCDEFGH'].map((letter) => `COMMON_${letter}`).concat(`APP${at}_OWN`);
    files[`p/a${at}/package.json`] = JSON.stringify({ name: `a${at}`, dependencies: { shared: '*' } });
    files[`p/a${at}/.env`] = [...keys.slice(1), 'SHARED_URL'].map((key) => `${key}=1\n`).join('');
    files[`p/a${at}/.env.example`] = keys.map((key) => `${key}=\n`).join('');
    files[`p/a${at}/a.js`] = keys
      .slice(0, -1)
      .map((key) => `use(process.env.${key});\n`)
      .join('');
  }
  return files;
}

/** How often the work asks for a cached result. Unlike time, that is the same on every machine. */
async function lookupsOf(work: () => Promise<unknown>) {
  const { get } = Cell.prototype;
  let lookups = 0;
  Cell.prototype.get = function () {
    lookups += 1;
    return get.call(this);
  };
  await work().finally(() => (Cell.prototype.get = get));
  return lookups;
}

const WORK: Record<string, (files: Files) => Promise<unknown>> = {
  '--fix': (files) => commandLine(files).envls('check --fix --dry-run'),
  explain: (files) => commandLine(files).envls('explain COMMON_B'),
  async 'the overview'(files) {
    const { workspace, index } = await project(files);
    return index.scopes().map((scope) => variableRowsOf(workspace, scope, 'safe', true));
  },
};

test.each(Object.keys(WORK))('%s grows in step with the number of packages', async (name) => {
  const few = await lookupsOf(() => WORK[name]!(monorepo(10)));
  const many = await lookupsOf(() => WORK[name]!(monorepo(60)));
  expect(many / few).toBeGreaterThan(3);
  expect(many / few).toBeLessThan(8);
});

test('the overview of many packages lets a hover go first, and can be cancelled', async () => {
  const editor = await editorOn(monorepo(100));
  await editor.settled();
  const answered: string[] = [];
  const overview = editor.request('envls/overview').finally(() => answered.push('overview'));
  await editor.ask('hover', 'p/a1/a.js', 'COMMON').finally(() => answered.push('hover'));
  expect((await overview).scopes).toHaveLength(100);
  expect(answered).toEqual(['hover', 'overview']);

  const cancelled = editor.request('envls/overview', {}, 1000);
  editor.notify('$/cancelRequest', { id: 1000 });
  await expect(cancelled).rejects.toMatchObject({ code: -32800 });
});
