import fs from 'node:fs';
import { expect, test } from 'vitest';
import { planRename, renameEdits } from '../../server/src/features/renaming/rename.ts';
import { LineIndex } from '../../server/src/text/line-index.ts';
import { editorOn, PATIENTLY } from '../support/editor.ts';
import { project } from '../support/project.ts';

/** Renames the first key of the first file, and gives the text of each file that changes. */
async function renamed(files: Record<string, string>, newName = 'NEW') {
  const { index, preview } = await project(files);
  const [file, text] = Object.entries(files)[0]!;
  const plan = (await planRename(index, file, new LineIndex(text).positionAt(1)))!;
  return preview({ title: '', safe: false, edits: renameEdits(index, plan, newName) });
}

const OLD = { '.env': 'OLD=1\n', 'a.js': 'use(process.env.OLD);\n' };
const SHOP = { '.env': 'OLD_URL=1\n', 'a.js': 'use(process.env.OLD_URL);\n' };
const PYDANTIC = {
  '.env': 'DB_URL=1\n',
  'config.py': `from pydantic_settings import BaseSettings
class Settings(BaseSettings):
    db_url: str
    def connect(self): pass
settings = Settings()\n`,
};
const viper = (name: string, key: string) => ({
  '.env': `${name}=1\n`,
  'main.go': `package main\nimport "github.com/spf13/viper"
func main() {\n\tviper.AutomaticEnv()\n\tviper.SetDefault("${key}", "a")\n\tuse(viper.GetString("${key}"))\n}\n`,
});
const compose = (service: string) => ({ 'compose.yaml': `services:\n  one:\n${service.replace(/^/gm, '    ')}\n` });

test('it changes code, env files, templates and deployment files, and no sibling package', async () => {
  expect(
    await renamed({
      'app/.env': 'OLD=1\n# OLD=0\nDERIVED=${OLD}/x\n',
      'app/.env.example': 'OLD=\n',
      'app/Dockerfile': 'FROM node\nENV OLD=2\n',
      'app/a.ts': 'const { OLD } = process.env;\nuse(OLD, "OLD"); // process.env.OLD\n',
      'app/b.py': 'import os\nKEY = "OLD"\nx = os.environ[KEY]\n',
      'other/.env': 'OLD=2\n',
      'other/c.js': 'use(process.env.OLD);\n',
    }),
  ).toEqual({
    'app/.env': 'NEW=1\n# NEW=0\nDERIVED=${NEW}/x\n',
    'app/.env.example': 'NEW=\n',
    'app/Dockerfile': 'FROM node\nENV NEW=2\n',
    'app/a.ts': 'const { NEW: OLD } = process.env;\nuse(OLD, "OLD"); // process.env.OLD\n',
    'app/b.py': 'import os\nKEY = "NEW"\nx = os.environ[KEY]\n',
  });
});

test("it changes PHP, Blade and Symfony's configuration, and leaves what only shares the name", async () => {
  const files = (name: string) => ({
    '.env': `${name}=1\n`,
    'a.php': `<?php\nconst KEY = '${name}';\nputenv('${name}=2');\n$OLD_URL = $_ENV[KEY] ?? "$_SERVER[${name}]";\necho "$OLD_URL \${OLD_URL}", C::OLD_URL;\n`,
    'a.blade.php': `{{ env('${name}') }} {{ $OLD_URL }}\n`,
    'a.twig': `{{ getenv('${name}') }}\n`,
    'install.php': `<?php\n$answers = ['${name}' => 1];\n$answers['${name}'] = ask();\n$this->writeToEnvironment($answers);\n`,
    'config/services.yaml': `parameters:\n  env(${name}): 1\n  'env(${name})': 1\n  a: '%env(int:${name})%'\n`,
    'phpunit.xml': `<php><env name="${name}" value="1"/><server name="${name}" value="1"/></php>\n`,
  });
  expect(await renamed(files('OLD_URL'), 'NEW_URL')).toEqual(files('NEW_URL'));
});

