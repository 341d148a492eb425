import { describe, expect, test } from 'vitest';
import { check, project, type Files } from '../support/project.ts';

const manifest = (...names: string[]) =>
  JSON.stringify({ dependencies: Object.fromEntries(names.map((name) => [name, '1'])) });
const namesIn = async (files: Files, rule = 'not-in-browser') =>
  (await project(files)).findings(rule).map(({ name }) => name);
const client = (code: string) => `'use client';\n${code}\n`;

describe('Next.js', () => {
  const next = { 'package.json': manifest('next') };

  test('fills in only a name that is spelt out', async () => {
    const { check, fixes, preview } = await project({
      ...next,
      'lib/setting.ts': 'export const setting = (name: string) => process.env[name];\n',
      'app/chat.tsx': client(`import { setting } from '../lib/setting';
const { NEXT_PUBLIC_A, NEXT_PUBLIC_B } = process.env;
use(setting('NEXT_PUBLIC_C'), process.env.NEXT_PUBLIC_D, process.env['NEXT_PUBLIC_E']);`),
      'app/page.tsx': 'const { NEXT_PUBLIC_F } = process.env;\n',
    });
    expect(check('not-in-browser')).toEqual([
      'not-in-browser NEXT_PUBLIC_A app/chat.tsx:3',
      'not-in-browser NEXT_PUBLIC_B app/chat.tsx:3',
      'not-in-browser NEXT_PUBLIC_C app/chat.tsx:4',
    ]);
    expect(preview(fixes('not-in-browser')[0]!)['app/chat.tsx']).toContain(
      'const NEXT_PUBLIC_A = process.env.NEXT_PUBLIC_A, NEXT_PUBLIC_B = process.env.NEXT_PUBLIC_B;\n',
    );
  });

  test('finds the directive below a comment, with a byte order mark and CRLF', async () => {
    const code = "\ufeff// A chat.\r\n'use client';\r\nconst { NEXT_PUBLIC_A } = process.env;\r\n";
    const { fixes, preview } = await project({ ...next, 'app/chat.tsx': code });
    expect(preview(fixes('not-in-browser')[0]!)['app/chat.tsx']).toContain('= process.env.NEXT_PUBLIC_A;\r\n');
  });

  test('a helper that takes the value from the page in the browser is right', async () => {
    const files = {
      ...next,
      'lib/setting.ts': `export function setting(name) {
  if (typeof window !== 'undefined') return window.SETTINGS[name];
  return process.env[name];
}\n`,
      'app/chat.tsx': client("import { setting } from '../lib/setting';\nuse(setting('NEXT_PUBLIC_A'));"),
    };
    expect(await namesIn(files)).toEqual([]);
  });

  test('a setting that is copied into a record counts only where the browser takes that member', async () => {
    const config = `import { z } from 'zod';
const env = z.object({ PAY_KEY: z.string(), SHOP: z.string() }).parse(process.env);
export const config = { title: 'a', pay: { key: env.PAY_KEY }, shop: { name: env.SHOP } };\n`;
    const page = client("import { config } from '../lib/config';\nshow(config.title, config.shop.name);");
    expect(await namesIn({ ...next, 'lib/config.ts': config, 'app/menu.tsx': page })).toEqual(['SHOP']);
  });

  test("a shared module's optional switch is a fault only once something sets it", async () => {
    const files = {
      ...next,
      'lib/trace.ts': "export function traces() { return process.env.TRACE === 'on'; }\n",
      'app/menu.tsx': client("import { traces } from '../lib/trace';\nshow(traces());"),
    };
    expect(await namesIn(files)).toEqual([]);
    expect(await namesIn({ ...files, '.env': 'TRACE=on' })).toEqual(['TRACE']);
  });

  test('of a module that both sides import, only what the browser uses counts', async () => {
    const { findings } = await project({
      ...next,
      'lib/api.ts': `export const SHOWN = process.env.SHOWN_URL;
export const KEPT = process.env.KEPT_URL;
const base = process.env.BASE_URL;
export const get = (path) => fetch(base + path);
export const sign = () => hash(process.env.SIGNING_KEY);
export const site = { title: process.env.SITE_TITLE, owner: process.env.SITE_OWNER };
const options = { id: process.env.MAP_ID };
export const map = createMap(options);\n`,
      'app/list.tsx': client(
        "import { SHOWN, get, site, map } from '../lib/api';\nexport const List = () => use(SHOWN, get('/'), site.title, map);",
      ),
      'app/page.tsx': "import { KEPT, sign, site } from '../lib/api';\nuse(KEPT, sign(), site.owner);\n",
    });
    const found = findings('not-in-browser');
    expect(found.map(({ name }) => name)).toEqual(['SHOWN_URL', 'BASE_URL', 'SITE_TITLE', 'MAP_ID']);
    expect(found.map(({ related }) => related?.[0]?.file)).toEqual(Array(4).fill('app/list.tsx'));
  });

  test('a name of the browser file is not the shared one that is spelt the same', async () => {
    const files = {
      ...next,
      'lib/text.ts': 'export const trim = (a) => a.trim();\nexport const log = (a) => post(process.env.LOG_URL, a);\n',
      'app/a.tsx': client("import { trim } from '../lib/text';\nconst log = useLog();\nlog(trim(a));"),
    };
    expect(await namesIn(files)).toEqual([]);
  });

  test("a schema's key counts where the browser uses it", async () => {
    const files = {
      ...next,
      'env.ts': `import { z } from 'zod';
const schema = z.object({ DB_URL: z.string(), REGION: z.string(), NEXT_PUBLIC_A: z.string() });
export const env = (process.env.SKIP_CHECKS ? schema : schema).parse({
  DB_URL: process.env.DB_URL, REGION: process.env.REGION, NEXT_PUBLIC_A: process.env.NEXT_PUBLIC_A });\n`,
      'app/map.tsx': client("import { env } from '../env';\nuse(env.REGION, env.NEXT_PUBLIC_A);"),
      'app/page.tsx': "import { env } from '../env';\nuse(env.DB_URL);\n",
    };
    expect(await namesIn(files)).toEqual(['REGION']);
  });

  test('a test of the side spares only the code that the server may run', async () => {
    const code = client(`export function a() { return typeof window === 'undefined' ? process.env.INNER_URL : ''; }
export function b() { if (typeof window !== 'undefined') return ''; return process.env.OWN_URL; }
export function c() { if (typeof window !== 'undefined') { track(process.env.TRACKER_ID); } }
export function d() { if (typeof window === 'undefined') return; track(process.env.REPLAY_ID); }
export function e() { return process.env.API_URL ?? process.env.NEXT_PUBLIC_API_URL; }`);
    expect(await namesIn({ ...next, 'app/a.tsx': code })).toEqual(['TRACKER_ID', 'REPLAY_ID']);
  });

  test("a page's data functions stay on the server", async () => {
    const page = `const table = process.env.TABLE;
export async function getServerSideProps() { return load(table, process.env.DB_URL); }
export default function Page() { return <p>{process.env.GREETING}</p>; }\n`;
    expect(await namesIn({ ...next, 'pages/index.tsx': page, 'pages/api/a.ts': 'use(process.env.B);\n' })).toEqual([
      'GREETING',
    ]);
  });

  test('offers the prefix, but never for a secret', async () => {
    const { fixes, preview } = await project({
      ...next,
      '.env': 'SHOP_NAME=corner\nPAY_SECRET=\n',
      'app/a.tsx': client('use(process.env.SHOP_NAME, process.env.PAY_SECRET);'),
    });
    expect(preview(fixes('not-in-browser', 'SHOP_NAME')[0]!)).toEqual({
      '.env': 'NEXT_PUBLIC_SHOP_NAME=corner\nPAY_SECRET=\n',
      'app/a.tsx': client('use(process.env.NEXT_PUBLIC_SHOP_NAME, process.env.PAY_SECRET);'),
    });
    expect(fixes('not-in-browser', 'PAY_SECRET')).toEqual([]);
  });

  test('follows an import that is added later', async () => {
    const { check, write } = await project({
      ...next,
      'lib/a.ts': 'export const url = process.env.A_URL;\n',
      'app/b.tsx': client(''),
    });
    expect(check('not-in-browser')).toEqual([]);
    await write({ 'app/b.tsx': client("import { url } from '../lib/a';\nuse(url);") });
    expect(check('not-in-browser')).toEqual(['not-in-browser A_URL lib/a.ts:1']);
  });
});

