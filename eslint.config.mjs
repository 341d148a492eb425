import { createRequire } from 'node:module';

// The root package has no dependencies; the development tools belong to test/.
const require = createRequire(new URL('test/', import.meta.url));
const { defineConfig } = require('eslint/config');

/** The folders of server/src/. Each row may import only from itself and the rows above it. */
const LAYERS = [
  ['text', 'facts'],
  ['knowledge'],
  ['incremental'],
  ['sources', 'code'],
  ['files'],
  ['model'],
  ['secrets', 'values'],
  ['rules'],
  ['features'],
  ['session'],
  ['host'],
  ['lsp', 'cli', 'precompile'],
];
const DO_IO = ['host', 'lsp', 'cli', 'precompile'];
const rowOf = (folder) => LAYERS.findIndex((row) => row.includes(folder));

/** An import that climbs from a file this deep in its layer to the top of server/src/, and then takes this path. */
const fromTop = (depth, path) => `^${'\\.\\./'.repeat(depth)}${path}`;

function importRulesFor(folder, depth) {
  const row = rowOf(folder);
  const below =
    row === LAYERS.length - 1 ? LAYERS[row].filter((other) => other !== folder) : LAYERS.slice(row + 1).flat();
  const modelsFace = folder === 'session' ? 'index|model|options' : 'index';
  return [
    {
      regex: fromTop(depth, `(${below.join('|')})/`),
      message: `${folder}/ may not import it: see docs/architecture.md.`,
    },
    row > rowOf('model') && {
      regex: fromTop(depth, `model/(?!(${modelsFace})\\.ts)`),
      message: 'Ask the model through its Index.',
    },
    !DO_IO.includes(folder) && {
      regex: '^node:(fs|child_process|net|https?)',
      message: 'Only host, lsp and cli do I/O.',
    },
    folder !== 'lsp' && { regex: '^vscode-', message: 'Only lsp knows the protocol.' },
  ].filter(Boolean);
}

const layerRules = LAYERS.flat().flatMap((folder) =>
  [1, 2, 3, 4].map((depth) => ({
    files: [`server/src/${folder}/${'*/'.repeat(depth - 1)}*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: importRulesFor(folder, depth) }] },
  })),
);

export default defineConfig(
  { ignores: ['**/dist/', '.cache/', 'test/demo/'] },
  require('@eslint/js').configs.recommended,
  require('typescript-eslint').configs.recommended,
  { languageOptions: { globals: require('globals').node } },
  { files: ['**/*.mjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['server/src/**/*.ts', 'clients/*/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  layerRules,
);