test("it changes Kotlin, Ktor's files and Gradle's scripts, and leaves a template's own names", async () => {
  const files = (name: string) => ({
    '.env': `${name}=1\n`,
    'src/main/kotlin/A.kt': `import io.ktor.server.application.*
import org.springframework.beans.factory.annotation.Value
const val KEY = "${name}"
class A(@Value("\\\${${name}:x}") val a: String, @Value($$"\${${name}}") val b: String)
fun Application.module() {
  val OLD_URL = System.getenv(KEY) ?: environment.config.property("a").getString()
  println("$OLD_URL \${OLD_URL}")
}
`,
    'src/main/resources/application.conf': `a = \${?${name}}\n`,
    'src/main/resources/application-prod.yaml': `ktor:\n  a: "$${name}:x"\n`,
    'build.gradle.kts': `val a = providers.environmentVariable("${name}")\n`,
    'lib/build.gradle': `a = System.env.${name}\n`,
  });
  expect(await renamed(files('OLD_URL'), 'NEW_URL')).toEqual(files('NEW_URL'));
});

test('a shared package takes every scope that depends on it along', async () => {
  const app = (name: string) => ({
    [`${name}/.env`]: 'OLD=1\n',
    [`${name}/package.json`]: JSON.stringify({ name, dependencies: { shared: 'workspace:*' } }),
  });
  const shared = { 'shared/package.json': '{"name":"shared"}', 'shared/a.js': 'use(process.env.OLD);\n' };
  expect(Object.keys(await renamed({ ...app('one'), ...app('two'), ...shared }))).toEqual([
    'one/.env',
    'shared/a.js',
    'two/.env',
  ]);
});

test("a stock image's key and a workflow's secret keep their own names", async () => {
  const workflow = (name: string) =>
    `on: push\njobs:\n  a:\n    env:\n      ${name}: \${{ secrets.OLD }}\n    steps:\n      - run: npm test\n`;
  const service = (name: string) => compose(`image: postgres\nenvironment:\n  OLD: \${${name}}`);
  expect(await renamed({ ...OLD, ...service('OLD'), '.github/workflows/a.yml': workflow('OLD') })).toMatchObject({
    ...service('NEW'),
    '.github/workflows/a.yml': workflow('NEW'),
  });
});

test('a Django setting keeps its own name', async () => {
  const settings = (name: string) => `import os\nOLD = os.environ["${name}"]\n`;
  const files = { '.env': 'OLD=1\n', 'settings.py': settings('OLD'), 'views.py': 'use(settings.OLD)\n' };
  expect(await renamed(files)).toEqual({ '.env': 'NEW=1\n', 'settings.py': settings('NEW') });
});

test("a helper's prefix stays in the helper", async () => {
  const code = (key: string) => `const get = (key) => process.env['APP_' + key];\nuse(get('${key}'));\n`;
  const files = { '.env': 'APP_OLD=1\n', 'a.js': code('OLD') };
  expect(await renamed(files, 'APP_NEW')).toEqual({ '.env': 'APP_NEW=1\n', 'a.js': code('NEW') });
  await expect(renamed(files, 'NEW')).rejects.toThrow('puts "APP_" before');
});

test.each([
  ['env.d.ts', 'interface ProcessEnv {\n  «»?: string;\n}\ninterface Other {\n  OLD: string;\n}\n'],
  ['env.schema.json', '{ "properties": { "«»": { "type": "string" } }, "required": ["A", "«»"] }'],
  ['.envls.json', '{ "secrets": { "names": ["«»"] } }'],
  ['Dockerfile', 'FROM node\nARG «»\nENV «»=$«»\nRUN echo ${«»}\n'],
  [
    'app.yaml',
    `apiVersion: v1
kind: ConfigMap
metadata: { name: ours }
data: { «»: a }
---
apiVersion: v1
kind: Pod
spec:
  containers:
    - args: ["$(«»)"]
      env:
        - { name: «», valueFrom: { configMapKeyRef: { name: ours, key: «» } } }
        - { name: OTHER, valueFrom: { secretKeyRef: { name: theirs, key: OLD } } }
`,
  ],
  ['b.js', 'const env = { OLD: process.env.«» };\nconst { «»: OLD } = process.env;\nuse(`${OLD}`);\n'],
])('it takes along what means the variable in %s, and no more', async (file, text) => {
  const after = await renamed({ ...OLD, [file]: text.replaceAll('«»', 'OLD') });
  expect(after[file]).toBe(text.replaceAll('«»', 'NEW'));
});

/** «» marks each place that must change, and no other may. */
async function expectRenamed(files: Record<string, string>, [from, to] = ['OLD_URL', 'NEW_URL']) {
  const filled = (name: string) =>
    Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replaceAll('«»', name)]));
  expect({ ...filled(from), ...(await renamed(filled(from), to)) }).toEqual(filled(to));
}

