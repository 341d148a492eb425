import { describe, expect, test } from 'vitest';
import { planRename, renameEdits } from '../../server/src/features/renaming/rename.ts';
import { check, project, type Files } from '../support/project.ts';

const LAMBDA = 'Resources:\n  Api:\n    Type: AWS::Serverless::Function\n    Properties:\n';

/** Each sets QUEUE, and nothing else that reaches the code. */
const SAMPLES: [file: string, text: string, value?: string][] = [
  ['wrangler.toml', 'name = "a"\n[[kv_namespaces]]\nbinding = "KV"\n[vars]\nQUEUE = "a"\n', 'a'],
  ['wrangler.toml', 'env.staging.vars = { "QUEUE" = 1 }\n'],
  ['wrangler.toml.example', '[vars]\nQUEUE = "yours"\n'],
  ['wrangler.jsonc', '{\n  // a note\n  "vars": { "QUEUE": "a", },\n}\n', 'a'],
  ['wrangler.json', '{ "secrets": { "required": ["QUEUE"] } }'],
  ['deploy/fly.staging.toml', "[env]\n  QUEUE = '''a'''\n[[services]]\n[services.checks]\nA = 1\n", 'a'],
  ['fly.toml', '[build.args]\nQUEUE = 8\n', '8'],
  ['render.yaml', 'services:\n  - envVars:\n      - key: QUEUE\n        sync: false\n      - fromGroup: all\n'],
  [
    'render.yaml',
    'projects:\n  - environments:\n      - envVarGroups:\n          - envVars: [{ key: QUEUE, value: a }]\n',
    'a',
  ],
  ['netlify.toml', '[context.production]\nenvironment = { QUEUE = "a" }\n', 'a'],
  ['netlify.toml', '[template.environment]\nQUEUE = "Which queue?"\n'],
  ['vercel.json', '{ "build": { "env": { "QUEUE": "@queue" } } }'],
  ['app.json', '{ "env": { "QUEUE": { "description": "Which one", "value": "yours" } } }'],
  ['app.json', '{ "environments": { "review": { "env": { "QUEUE": "a" } } } }', 'a'],
  ['serverless.yml', 'provider: { name: aws }\nfunctions:\n  a:\n    environment:\n      QUEUE: !Ref Jobs\n'],
  ['serverless.yml', 'custom:\n  all: { QUEUE: a }\nprovider:\n  environment: ${self:custom.all}\n', 'a'],
  ['serverless.ts', 'export default { provider: { environment: { QUEUE: "a" } } };\n'],
  [
    '.circleci/config.yml',
    'jobs:\n  ship:\n    docker:\n      - image: node\n        environment:\n          - QUEUE=a\n',
    'a',
  ],
  [
    '.circleci/config.yml',
    'x: &x { QUEUE: a }\njobs:\n  a: { environment: *x }\n  b: { environment: { <<: *x } }\n',
    'a',
  ],
  ['.circleci/config.yml', 'jobs:\n  ship:\n    steps:\n      - run: echo \'export QUEUE=a\' >> "$BASH_ENV"\n'],
  ['template.yaml', `${LAMBDA}      Environment:\n        Variables:\n          QUEUE: !Sub a\n`],
  ['template.yaml', `Globals: { Function: { Environment: { Variables: { QUEUE: a } } } }\n${LAMBDA}`, 'a'],
  [
    'infra/template.json',
    '{\n"Resources": { "T": { "Type": "AWS::ECS::TaskDefinition", "Properties": { "ContainerDefinitions": [{ "Secrets": [{ "Name": "QUEUE" }] }] } } } }',
  ],
  [
    'infra/a.tf',
    'resource "a" "b" {\n  tags = { TEAM = 1 }\n  environment {\n    variables = merge(var.x, { QUEUE = "a" })\n  }\n}\n',
    'a',
  ],
  ['infra/a.tf', 'locals {\n  api_env = { "QUEUE" : "${var.a}" } # GONE = 1\n}\n'],
  [
    'infra/a.tf',
    'resource "a" "b" {\n  containers {\n    env {\n      name = "QUEUE"\n      value = "a"\n    }\n  }\n}\n',
    'a',
  ],
  [
    'infra/a.tf',
    'resource "a" "b" {\n  c = jsonencode([{ name = "API", secrets = [{ name = "QUEUE", valueFrom = a.b }] }])\n}\n',
  ],
  [
    'infra/a.tf',
    'resource "a" "b" {\n  c = <<EOF\n[{ "environment": [{ "name": "QUEUE", "value": "${a}" }] }]\nEOF\n}\n',
  ],
  ['infra/a.tf', 'resource "vercel_project_environment_variable" "b" {\n  key = "QUEUE"\n}\n'],
  [
    'infra/a.ts',
    "import * as cdk from 'aws-cdk-lib';\nconst all = { QUEUE: 'a' };\nnew F(this, 'f', { environment: { ...all, privileged: true } });\n",
  ],
  ['infra/a.ts', "import { F } from '@aws-cdk/aws-lambda';\nf.addEnvironment('QUEUE', queue.url);\n"],
  ['infra/a.py', 'import aws_cdk\nF(self, "f", environment={"QUEUE": queue.url})\n'],
  ['infra/a.py', 'import aws_cdk\nF(self, "f", environment=dict(QUEUE=queue.url))\n'],
  [
    'infra/A.java',
    'import software.amazon.awscdk.Stack;\nclass A { A() { F.builder().environment(Map.of("QUEUE", "OTHER")); } }\n',
  ],
  [
    'infra/a.go',
    'package main\nimport "github.com/aws/aws-cdk-go/awscdk/v2"\nvar a = F(&P{Environment: &map[string]*string{"QUEUE": url}})\n',
  ],
];

