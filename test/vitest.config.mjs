import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [
    {
      name: 'queries-as-text',
      transform: (source, id) => (id.endsWith('.scm') ? `export default ${JSON.stringify(source)};` : undefined),
    },
  ],
  test: {
    // The real editors, the installed package and Windows need more than Node, so they have commands of their own.
    exclude: ['**/node_modules/**', 'demo/**', 'editors/**', 'package/**', 'windows/**'],
    testTimeout: 60_000,
  },
});
