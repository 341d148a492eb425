import { expect, test } from 'vitest';
import { check } from '../support/project.ts';

const packageWith = (name: string) => ({ 'package.json': JSON.stringify({ dependencies: { [name]: '1' } }) });

test.each([
  ['MODE', 'a.ts', 'use(import.meta.env.MODE);', {}],
  ['SITE', 'a.ts', 'use(import.meta.env.SITE);', packageWith('astro')],
  ['BASE_URL', 'a.js', 'use(process.env.BASE_URL);', packageWith('@vue/cli-service')],
  ['PUBLIC_URL', 'a.js', 'use(process.env.PUBLIC_URL);', packageWith('react-scripts')],
  ['EXPO_OS', 'a.js', 'use(process.env.EXPO_OS);', packageWith('expo')],
  ['CONTEXT', 'a.js', 'use(process.env.CONTEXT);', { 'netlify.toml': '' }],
  ['SUPABASE_URL', 'supabase/functions/a/index.ts', "use(Deno.env.get('SUPABASE_URL')!);", {}],
  ['TARGET', 'build.rs', 'fn main() { std::env::var("TARGET").unwrap(); }', {}],
  ['BUNDLE_PATH', 'a.rb', 'ENV.fetch("BUNDLE_PATH")', { Gemfile: '' }],
  ['PID', 'src/main/resources/application.properties', 'a.name=${PID}', {}],
])('%s is given to %s, and not to a Python program beside it', async (name, file, text, others) => {
  const python = { 'app.py': `import os\nuse(os.environ["${name}"])\n` };
  expect(await check({ '.env': '', [file]: text, ...others }, 'missing')).toEqual([]);
  expect(await check({ '.env': '', ...python, ...(name === 'CONTEXT' ? {} : others) }, 'missing')).toEqual([
    `missing ${name} app.py:2`,
  ]);
});

test("Vite's names are not in process.env", async () => {
  const files = { '.env': '', 'server.js': 'connect(process.env.BASE_URL);', ...packageWith('vite') };
  expect(await check(files, 'missing')).toEqual(['missing BASE_URL server.js:1']);
});