const APP = { '.env': '', 'src/a.js': 'use(process.env.QUEUE, process.env.ABSENT);\n' };

async function renamed(files: Files) {
  const { index, preview } = await project({ 'src/a.js': 'use(process.env.QUEUE);\n', ...files });
  const plan = (await planRename(index, 'src/a.js', { line: 0, character: 18 }))!;
  return preview({ title: '', safe: false, edits: renameEdits(index, plan, 'JOBS') });
}

describe.each(SAMPLES)('%s %j', (file, text, value) => {
  test.each([true, false])('defines the name, with the text filter %s', async (textFilter) => {
    const saved = textFilter ? text : `\uFEFF${text.replaceAll('\n', '\r\n')}`;
    const { index, check, workspace } = await project({ ...APP, [file]: saved }, { textFilter });
    expect(index.definitionsIn(file).map((one) => [one.name, one.value])).toEqual([['QUEUE', value]]);
    expect(check('missing', 'unused', 'not-deployed')).toEqual(['missing ABSENT src/a.js:1']);
    expect(workspace.skipped()).toEqual([]);
  });

  test('is renamed', async () => {
    expect((await renamed({ [file]: text }))[file]).toBe(text.replace('QUEUE', 'JOBS'));
  });

  test('is not unused, and is no use of a key', async () => {
    expect(await check({ '.env': 'QUEUE=1\n', 'src/a.js': '', [file]: text }, 'unused')).toEqual([
      'unused QUEUE .env:1',
    ]);
  });
});

test("Wrangler's variables belong to their environments, and one may have none", async () => {
  const text = '[vars]\nA = "1"\n[env.staging.vars]\nB = "2"\n[env.production]\nroute = "a"\n';
  const { index } = await project({ 'wrangler.toml': text });
  const { targets, definitions } = index.deploymentFacts('wrangler.toml')!;
  expect(definitions.map(({ environment }) => environment)).toEqual([undefined, 'staging']);
  expect(targets!.map((one) => [one.environment, one.range.start.line, one.definitions.length])).toEqual([
    [undefined, 0, 1],
    ['staging', 2, 1],
    ['production', 4, 0],
  ]);
});

test.each<[string, string]>([
  ['other/fly.toml', '[env]\nQUEUE = "a"\n'],
  ['fly.toml', '[build]\nimage = "postgres:17"\n[env]\nQUEUE = "a"\n'],
  ['render.yaml', 'services:\n  - rootDir: other\n    envVars: [{ key: QUEUE }]\n'],
  ['app.json', '{ "environments": { "test": { "env": { "QUEUE": "a" } } } }'],
  ['app.json', '{ "expo": { "extra": { "env": { "QUEUE": "a" } } } }'],
  ['.circleci/config.yml', 'jobs:\n  test:\n    environment: { QUEUE: a }\n    steps: [run: npm test]\n'],
  [
    '.circleci/config.yml',
    'jobs:\n  ship:\n    docker: [{ image: node }, { image: redis, environment: { QUEUE: a } }]\n',
  ],
  ['a.tf', 'locals {\n  c = { image = "redis:7", environment = [{ name = "QUEUE", value = "a" }] }\n}\n'],
])('%s %j does not reach the code', async (file, text) => {
  expect(await check({ ...APP, 'other/b.js': '', [file]: text }, 'missing')).toContain('missing QUEUE src/a.js:1');
});

test.each([
  ['fly.toml', '[env]\nQUEUE = a\n', 'its TOML is malformed at line 2'],
  ['app.json', '{ "env": {\n“QUEUE”: "a" } }', 'its JSON is malformed at line 2'],
])('a malformed %s is reported, and what it names is not missing', async (file, text, reason) => {
  const { workspace, check } = await project({ ...APP, [file]: text });
  expect(workspace.skipped()).toEqual([{ file, reason }]);
  expect(check('missing')).toEqual(['missing ABSENT src/a.js:1']);
});

