import { expect, test } from 'vitest';
import { check } from '../support/project.ts';

/** A module among the tools is the application's only if the application is seen to import it. */
const files = {
  '.env.example': '',
  'package.json': '{ "workspaces": ["scripts/*"] }',
  'tsconfig.json':
    '{ "compilerOptions": { "paths": { "@/*": ["./*"], "@cash/main": ["scripts/kit/cash/index.js"] } } }',
  'scripts/kit/package.json': '{ "name": "@shop/kit", "exports": { "./pay": "./cash/index.js" } }',
  'scripts/kit/cash/index.js': 'if (!process.env.KEY) throw new Error();',
};

test.each([
  ['import "./scripts/kit/cash";', true],
  ['import "./scripts/kit/cash/";', true],
  ["import{a}from'./scripts/kit/cash/index.js'", true],
  ['import {\r\n  a,\r\n} from\r\n  "@/scripts/kit/cash/index";', true],
  ['export * from "@shop/kit/pay";', true],
  ['import "@cash/main";', true],
  ['const a = require (\n`./scripts/kit/cash`);', true],
  ['await import("./scripts/kit/cash");', true],
  ['await import(\n  /* chunk: "cash" */\n  // Late.\n  "./scripts/kit/cash"\n);', true],
  ['import "./scripts/./other/../kit//cash/index";', true],
  ['import "./scripts/kit/cash/other.js";', false],
  ['show("./scripts/kit/cash");', false],
])('%j imports it: %s', async (main, isImported) => {
  expect(await check({ ...files, 'main.js': main }, 'missing')).toHaveLength(isImported ? 1 : 0);
});

test.each([
  ['../../scripts/kit/cash', 'src/pages/a.js'],
  ['../../../scripts/kit/cash/index.js', 'src/[id]/été 1/a.ts'],
  ['../../scripts/kit/cash', 'src/index/index.tsx'],
])('%s leads there from %s', async (specifier, file) => {
  expect(await check({ ...files, [file]: `import "${specifier}";` }, 'missing')).toHaveLength(1);
});
