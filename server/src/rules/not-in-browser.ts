import { isTestFile } from '../code/file-kinds.ts';
import { bundlerOf } from './bundled-code.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

export const notInBrowser: Rule = {
  name: 'not-in-browser',
  severity: 'warning',
  summary: 'Browser code reads a name that the bundler will not expose.',
  explanation: `A bundler passes on only the names under its prefix. Any other is undefined in the browser, whatever the env
file says. Give the variable the prefix or, if it is a secret, read it on the server.

\`\`\`js
'use client';
fetch(process.env.API_URL); // Next.js needs NEXT_PUBLIC_API_URL
\`\`\`

This covers Next.js, Vite, SvelteKit, Astro, Create React App and Vue CLI. Nothing is reported where the bundler's
configuration names the variable or changes the prefix.`,

  check(file, index) {
    const reads = isTestFile(file) ? [] : index.readsIn(file).filter(({ accessor, declared }) => accessor && !declared);
    const accessors = new Set(reads.map(({ accessor }) => accessor!));
    return [...accessors].flatMap((accessor) => {
      const { bundler, config = '' } = bundlerOf(file, accessor, index) ?? {};
      if (!bundler) return [];
      const runsOnBothSides = /typeof window|import\.meta\.env\.SSR/.test(index.textOf(file) ?? '');
      const configured = new Set(config.match(/\w+/g));
      return reads
        .filter((read) => read.accessor === accessor && !bundler.prefixes.some((one) => read.name.startsWith(one)))
        .filter(({ name }) => !bundler.builtIn?.test(name) && !configured.has(name) && !runsOnBothSides)
        .map((read) =>
          problemAt(
            read,
            `is undefined in the browser: ${bundler.name} exposes only names that start with ${bundler.prefixes[0]}`,
          ),
        );
    });
  },
};
