import Ajv from 'ajv';
import { expect, test } from 'vitest';
import schema from '../../server/envls.schema.json';
import { openWorkspace } from '../../server/src/host/open-workspace.ts';
import { RULES } from '../../server/src/rules/all.ts';
import { UserError } from '../../server/src/user-error.ts';
import { parseConfig } from '../../server/src/sources/config.ts';
import { briefly, check, folderWith, project } from '../support/project.ts';

const files = { '.env': 'STALE=1\n', 'a.js': 'use(process.env.VAULT_TOKEN);\n', 'old/a.js': 'use(process.env.OLD);\n' };
const CONFIG = '{\r\n// why\r\n"ignore": ["VAULT_*"], "exclude": ["old/**"], "rules": { "unused": "info" },\r\n}';

test('names are ignored, paths excluded and severities changed, at once', async () => {
  const { findings, write } = await project(files);
  expect(findings()).toHaveLength(3);
  await write({ '.envls.json': Buffer.from(`\ufeff${CONFIG}`, 'utf16le') });
  expect(findings()).toMatchObject([{ name: 'STALE', severity: 'info' }]);
  await write({ '.envls.json': undefined });
  expect(findings()).toHaveLength(3);
});

test('the nearest configuration applies, and a named one replaces them all', async () => {
  const nested = { ...files, 'old/.envls.json': '{ "rules": { "missing": "off" } }', 'ci/strict.json': CONFIG };
  expect(await check(nested)).toEqual(['unused STALE .env:1', 'missing VAULT_TOKEN a.js:1']);
  expect((await project(nested, { configFile: 'ci/strict.json' })).check()).toEqual(['unused STALE .env:1']);
});

test('an env file that the configuration names in vain gets a notice, until it or its template is there', async () => {
  const config = { environments: { production: { files: ['.env', 'deploy/prod.env'] } }, reference: 'all.env' };
  const { workspace, write } = await project({ ...files, '.envls.json': JSON.stringify(config) });
  expect(workspace.notices()).toEqual([
    '.envls.json names the env file "deploy/prod.env", which does not exist.',
    '.envls.json names the env file "all.env", which does not exist.',
  ]);
  await write({ 'deploy/prod.env.example': '', 'all.env': '' });
  expect(workspace.notices()).toEqual([]);
});

test.each([
  ['{ "rules": { "unsued": "off" } }', /\.envls\.json:1:14: Unknown rule "unsued"\. Did you mean "unused"\?/],
  ['{ "rules": { "unused": "loud" } }', /must be one of/],
  ['{ "reveal": "all" }', /Unknown key "reveal"/],
  ['{ "__proto__": {} }', /Unknown key "__proto__"/],
  ['{ "ignore": "A" }', /"ignore" must be a list/],
  ['{ "schema": "gone.json" }', /no schema file "gone\.json"/],
  ['{ “ignore”: [] }', /typographic quotes/],
  ['[]', /must be an object/],
  ['['.repeat(100_000), /nested too deeply/],
])('a wrong configuration stops a command, and names the cause (%#)', async (text, cause) => {
  const error = await project({ '.envls.json': text }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(cause);
});

test('for the server a wrong configuration is a finding, and the rest of it applies', async () => {
  const workspace = openWorkspace(folderWith({ ...files, '.envls.json': '{ "ignroe": [], "ignore": ["*"] }' }));
  await workspace.settle();
  expect(workspace.findings().map(briefly)).toEqual(['config * .envls.json:1']);
});

test('the JSON Schema names every rule, and the parser takes every key of it', () => {
  const names = RULES.map(({ name }) => name);
  expect(Object.keys(schema.properties.rules.properties).sort()).toEqual(names.toSorted());
  const full = {
    $schema: 'envls.schema.json',
    ignore: ['A'],
    exclude: ['b'],
    rules: { unused: 'off' },
    environments: { live: { files: ['c'], required: ['D'] } },
    reference: 'e',
    schema: 'f',
    secrets: { allow: ['G'], names: ['H'] },
    placeholders: { '*': 'i' },
  };
  expect(Object.keys(full)).toEqual(Object.keys(schema.properties));
  expect(new Ajv({ strict: false }).validate(schema, full)).toBe(true);
  expect(parseConfig('.envls.json', JSON.stringify(full), names).problems).toEqual([]);
});

test('an ignore comment silences its line, or the next when it stands alone', async () => {
  const lines = [
    'use(process.env.SAME_LINE); // envls-ignore',
    'use(process.env.AFTER_IT);',
    '// envls-ignore missing -- set by the unused sidecar',
    '/* envls-ignore dynamic */',
    'use(process.env.BELOW_TWO);',
    'use(process.env.OTHER_RULE); // envls-ignore unused',
    'use(process.env.IN_STRING, "envls-ignore");',
    'use(process.env.LISTED); // envls-ignore partial, missing',
    'use(process.env.WITH_REASON); // envls-ignore: the host sets it',
  ];
  expect(
    await check({ '.env': '# envls-ignore unused\rSIDECAR=1\r', 'a.js': lines.join('\n') }, 'missing', 'unused'),
  ).toEqual(['missing AFTER_IT a.js:2', 'missing OTHER_RULE a.js:6', 'missing IN_STRING a.js:7']);
});

test('a string is no ignore comment', async () => {
  const code = 'use("// envls-ignore", process.env.ONE);\nuse("a", process.env.TWO); // envls-ignore -- "b"\n';
  expect(await check({ '.env': '', 'a.js': code }, 'missing')).toEqual(['missing ONE a.js:1']);
});

test.each([
  ['old\\deep', 'old/deep/a.js'],
  ['old\\**', 'old/deep/a.js'],
  ['.\\old\\deep\\*.js', 'old/deep/a.js'],
  ['./old/', 'old/deep/a.js'],
  ['app/\\[id\\]', 'app/[id]/a.js'],
  ['page\\[1\\].js', 'page[1].js'],
  ['\\#notes', '#notes/a.js'],
])('the pattern %s excludes %s', async (pattern, file) => {
  const { check } = await project({
    '.envls.json': JSON.stringify({ exclude: [pattern] }),
    '.env': '',
    [file]: 'use(process.env.EXCLUDED);\n',
    'kept.js': 'use(process.env.KEPT);\n',
  });
  expect(check('missing')).toEqual(['missing KEPT kept.js:1']);
});