describe('Vite', () => {
  const vite = {
    'package.json': manifest('vite'),
    'index.html': '<script type="module" src="/src/main.js"></script>\n',
    'src/main.js': 'use(process.env.VITE_A, process.env.REACT_APP_B, process.env.NODE_ENV);\n',
    'src/export.js': 'use(process.env.DB_URL);\n',
  };

  test('leaves process.env empty', async () => {
    const { findings, fixes, preview } = await project(vite);
    expect(findings('not-in-browser').map(({ name }) => name)).toEqual(['VITE_A', 'REACT_APP_B']);
    expect(preview(fixes('not-in-browser')[0]!)['src/main.js']).toContain('use(import.meta.env.VITE_A, ');
  });

  test('unless its configuration fills it', async () => {
    const config = "export default { define: { 'process.env.VITE_A': '1' } };\n";
    expect(await namesIn({ ...vite, 'vite.config.js': config })).toEqual(['REACT_APP_B']);
  });

  test('does not load the env files beside its configuration once it has an envDir', async () => {
    const files = {
      'package.json': manifest('vite'),
      'vite.config.ts': "export default { envDir: 'env' };\n",
      '.env': 'VITE_A=1\n',
      'env/.env': 'VITE_B=1\n',
      'src/main.ts': 'use(import.meta.env.VITE_A, import.meta.env.VITE_B);\n',
    };
    expect(await namesIn(files)).toEqual(['VITE_A']);
  });

  test('loads the env files of envDir', async () => {
    const files = {
      'package.json': manifest('vite'),
      '.env': 'OTHER=1\n',
      'web/vite.config.ts': "export default { root: 'site', envDir: '../../vars' };\n",
      'vars/.env': 'VITE_A=1\n',
      'web/site/main.ts': 'use(import.meta.env.VITE_A, import.meta.env.VITE_B);\n',
    };
    expect(await check(files, 'missing')).toEqual(['missing VITE_B web/site/main.ts:1']);
  });
});

