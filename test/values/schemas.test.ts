import { expect, test } from 'vitest';
import { isShowableName } from '../../server/src/secrets/disclosure.ts';
import { schemaFactsOf as factsOfSchema } from '../../server/src/sources/schema/schema-files.ts';
import { check, project } from '../support/project.ts';

const schemaFactsOf = (file: string, text: string) => factsOfSchema(file, text, isShowableName);

const RULES = ['missing', 'empty', 'invalid-value', 'weak-secret'];
const ENV = 'POOL=five\nSTAGE=stagin\nCODE=ABC\n';

test.each([
  [
    '.env.schema',
    'DB_URL=required,url\nPOOL=number,default:5\nSTAGE=required,enum:dev|prod\nCODE=pattern:^[A-Z]{2,3}$,required\n',
    1,
  ],
  [
    '.env.schema',
    '# @defaultRequired=false\n# ---\n# @required @type=url\nDB_URL=\nPOOL=5 # @type=number(min=1)\n# @type=enum(dev, "prod")\nSTAGE=\n# @type=string(matches="^[A-Z]{2,3}$")\nCODE=\n',
    4,
  ],
  ['.env.schema', '{ "DB_URL": "required,url", "POOL": { "type": "int" }, "STAGE": ["dev", "prod"] }', 1],
  [
    'env.schema.json',
    '{ "variables": {\n"DB_URL": { "required": true }, "POOL": { "range": "1-9" }, "STAGE": { "type": "oneOf", "values": ["dev"] }, "CODE": { "type": "regex", "pattern": "^A" } } }',
    2,
  ],
  [
    'env.schema.json',
    '{ "type": "object", "required": ["DB_URL"], "properties": { "DB_URL": {}, "POOL": { "type": "integer" }, "STAGE": { "enum": ["dev"] } } }',
    1,
  ],
  [
    'envcheck.yml',
    'variables:\r\n  DB_URL:\r\n    required: true\r\n  POOL: { type: float }\r\n  STAGE: [dev, prod]\r\n',
    2,
  ],
  ['.env.schema', 'DB_URL: required\nPOOL: number\nSTAGE:\n  - dev\n', 1],
])('%s, form %#', async (file, text, line) => {
  expect((await check({ [file]: text, '.env': ENV }, ...RULES)).sort()).toEqual([
    'invalid-value POOL .env:1',
    'invalid-value STAGE .env:2',
    `missing DB_URL ${file}:${line}`,
  ]);
});

test('a schema of any name applies once it is named', async () => {
  const files = { 'rules.txt': 'POOL=number\nSTAGE=requird\n', '.env': ENV };
  const expected = ['invalid-value POOL .env:1', 'invalid-value STAGE rules.txt:2'];
  expect(await check(files, 'invalid-value')).toEqual([]);
  expect((await project(files, { schemaFile: 'rules.txt' })).check('invalid-value')).toEqual(expected);
  expect(await check({ ...files, '.envls.json': '{ "schema": "rules.txt" }' }, 'invalid-value')).toEqual(expected);
});

test('strength, blanks and files', async () => {
  const schema = {
    A: 'strong',
    B: 'strong',
    C: 'required',
    D: 'number',
    E: { non_empty: true },
    F: { file_exists: true },
    G: { file_exists: true },
  };
  const env = 'A=Password123456\nB=k9!Vq2#xLm7$w\nC=\nD=\nE=\nF=here.pem\nG=gone.pem\n'.replace(/B=(.*)/, "B='$1'");
  expect(await check({ 'env.schema.json': JSON.stringify(schema), '.env': env, 'here.pem': '' }, ...RULES)).toEqual([
    'weak-secret A .env:1',
    'empty C .env:3',
    'invalid-value E .env:5',
    'invalid-value G .env:7',
  ]);
});

test.each([
  ['.env.schema', 'A=required\nB=requird\n', 2, 'The schema of "B" has an unknown rule. Did you mean "required"?'],
  ['.env.schema', 'A=required\nB=min:few\n', 2, 'needs a number for "min"'],
  ['.env.schema', 'A=pattern:[a\n', 1, 'not a regular expression'],
  ['.env.schema', 'A=url\nB url\n', 2, 'KEY=rules'],
  ['.env.schema', '# @required\n# @type=prot\nA=\n', 2, 'Did you mean "port"?'],
  ['env.schema.json', '{ "A": {\n"required": true,\n"range": "9-1" } }', 3, 'needs a range'],
  ['env.schema.json', '{ "A": "url",\n“B”: "url" }', 2, 'typographic quotes'],
  ['env.schema.json', '[]', 1, 'must be an object'],
  ['env.schema.json', '['.repeat(100_000), 1, 'nests too deeply'],
  ['env.schema.yaml', 'A:\n  type: whole\n', 2, 'unknown type'],
  ['env.schema.yaml', 'A: url\nB: "url\n', 3, 'not valid YAML'],
])('a fault of %s is reported at its line, case %#', async (file, text, line, message) => {
  const findings = (await project({ [file]: text })).findings('invalid-value');
  expect(findings).toMatchObject([
    { file, range: { start: { line: line - 1 } }, message: expect.stringContaining(message) },
  ]);
});

test('descriptions, examples, defaults and deprecation reach the reads', () => {
  const expected = [{ name: 'A', description: 'Pool size.', example: '9', fallback: '5', deprecated: true }];
  expect(schemaFactsOf('.env.schema', '# Pool size.\n# @example=9 @deprecated\nA=5\n').reads).toMatchObject(expected);
  const yaml = 'A: { description: Pool size., example: 9, default: 5, deprecated: true }';
  expect(schemaFactsOf('env.schema.yaml', yaml).reads).toMatchObject(expected);
});

test('__proto__ is an ordinary key', () => {
  expect(schemaFactsOf('env.schema.json', '{ "__proto__": "required" }').reads).toMatchObject([{ name: '__proto__' }]);
  expect(schemaFactsOf('env.schema.yaml', '__proto__: required').reads).toMatchObject([{ name: '__proto__' }]);
});

test('a list of keys with no rules has no faults', () => {
  expect(schemaFactsOf('.env.schema', 'A=\nB=^\\d+$\n')).toMatchObject({
    reads: [{ name: 'A' }, { name: 'B' }],
    faults: [],
  });
});