const MARKED = { '.env': '«»=1\n', 'a.js': 'use(process.env.«»);\n' };

test.each([
  ['package.json', '{ "scripts": { "sql": "psql $«»", "dev": "cross-env «»=a node a.js", "win": "echo %«»%" } }'],
  ['Makefile', '«» ?= a\nifdef «»\ndump:\n\tpg_dump $(«») $$«» > backups/OLD_URL.sql\nendif\n'],
  ['run.sh', '«»=$(load "«»")\nexport «»\n: "${«»:?«» is required}"\nsed -i "s|^«»=.*|«»=b|" .env\n'],
  ['deploy', '#!/bin/sh\nwrangler secret put «»\ngh secret set OLD_URL\n'],
  ['run.ps1', 'Write-Host $env:«»\n'],
  ['turbo.json', '{ "globalEnv": ["«»"], "tasks": { "build": { "env": ["«»", "!«»"] } } }'],
  ['fly.toml', '[env]\n«» = "a"\n'],
  ['render.yaml', 'services:\n  - envVars:\n      - key: «»\n'],
  ['.vscode/launch.json', '{ "configurations": [{ "env": { "«»": "${env:«»}" } }] }'],
  ['schema.prisma', 'datasource db {\n  url = env("«»")\n}\n'],
  ['views/a.html.erb', '<p>Set OLD_URL, which is <%= ENV["«»"] %></p>\n'],
  ['index.html', '<a href="%«»%" id="OLD_URL">OLD_URL</a>\n'],
  ['Caddyfile', 'reverse_proxy {$«»}\n'],
  ['main.tf', 'variable "OLD_URL" {}\nenvironment = {\n  «» = var.OLD_URL\n}\n'],
  ['a.php', '<?php $OLD_URL = getenv("«»");\n'],
  ['locales/en.json', '{ "OLD_URL": "Please set OLD_URL" }'],
  ['b.js', 'throw new Error("«» is not set");\nlocalStorage.getItem("OLD_URL");\n'],
  ['b.js', "execSync('psql $«»');\nspawn('a', { env: { «»: '1' } });\ndelete process.env.«»;\n"],
  ['b.js', "const childEnv = { «»: '1' };\nspawn('a', { env: childEnv });\nfork('a', { ...process.env, «»: 1 });\n"],
  ['b.tsx', "const OLD_URL = process.env.«»;\nconst a = <p>Don't {OLD_URL} {`${b ? `c` : OLD_URL}`}</p>;\n"],
  ['vite.config.js', "export default { define: { 'process.env.«»': '1' } };\n"],
  ['a.test.js', "vi.stubEnv('«»', 'a');\nrun(fakeOf({ «»: 'a' }));\nexpect(run).toThrow('«»');\n"],
  ['test_a.py', "patch.dict(os.environ, {'«»': '1'})\npatch.dict(os.environ, «»='1')\nmonkeypatch.delenv('«»')\n"],
  ['a_test.go', 'package b\nvar all = append(base, "«»=1")\nfunc TestA(t *testing.T) { t.Setenv("«»", "a") }\n'],
  ['spec/a_spec.rb', 'with_env «»: "a" do\n  run\nend\n'],
  [
    '.github/workflows/a.yml',
    `on:
  workflow_call:
    secrets:
      OLD_URL: { required: true }
jobs:
  a:
    steps:
      - run: echo "«»=\${{ secrets.OLD_URL }}" >> $GITHUB_ENV
      - run: curl "$«»" \${{ env.«» }} \${{ vars.OLD_URL }}
      - run: docker run -e «»=\${{ secrets['OLD_URL'] }} shop
`,
  ],
])('it edits %s', (file, text) => expectRenamed({ ...MARKED, [file]: text }));

test('a name that is also a plain word changes only where it is surely the variable', () =>
  expectRenamed(
    {
      ...MARKED,
      'log.yaml': 'level: VERBOSE\nVERBOSE: a\nenv:\n  LEVEL: VERBOSE\n',
      'run.sh': '«»=1 node a.js --level VERBOSE\n',
      'b.js': "log(levels.VERBOSE, 'VERBOSE', 'VERBOSE is on');\n",
    },
    ['VERBOSE', 'CHATTY'],
  ));