test("Expo's screens get only its prefix, and its API routes everything", async () => {
  const code = 'use(process.env.API_URL, process.env.EXPO_PUBLIC_A, process.env.EXPO_OS);\n';
  const files = { 'package.json': manifest('expo'), 'app/index.tsx': code, 'app/pay+api.ts': code };
  expect(await check(files, 'not-in-browser')).toEqual(['not-in-browser API_URL app/index.tsx:1']);
});

test("SvelteKit's public and private modules each have their own names", async () => {
  const files = {
    'package.json': manifest('@sveltejs/kit', 'vite'),
    'src/routes/+page.server.ts': "import { env } from '$env/dynamic/private';\nuse(env.PUBLIC_A, env.B);\n",
    'src/routes/+page.svelte': "<script>\nimport { key } from '$lib/key';\n</script>\n",
    'src/lib/key.ts': "import { C } from '$env/static/private';\nexport const key = C;\n",
    'src/lib/name.ts': "import { env } from '$env/dynamic/public';\nuse(env.D, env.PUBLIC_E);\n",
    'src/lib/server/all.ts': `import { env as open } from '$env/dynamic/public';
import { env as closed } from '$env/dynamic/private';
const all = { ...open, ...closed };
use(all.F, all.PUBLIC_G);\n`,
  };
  expect(await namesIn(files)).toEqual(['C', 'D', 'PUBLIC_A']);
});

test('Qwik, WXT and electron-vite have prefixes of their own', async () => {
  const reads = (...names: string[]) => `use(${names.map((name) => `import.meta.env.${name}`).join()});\n`;
  const qwik = { 'package.json': manifest('@builder.io/qwik', 'vite'), 'src/a.ts': reads('PUBLIC_A', 'VITE_B', 'C') };
  expect(await namesIn(qwik)).toEqual(['C']);
  const wxt = { 'package.json': manifest('wxt', 'vite'), 'src/a.ts': reads('WXT_A', 'FIREFOX', 'C') };
  expect(await namesIn(wxt)).toEqual(['C']);
  const electron = {
    'package.json': manifest('electron-vite', 'vite'),
    'src/main/a.ts': reads('MAIN_VITE_A', 'VITE_B'),
    'src/renderer/a.ts': reads('RENDERER_VITE_C', 'MAIN_VITE_D'),
  };
  expect(await namesIn(electron)).toEqual(['MAIN_VITE_D']);
});