test("a Worker's vars need no env file or template, and do not reach its scripts", async () => {
  const files = {
    '.dev.vars.example': '',
    'wrangler.toml': 'main = "src/a.js"\n[vars]\nQUEUE = "a"\n',
    'src/a.js': 'export default { fetch: (request, env) => use(env.QUEUE) };\n',
    'scripts/seed.js': 'use(process.env.QUEUE);\n',
  };
  expect(await check(files)).toEqual(['missing-optional QUEUE scripts/seed.js:1']);
});

test('a closing bracket that is indented too little is not reported, as its tool takes it', async () => {
  const text = `${LAMBDA}      Environment: { Variables: { QUEUE: a } }\n      Policies: [\n        a\n   ]\n`;
  const { workspace, check } = await project({ ...APP, 'template.yaml': text });
  expect([workspace.skipped(), check('missing')]).toEqual([[], ['missing ABSENT src/a.js:1']]);
});

test.each([
  ['a.py', 'import aws_cdk\nFunction(environment={"bucket": b})\nProject(environment={"privileged": True})\n'],
  [
    'a.ts',
    "import 'aws-cdk-lib';\nnew l.Function(a, { environment: { bucket } });\nnew P({ environment: { privileged } });\n",
  ],
  ['a.tf', 'resource "a" "b" {\n  environment {\n    variables = { bucket = 1 }\n  }\n  env = { privileged = 1 }\n}\n'],
])("in %s, a name in lower case counts in a function's environment alone", async (file, text) => {
  const { index } = await project({ [file]: text });
  expect(index.definitionsIn(file).map(({ name }) => name)).toEqual(['bucket']);
});

describe('serverless.yml', () => {
  const READS =
    'provider:\n  a: ${env:ONE}\n  b: ${env:TWO, "b"}-${opt:c, env:THREE}\n  c: ${opt:c, "${env:FOUR}"} ${env:FIVE}\n';

  test('needs the names that have no fallback, from any env file beside it', async () => {
    const files = { '.env': '', '.env.prod': 'FIVE=1\n', 'serverless.yml': `useDotenv: true\n${READS}` };
    const { index, check } = await project(files);
    expect(index.readsIn('serverless.yml')).toHaveLength(5);
    expect(check('missing')).toEqual(['missing ONE serverless.yml:3']);
    expect(index.loadersOf('.env')).toEqual([]);
  });

  test("is not checked where the names come from the caller's shell", async () => {
    expect(await check({ '.env': '', 'serverless.yml': READS }, 'missing')).toEqual([]);
  });

  test('uses a key that it passes on, and may take names from another file', async () => {
    const text = 'provider:\n  environment:\n    ONE: ${env:ONE}\nfunctions: ${file(./functions.yml)}\n';
    const files = {
      ...APP,
      '.env': 'ONE=1\n',
      'serverless.yml': text,
      'functions.yml': 'a: { environment: { QUEUE: a } }',
    };
    expect(await check(files, 'missing', 'unused')).toEqual(['missing ABSENT src/a.js:1']);
  });
});

describe('rename', () => {
  test.each([
    [
      'serverless.yml',
      'provider:\n  environment:\n    «QUEUE»: ${env:«QUEUE»}\nx: a/${self:provider.environment.«QUEUE»}\n',
    ],
    ['serverless.yml', 'custom:\n  QUEUE: a\nprovider:\n  environment:\n    «QUEUE»: ${self:custom.QUEUE}\n'],
    [
      'template.yaml',
      `Parameters:\n  QUEUE:\n    Type: String\n${LAMBDA}      Role: !Sub a-\${QUEUE}\n      Environment:\n        Variables:\n          «QUEUE»: !Ref QUEUE\n`,
    ],
    [
      'serverless.yml',
      'custom:\n  all:\n    «QUEUE»: a\nprovider:\n  environment: ${self:custom.all}\nx: ${self:custom.all.«QUEUE»}\n',
    ],
    ['a.tf', 'variable "QUEUE" {}\nlocals {\n  env = { «QUEUE» = var.QUEUE }\n}\n'],
    [
      'render.yaml',
      'services:\n  - envVars: [{ key: «QUEUE» }]\n  - envVars:\n      - key: «QUEUE»\n        fromService: { envVarKey: «QUEUE» }\n',
    ],
    ['a.ts', "import 'aws-cdk-lib';\nconst QUEUE = 1;\nnew F({ environment: { «QUEUE» } });\n"],
  ])('changes what means the variable in %s, and nothing else', async (file, marked) => {
    const edited = await renamed({ [file]: marked.replace(/[«»]/g, '') });
    expect(edited[file]).toBe(
      marked.replace('environment: { «QUEUE» }', 'environment: { JOBS: QUEUE }').replaceAll('«QUEUE»', 'JOBS'),
    );
  });

  test("is refused where Render copies it from a stock image's service", async () => {
    const text = `services:
  - image: { url: redis }
    envVars: [{ key: QUEUE }]
  - envVars: [{ key: QUEUE, fromService: { envVarKey: QUEUE } }]\n`;
    await expect(renamed({ 'render.yaml': text })).rejects.toThrow('one of several services');
  });
});