test("a constant of the variable's name stays, and so does all that refers to it", () =>
  expectRenamed({
    '.env': '«»=1\n',
    'settings.py': 'import os\nOLD_URL = os.environ["«»"]\n',
    'test_a.py':
      'patch("settings.OLD_URL")\noverride_settings(OLD_URL="a")\npatch.object(settings, "OLD_URL")\nsetenv("«»", "a")\n',
  }));

test('a key that is also a local variable is written out', async () => {
  const code = (key: string) => `const OLD_URL = 'a';\nspawn('a', { env: { ${key} } });\n`;
  expect((await renamed({ ...SHOP, 'b.js': code('OLD_URL') }))['b.js']).toBe(code('NEW: OLD_URL'));
});

test("a stock image's key stays wherever the image is started", () =>
  expectRenamed(
    {
      ...MARKED,
      ...compose(
        'image: postgres\nenvironment:\n  POSTGRES_USER: ${«»}\nhealthcheck:\n  test: pg_isready -U $$POSTGRES_USER',
      ),
      Makefile:
        'db:\n\tdocker run --rm --name db \\\n\t  -e POSTGRES_USER=$(«») postgres:17\n\tdocker run -e «»=a shop\n',
      'a.test.js': "new GenericContainer('postgres').withEnvironment({ POSTGRES_USER: process.env.«» });\n",
    },
    ['POSTGRES_USER', 'DB_USER'],
  ));

test("a schema's key changes with every use, and a namesake stays", async () => {
  const files = (name: string, taken: string) => ({
    '.env': `${name}=1\n`,
    'env.ts': `import { createEnv } from '@t3-oss/env-core';\nimport { z } from 'zod';
export const env = createEnv({ server: { ${name}: z.url() }, runtimeEnv: { ${name}: process.env.${name} } });\n`,
    'a.ts': `import { env } from './env';\nconst { ${taken} } = env;\nuse(OLD_URL, env.${name}, env['${name}']);\n`,
    'b.ts': "const env = { OLD_URL: 'a' };\nuse(env.OLD_URL);\n",
  });
  const before = files('OLD_URL', 'OLD_URL');
  expect({ ...before, ...(await renamed(before, 'NEW_URL')) }).toEqual(files('NEW_URL', 'NEW_URL: OLD_URL'));
});

test('a field is spelt as its library expects', async () => {
  const python = (key: string, field: string) => ({
    '.env': `SHOP_${key}=1\n`,
    'config.py': `from pydantic_settings import BaseSettings, SettingsConfigDict
class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="shop_")
    ${field}: str
    @field_validator("${field}")
    def check(cls, value): return value
settings = Settings()\n`,
    'main.py': `from config import settings\nconnect(db_url=settings.${field})\n`,
  });
  expect(await renamed(python('DB_URL', 'db_url'), 'SHOP_BOOKS_URL')).toEqual(python('BOOKS_URL', 'books_url'));

  const go = (key: string, field: string, tag: string) => ({
    '.env': `APP_${key}=1\n`,
    'main.go': `package main\nimport "github.com/kelseyhightower/envconfig"\ntype Config struct {\n\t${field} string ${tag}\n}
func main() {\n\tvar c Config\n\tenvconfig.Process("app", &c)\n\tuse(c.${field})\n}\n`,
  });
  const split = '`split_words:"true"`';
  expect(await renamed(go('HOST', 'Host', split), 'APP_DB_HOST')).toEqual(go('DB_HOST', 'DbHost', split));
  expect(await renamed(go('HOST', 'Host', ''), 'APP_DB_HOST')).toEqual(go('DB_HOST', 'Db_Host', ''));
  await expect(renamed(go('HOST', 'Host', split), 'APP_A_B')).rejects.toThrow('would spell it "AB"');
  expect(await renamed(viper('DB_URL', 'db_url'), 'BOOKS_URL')).toEqual(viper('BOOKS_URL', 'books_url'));
});

test('a tagged field stays', () =>
  expectRenamed({
    '.env': '«»=1\n',
    'main.go': `package main\nimport "github.com/caarlos0/env/v11"\ntype Config struct {\n\tOldURL string \`env:"«»"\`\n}
func main() {\n\tvar c Config\n\tenv.Parse(&c)\n\tuse(c.OldURL)\n}\n`,
  }));

test('a name that a helper makes from the same text changes along', () =>
  expectRenamed({
    '.env': '«»=1\n«»_FILE=a\n',
    'a.js': "const secret = (name) => process.env[`${name}_FILE`] ?? process.env[name];\nuse(secret('«»'));\n",
  }));

