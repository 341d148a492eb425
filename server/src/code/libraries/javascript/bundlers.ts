// Names that a bundler is told to put into the code: `define` of Vite, esbuild and webpack, and Next.js's `env`.
import { baseName } from '../../../text/path.ts';
import { define } from '../../interpreter/effects.ts';
import { spanOf, textOf, type Frame } from '../../interpreter/frame.ts';
import { literal } from '../../interpreter/text.ts';
import { unwrapped, walk, type Term } from '../../syntax/term.ts';
import type { Library } from '../library.ts';

const REPLACED = /^(['"](?:process|import\.meta)\.env)(?:\.(\w+))?['"]$/;

function defineKeys(value: Term, frame: Frame): void {
  const isStringified = value.kind === 'call' && value.target && textOf(value.target, frame) === 'JSON.stringify';
  const record = (isStringified && value.items?.[0]) || value;
  for (const item of record.kind === 'record' ? (record.items ?? []) : []) {
    const name = item.kind === 'name' ? item : item.name;
    if (name?.text) define(frame, literal(name.text, spanOf(name, frame)));
  }
}

function inspect(frame: Frame): void {
  const { parsed } = frame.module;
  const isNext = baseName(parsed.file).startsWith('next.');
  walk(parsed.statements, ({ kind, name, key, value }) => {
    if (kind !== 'entry' || !value) return;
    if (name?.text === 'define') frame.run.effects.push({ kind: 'inlining' });
    const [, holder, variable] = REPLACED.exec(key ? textOf(key, frame) : '') ?? [];
    if (key && variable)
      define(frame, literal(variable, { parsed, start: key.end - variable.length - 1, end: key.end - 1 }));
    else if (holder || (isNext && name?.text === 'env')) defineKeys(unwrapped(value), frame);
  });
}

export const bundlers: Library = {
  modules: [],
  configFiles: {
    names:
      /(^|\/)((next|vite|astro|rollup|rspack|rsbuild|tsup|esbuild|craco|vue|electron\.vite)\.config|webpack|config-overrides)\.[\w.]+$/,
    inspect,
  },
};