describe("exposed-secret in a bundler's configuration", () => {
  const withDefine = (define: string, prefix = "''") => ({
    'package.json': manifest('vite'),
    'index.html': '<script type="module" src="/main.js"></script>\n',
    'main.js': 'use(process.env.API_KEY, __HAS_KEY__);\n',
    'vite.config.js': `import { defineConfig, loadEnv } from 'vite';
export default defineConfig(({ mode }) => {
  const env = loadEnv(mode, '.', ${prefix});
  return { define: { ${define} } };
});\n`,
  });

  test.each([
    ["'process.env': process.env", ['']],
    ["'process.env': JSON.stringify({ ...env })", ['']],
    ["'process.env': {}", []],
    ["'process.env.API_KEY': JSON.stringify(env.OPENAI_API_KEY)", ['OPENAI_API_KEY']],
    ["'process.env.NOT_ASKED_FOR': JSON.stringify(env.OPENAI_API_KEY)", []],
    ["'settings.API_KEY': JSON.stringify(env.OPENAI_API_KEY)", []],
    ['__HAS_KEY__: JSON.stringify(!!env.OPENAI_API_KEY)', []],
    ["'process.env.API_KEY': JSON.stringify(env.MAPS_KEY)", []],
  ])('%s', async (define, names) => {
    expect(await namesIn(withDefine(define), 'exposed-secret')).toEqual(names);
  });

  test('the names under a prefix are not the whole environment', async () => {
    expect(await namesIn(withDefine("'process.env': env", "'VITE_'"), 'exposed-secret')).toEqual([]);
  });

  test("next.config's env ships a secret only where browser code asks for it", async () => {
    const files = {
      'package.json': manifest('next'),
      'next.config.js': 'module.exports = { env: { A_SECRET: process.env.A_SECRET, B_SECRET: process.env.B_SECRET } };',
      'app/a.tsx': client('use(process.env.A_SECRET);'),
      'app/page.tsx': 'use(process.env.B_SECRET);\n',
    };
    expect(await check(files, 'exposed-secret')).toEqual(['exposed-secret A_SECRET next.config.js:1']);
  });
});

test('a Vite plugin that fills import.meta.env itself needs no prefix', async () => {
  const files = { 'package.json': manifest('vite'), 'src/a.ts': 'use(import.meta.env.API_URL);\n' };
  expect(await namesIn(files)).toEqual(['API_URL']);
  expect(await namesIn({ ...files, 'vite.config.ts': "import fill from '@import-meta-env/unplugin';\n" })).toEqual([]);
});

test("SvelteKit's remote functions run on the server", async () => {
  const files = {
    'package.json': manifest('@sveltejs/kit', 'vite'),
    'src/routes/+page.svelte': "<script>\nimport { load } from './data.remote';\n</script>\n",
    'src/routes/data.remote.ts': "import { A } from '$env/static/private';\nexport const load = query(() => A);\n",
  };
  expect(await namesIn(files)).toEqual([]);
});

test('a plugin may define the name that it is called after', async () => {
  const files = {
    'package.json': manifest('vite'),
    'vite.config.js': "import version from 'vite-plugin-package-version';",
    'src/a.js': 'use(import.meta.env.PACKAGE_VERSION, import.meta.env.OTHER);',
  };
  expect(await namesIn(files)).toEqual(['OTHER']);
});

test('a page that has a request runs on the server', async () => {
  const page = (test: string) => ({
    'package.json': manifest('next'),
    'pages/_app.js': `export default function App(ctx) { if (${test}) use(process.env.API); }`,
  });
  expect(await namesIn(page('ctx.req'))).toEqual([]);
  expect(await namesIn(page('ctx.res'))).toEqual([]);
  expect(await namesIn(page('ctx.ready'))).toEqual(['API']);
});

test.each([
  ['typeof window === "undefined" ? process.env : window.__ENV', []],
  ['process.env', ['NEXT_PUBLIC_URL']],
])('a schema that is filled from %s', async (source, names) => {
  const files = {
    'package.json': manifest('next'),
    'env.js': `import { createEnv } from '@t3-oss/env-core';\nimport { z } from 'zod';
export const env = createEnv({ client: { NEXT_PUBLIC_URL: z.string() }, runtimeEnv: ${source} });`,
    'app/chat.jsx': client("import { env } from '../env.js';\nuse(env.NEXT_PUBLIC_URL);"),
  };
  expect(await namesIn(files)).toEqual(names);
});

test("an Nx application's configuration lies beside its project.json", async () => {
  const files = {
    'package.json': manifest('next'),
    'apps/shop/project.json': '{}',
    'apps/shop/next.config.js': 'module.exports = { env: { SHOP_URL: process.env.SHOP_URL } };',
    'apps/shop/app/till.tsx': client('use(process.env.SHOP_URL, process.env.TILL_URL);'),
  };
  expect(await namesIn(files)).toEqual(['TILL_URL']);
});

test('what a loader reads reaches the browser as data', async () => {
  const root = `export function loader() { const PAGE = { API_URL: process.env.API_URL }; return { PAGE }; }
export default function App() { const { PAGE } = useLoaderData(); return use(PAGE.API_URL, process.env.TILL_URL); }`;
  const files = { 'package.json': manifest('@react-router/dev', 'vite'), 'app/root.tsx': root };
  expect(await namesIn(files)).toEqual(['TILL_URL']);
});