test('it starts at a use, and leaves a member that stays to the server of its language', async () => {
  const editor = await editorOn({
    ...PYDANTIC,
    'a.py': 'from config import settings\nuse(settings.db_url)\n',
    'config.js': 'export const config = { url: process.env.DB_URL };\n',
    'a.js': "import { config } from './config.js';\nuse(config.url);\n",
  });
  for (const file of ['a.py', 'a.js']) editor.open(file);
  expect(await editor.ask('prepareRename', 'a.js', 'config.u')).toBeNull();
  expect(await editor.ask('prepareRename', 'a.py', 'settings.d')).toMatchObject({ placeholder: 'DB_URL' });
  const edit = JSON.stringify(await editor.ask('rename', 'a.py', 'settings.d', { newName: 'BOOKS_URL' }));
  expect(edit.match(/books_url/gi)).toEqual(['BOOKS_URL', 'books_url', 'BOOKS_URL', 'books_url']);
});

test('packages that link to one env file change together, and that file once', async () => {
  const app = (name: string) => ({ [`${name}/package.json`]: '{}', [`${name}/a.js`]: OLD['a.js'] });
  const { root, index, workspace } = await project({ '.env': OLD['.env'], ...app('one'), ...app('two') });
  for (const link of ['one/.env', 'two/.env']) {
    fs.symlinkSync('../.env', `${root}/${link}`);
    workspace.diskChanged(link);
  }
  await workspace.settle();
  const plan = (await planRename(index, 'one/a.js', { line: 0, character: 17 }))!;
  expect(renameEdits(index, plan, 'NEW').map(({ file }) => file)).toEqual(['.env', 'one/a.js', 'two/a.js']);
});

test.each<[string, Record<string, string>, string?]>([
  ['only letters', OLD, 'a"b'],
  ['.env:2 already has', { ...OLD, '.env': 'OLD=1\nNEW=2\n' }],
  ['that name belongs to the platform', OLD, 'PATH'],
  ['it belongs to the platform', { '.env': 'NODE_ENV=a\n' }],
  ['b.js:1 computes a name', { ...OLD, '.env': 'OLD_A=1\n', 'b.js': "use(process.env['OLD_' + pick()]);\n" }],
  ['b.js:2 may mean it', { ...OLD, 'b.js': "use(process.env[pick()]);\nregister('OLD');\n" }],
  ['b.js:1 may mean it', { ...SHOP, 'b.js': 'export const connect = (given) => open(given.OLD_URL);\n' }],
  [
    'run.sh:1 passes it on to postgres',
    { '.env': 'POSTGRES_DB=a\n', 'run.sh': 'docker run --rm -e POSTGRES_DB postgres:17\n' },
  ],
  ['secrets.yaml:1 is encrypted', { ...SHOP, 'secrets.yaml': 'OLD_URL: ENC[AES256_GCM,data:AA==,type:str]\n' }],
  [
    'takes only the names that start with "OLD_"',
    { ...SHOP, 'b.js': "use(Object.keys(process.env).filter((key) => key.startsWith('OLD_')));\n" },
  ],
  ['reads it by that name', { '.env': 'NEXTAUTH_URL=a\n', 'package.json': '{"dependencies":{"next-auth":"4"}}' }],
  ['no longer reach the browser', { '.env': 'VITE_TITLE=a\n', 'a.js': 'use(import.meta.env.VITE_TITLE);\n' }],
  ['send a secret to the browser', { '.env': 'API_SECRET=a\n' }, 'VITE_API_SECRET'],
  ['passes it on', { ...OLD, ...compose('image: postgres\nenvironment:\n  - OLD') }],
  ['gives .env to a program', { ...OLD, ...compose('image: someone/db\nenv_file: .env') }],
  ['.env.local cannot be read', { ...OLD, '.env.local': 'x'.repeat(2 ** 21) }],
  ['b.py:1 may use the setting "db_url"', { ...PYDANTIC, 'b.py': 'def connect(given): return given.db_url\n' }],
  [
    'b.py:2 takes a setting by a computed key',
    { ...PYDANTIC, 'b.py': 'from config import settings\nuse(getattr(settings, pick()))\n' },
  ],
  ['"class" is a keyword', PYDANTIC, 'CLASS'],
  ['already has a member "connect"', PYDANTIC, 'CONNECT'],
  ['config.yaml:1 has its key "db_url" too', { ...viper('DB_URL', 'db_url'), 'config.yaml': 'db_url: a\n' }],
])('it refuses: %s', async (reason, files, newName) => {
  await expect(renamed(files, newName)).rejects.toThrow(reason);
});

