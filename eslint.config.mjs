import { createRequire } from 'node:module';

// The root package has no dependencies; the development tools belong to test/.
const require = createRequire(new URL('test/', import.meta.url));
const { defineConfig } = require('eslint/config');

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
  {
    files: ['server/src/**/*.ts'],
    ignores: ['server/src/{host,lsp,cli,precompile}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: '^node:(fs|child_process|net|https?)', message: 'Only host, lsp and cli do I/O.' },
            { regex: '^vscode-', message: 'Only lsp knows the protocol.' },
          ],
        },
      ],
    },
  },
);