test('over the protocol, it gives its reason, and has the files saved once the editor holds the result', async () => {
  const editor = await editorOn(OLD, { initializationOptions: { savesEdits: true } });
  editor.open('a.js');
  expect(await editor.ask('prepareRename', 'a.js', 'us')).toBeNull();
  expect(await editor.ask('prepareRename', 'a.js', 'OL')).toMatchObject({ placeholder: 'OLD' });
  await expect(editor.ask('rename', 'a.js', 'OL', { newName: '1' })).rejects.toThrow(/^"OLD" cannot be renamed to "1"/);
  const edit = await editor.ask('rename', 'a.js', 'OL', { newName: 'NEW' });
  expect(editor.heard('envls/didEdit')).toEqual([]);
  editor.apply(edit);
  await expect.poll(() => editor.heard('envls/didEdit'), PATIENTLY).toEqual([{ uris: [editor.uri('.env')] }]);
});

const DOTNET = {
  '.env': 'MAIL__HOST=1\n',
  'Shop.csproj': '<Project></Project>',
  'Program.cs': `Use(builder.Configuration["Mail:Host"], builder.Configuration.GetSection("Mail").Get<Mail>().Host);\n`,
  'Mail.cs': 'class Mail { public string Host { get; set; } }\n',
};

test("a key of .NET's configuration changes with its colons, its property and that property's uses", async () => {
  expect(await renamed(DOTNET, 'Mail__Relay')).toEqual({
    '.env': 'Mail__Relay=1\n',
    'Program.cs': DOTNET['Program.cs'].replaceAll('Host', 'Relay'),
    'Mail.cs': DOTNET['Mail.cs'].replace('Host', 'Relay'),
  });
  await expect(renamed(DOTNET, 'Post__Host')).rejects.toThrow('puts "Mail__" before');
  await expect(renamed(DOTNET, 'Mail__A__B')).rejects.toThrow('gives another name');
});

test('a key that appsettings.json has too, or that nameof spells, is refused', async () => {
  const withSettings = { ...DOTNET, 'appsettings.json': '{ "Mail": { "Host": "a" } }' };
  await expect(renamed(withSettings, 'Mail__Relay')).rejects.toThrow('appsettings.json');
  const code = 'Use(Environment.GetEnvironmentVariable(nameof(OLD)));';
  await expect(renamed({ '.env': 'OLD=1\n', 'Program.cs': code })).rejects.toThrow('derives its name');
});

test("a test's stand-in for the settings changes with the member, and a mocked constant of that name stays", async () => {
  const files = {
    '.env': 'OLD_URL=1\n',
    'env.ts': "import { z } from 'zod';\nexport const env = z.object({ OLD_URL: z.string() }).parse(process.env);\n",
    'constants.ts': "import { env } from './env';\nexport const OLD_URL = env.OLD_URL;\n",
    'a.test.ts': `const { mockEnv } = vi.hoisted(() => ({ mockEnv: { OLD_URL: 'a' } }));
vi.mock('./env', () => ({ env: mockEnv }));
mockEnv.OLD_URL = 'b';\n`,
    'prepare.ts': "vi.mock('./constants', () => ({ OLD_URL: 'a' }));\n",
  };
  expect(await renamed(files, 'NEW_URL')).toEqual({
    '.env': 'NEW_URL=1\n',
    'env.ts': files['env.ts'].replace('OLD', 'NEW'),
    'constants.ts': files['constants.ts'].replace('env.OLD', 'env.NEW'),
    'a.test.ts': files['a.test.ts'].replaceAll('OLD', 'NEW'),
  });
});

const SCHEMA = {
  '.env': '«»=1\nMAIL_HOST=a\nMAIL_PORT=1\n',
  'env.ts': `import { z } from 'zod';
export const env = z.object({ «»: z.string(), MAIL_HOST: z.string(), MAIL_PORT: z.string() }).parse(process.env);\n`,
};

test('a fixture stands for what it is spread into, also through a helper', () =>
  expectRenamed({
    ...SCHEMA,
    'constants.ts': "import { env } from './env';\nexport const OLD_URL = env.«»;\n",
    'constants.test.ts': `interface Mocked {\n  OLD_URL?: string;\n}
const BASE: Mocked = { OLD_URL: undefined };
const load = (overrides: Mocked = {}) => vi.doMock('./constants', () => ({ ...BASE, ...overrides }));
test('a', () => load({ OLD_URL: 'a' }));\n`,
    'env.test.ts': `const BASE = { «»: 'a' };
function load(overrides) {\n  vi.doMock('./env', () => ({ env: { ...BASE, ...overrides } }));\n}
test('a', () => load({ «»: 'b' }));\n`,
  }));

test.each([
  "const values: EnvFile = { «»: 'a', MAIL_HOST: 'b', MAIL_PORT: 'c' };\nwrite(values);\n",
  "export function fill(given) {\n  given.«» = 'a';\n  given.MAIL_HOST = 'b';\n  given.MAIL_PORT = 'c';\n}\n",
  "const more = { «»: 'a' };\nmore.MAIL_HOST = 'b';\nmore.MAIL_PORT = 'c';\nwrite(more);\n",
])("an installer's list of variables changes, with what takes from it: %s", (list) =>
  expectRenamed({ ...SCHEMA, 'install.ts': list, 'write.ts': "export const write = (env) => put('«»', env.«»);\n" }),
);

const LIST = "const values: EnvFile = { «»: 'a', MAIL_HOST: 'b', MAIL_PORT: 'c' };\n";

test.each<[string, Record<string, string>]>([
  ['has one other variable', { 'a.ts': "export function fill(a) {\n  a.«» = 'a';\n  a.MAIL_HOST = 'b';\n}\n" }],
  ['is only read', { 'a.ts': 'export const open = (answer) => use(answer.«», answer.MAIL_HOST, answer.MAIL_PORT);\n' }],
  ['is taken apart', { 'a.ts': `${LIST}const { «» } = values;\n` }],
  ['is exported', { 'a.ts': `export ${LIST}` }],
  ['has a namesake', { 'a.ts': LIST, 'b.ts': "const labels = { «»: 'Address' };\n" }],
])('it refuses over a list that %s', async (_, files) => {
  await expect(expectRenamed({ ...SCHEMA, ...files })).rejects.toThrow('envls cannot tell');
});

test("it refuses where code may put the name into the path of a store's entry, which stays", async () => {
  const files = {
    ...SCHEMA,
    'manifest.yml': 'secrets:\n  «»: /shop/secrets/OLD_URL\n',
    'install.ts': "for (const name of ['«»']) save(`/shop/secrets/${name}`);\n",
  };
  await expect(expectRenamed(files)).rejects.toThrow('install.ts:1 may also make a path that keeps the old name');
  await expectRenamed({ ...files, 'install.ts': "for (const name of ['«»']) ask(name);\n" });
});

test("the env file of the package's tests changes, and that of another package's tests stays", () =>
  expectRenamed({
    ...MARKED,
    'package.json': '{}',
    'tests/test.env': '«»=2\n',
    'other/package.json': '{}',
    'other/.env': 'OLD_URL=3\n',
    'other/tests/.env': 'OLD_URL=4\n',
  }));

test('a settings class that only another file makes is renamed', () =>
  expectRenamed({
    '.env': '«»=1\n',
    'config.py': 'from pydantic_settings import BaseSettings\nclass Settings(BaseSettings):\n    «»: str\n',
    'main.py': 'from config import Settings\nuse(Settings().«»)\n',
  }));

test.each(['`${kind}_HOST`', "'MAIL_' + part", '`MAIL_${part}_URL`'])(
  'the key %s cannot be the member, and is no obstacle',
  (key) => expectRenamed({ ...SCHEMA, 'a.ts': `import { env } from './env';\nuse(env[${key}]);\n` }),
);

test.each(['`${kind}_URL`', "'OLD_' + part", "flag ? 'A' + a : b"])('the key %s may be the member', async (key) => {
  const files = { ...SCHEMA, 'a.ts': `import { env } from './env';\nuse(env[${key}]);\n` };
  await expect(expectRenamed(files)).rejects.toThrow('computed key');
});

test('what a script takes from a parsed env file changes, unless the object may be something else', async () => {
  const script = 'let old = parseEnvFile(path);\nuse(old.«»);\n';
  await expectRenamed({ ...SCHEMA, 'setup.ts': script });
  await expectRenamed({ ...MARKED, 'setup.py': 'values = _read_env_file()\nuse(values.get("«»"))\n' });
  await expect(expectRenamed({ ...SCHEMA, 'setup.ts': `${script}old = ask();\n` })).rejects.toThrow('cannot tell');
});

test("a validator's name for another field stays with that field", () =>
  expectRenamed({
    '.env': '«»=1\n',
    'env.ts': `use(process.env[pick()]);
export class Settings {\n  OLD_URL = process.env.«»;\n  @RequiredWith('OLD_URL')\n  TOKEN = process.env.TOKEN;\n}\n`,
  }));

test('it refuses where it sees no read, and a key of that name may be in a schema that it does not know', async () => {
  const files = { '.env': '«»=1\n', 'a.ts': "import { load, text } from 'other';\nload({ «»: text() });\n" };
  await expect(expectRenamed(files)).rejects.toThrow('a.ts:2 may mean it');
});

test('an untyped object that is called the settings has their members, unless others have that member too', async () => {
  const files = { ...PYDANTIC, 'a.py': 'def open(self): return self._settings.db_url\n' };
  expect((await renamed(files, 'BOOKS_URL'))['a.py']).toBe('def open(self): return self._settings.books_url\n');
  const rival = { 'b.py': 'class UserSettings:\n    db_url: str\n' };
  await expect(renamed({ ...files, ...rival }, 'BOOKS_URL')).rejects.toThrow('a.py:1 may use the setting');
  const other = { 'a.py': 'def open(self): return self.model_config.db_url\n' };
  await expect(renamed({ ...files, ...other }, 'BOOKS_URL')).rejects.toThrow('a.py:1 may use the setting');
});

test('a key that is passed on from a list of the names in another file changes in that list', async () => {
  const files = {
    '.env': '«»=1\n',
    'config.py': `from pydantic_settings import BaseSettings
class Settings(BaseSettings):\n    «»: str\n    MAIL_HOST: str\nsettings = Settings()\n`,
    'check.py':
      'from config import settings\ndef lacking(names): return [n for n in names if not getattr(settings, n)]\n',
    'test_a.py': 'assert "«»" not in cli.os.environ\n',
  };
  await expect(expectRenamed(files)).rejects.toThrow('computed key');
  await expectRenamed({ ...files, 'plans.py': 'MAIL = Plan(["«»", "MAIL_HOST"])\n' });
});

test("a key of Fastify's settings changes where it is taken from the instance", () =>
  expectRenamed({
    '.env': '«»=1\n',
    'app.js': `import fastifyEnv from '@fastify/env';
export default (app) => app.register(fastifyEnv, { schema: { required: ['«»'], properties: { «»: { type: 'string' } } } });\n`,
    'till.js': 'export default (app) => connect(app.config.«»);\n',
  }));

test("a field that copies the member keeps its name, and a test's path to the member changes", async () => {
  const files = (field: string) => ({
    'a.py': `from config import settings
class Till:
    def __init__(self, given): self.db_url = given or settings.${field}
    def open(self): return self.db_url\n`,
    'test_a.py': `monkeypatch.setattr('shop.config.settings.${field}', 'a')\n`,
  });
  expect(await renamed({ ...PYDANTIC, ...files('db_url') }, 'BOOKS_URL')).toMatchObject(files('books_url'));
});

test("viper's default under the variable's own name changes", async () => {
  expect(await renamed(viper('DB_URL', 'DB_URL'), 'BOOKS_URL')).toEqual(viper('BOOKS_URL', 'BOOKS_URL'));
});

test("Flask's config keeps the name of the field that fills it", () =>
  expectRenamed({
    '.env': '«»=1\n',
    'config.py': "import os\nuse(os.getenv(pick()))\nclass Config:\n    OLD_URL = os.getenv('«»')\n",
    'a.py': "def open(): return current_app.config['OLD_URL']\n",
  }));

test('a placeholder changes in the Spring property of its own name, unless a profile relies on that name', async () => {
  const files = {
    '.env': '«»=1\n',
    'pom.xml': '<project/>',
    'src/main/resources/application.yml': 'old:\n  url: ${«»}\n',
  };
  await expectRenamed(files);
  const profile = { 'src/main/resources/application-dev.yml': 'old:\n  url: a\n' };
  await expect(expectRenamed({ ...files, ...profile })).rejects.toThrow('application-dev.yml');
});
