import { isTestFile } from '../code/file-kinds.ts';
import type { Definition } from '../facts/definition.ts';
import type { Fix, Problem } from '../facts/finding.ts';
import type { Read } from '../facts/read.ts';
import { BROWSER_PREFIXES } from '../knowledge/browser-prefixes.ts';
import type { Bundling, Index } from '../model/index.ts';
import { onceEach } from '../once-each.ts';
import { isSecret } from '../secrets/disclosure.ts';
import { LineIndex } from '../text/line-index.ts';
import { folderOf, pathIn } from '../text/path.ts';
import { comparePlaces } from '../text/position.ts';
import { fixIn } from './env-file-problems.ts';
import { renamingFix } from './renaming-fix.ts';
import type { Rule } from './rule.ts';
import { respellingFix } from './slips.ts';
import { problemAt } from './value-problems.ts';

export const notInBrowser: Rule = {
  name: 'not-in-browser',
  severity: 'warning',
  summary: 'Browser code reads a variable that the bundler will not give it.',
  explanation: `A bundler passes on only the names under its prefix, and only where the code asks for them in its way. Any
other is undefined in the browser, whatever the env file says. Give the variable the prefix or, if it is a secret, read it
on the server.

\`\`\`js
'use client';
fetch(process.env.API_URL); // Next.js needs NEXT_PUBLIC_API_URL
const { NEXT_PUBLIC_CHAT_URL } = process.env; // and fills in only process.env.NEXT_PUBLIC_CHAT_URL
\`\`\`

It also reports \`process.env\` under Vite, a key outside Vite's \`envDir\`, and a name taken from the wrong one of
SvelteKit's public and private modules.
This covers Next.js, Expo, Vite, SvelteKit, Astro, Qwik, electron-vite, React Router, Create React App and Vue CLI.

Browser code is what the browser's entry points import from their own package. In a module that the server may import too,
the browser must also use the function, the constant or the settings object's member that holds the value. Nothing is
reported behind a test such as \`typeof window\`, or where the bundler's configuration names the variable or changes the prefix.`,

  check: (file, index) =>
    (isTestFile(file) || index.bundlingsOf(file).length === 0 ? [] : index.readsIn(file)).flatMap((read): Problem[] => {
      const fault = faultOf(read, index);
      if (!fault) return [];
      const { use } = fault;
      const isApart = use && (use.file !== file || use.range.start.line !== read.range.start.line);
      const related = isApart && [{ file: use.file, range: use.range, message: 'Browser code uses it here' }];
      return [{ ...problemAt(read, fault.message), ...(related && { related }) }];
    }),

  fixes(finding, index) {
    const read = index.readsIn(finding.file).find((one) => comparePlaces(one, finding) === 0);
    return (read && faultOf(read, index)?.fixes?.()) ?? [];
  },
};

interface Fault {
  message: string;
  use?: Pick<Read, 'file' | 'range'>;
  fixes?(): Fix[];
}

const PROCESS_ENV = 'process.env';
const PRIVATE_MODULE = /^\$env\/\w+\/private$/;
/** As in `window.__ENV`. A schema's module that has it may fill its keys from what the server wrote into the page. */
const TAKES_FROM_PAGE = /\b(window|globalThis)\b(\??\.)?\[?\w*env/i;
/** Vite replaces this one name of `process.env`, and a configuration may give it the rest. */
const FILLS_PROCESS_ENV = /['"`]process\.env(['"`]|\.\$\{|\.['"])|\bprocess['"]?\s*:|electron|vite-plugin-env/;

function faultOf(read: Read, index: Index): Fault | undefined {
  const accessor = accessorOf(read, index);
  const bundlings = index.bundlingsOf(read.file);
  const bundling = bundlings.find(({ bundler }) => bundler.accessors.includes(accessor ?? '')) ?? bundlings[0]!;
  const { bundler, configFiles } = bundling;
  const config = configFiles.map((path) => index.textOf(path)).join('\n');
  if (!accessor || bundler.overrides.test(config)) return undefined;
  if (PRIVATE_MODULE.test(accessor)) return privateModuleFault(read, bundling, index);
  if (config.match(/\w+/g)?.some((word) => word === read.name)) return undefined;
  // As `vite-plugin-package-version` defines `PACKAGE_VERSION`.
  if (config.includes(`plugin-${read.name.toLowerCase().replaceAll('_', '-')}`)) return undefined;
  if (bundler.accessors.includes(accessor)) return ownAccessorFault(read, bundling, index);
  const isEmpty = accessor === PROCESS_ENV && read.name !== 'NODE_ENV' && !FILLS_PROCESS_ENV.test(config);
  return isEmpty ? processEnvFault(read, bundling, index) : undefined;
}

const declaredAmong = onceEach(
  (reads: readonly Read[]) => new Set(reads.flatMap(({ name, declared }) => (declared ? name : []))),
);

/** A schema's key speaks for the read that fills it. */
function accessorOf({ name, file, foundIn, accessor, declared, via }: Read, index: Index): string | undefined {
  if (!declared) return declaredAmong(index.readsIn(file)).has(name) ? undefined : accessor;
  const text = (foundIn && via !== 'schema' && index.textOf(foundIn)) || '';
  return accessor ?? (text.includes(PROCESS_ENV) && !text.includes('import.meta.env') ? PROCESS_ENV : undefined);
}

function prefixesFor(file: string, { bundler, folder }: Bundling): string[] {
  const own = Object.entries(bundler.prefixesByFolder ?? {});
  const here = own.filter(([part]) => pathIn(folder, file).startsWith(`src/${part}/`));
  return [...(here.length > 0 ? here : own).map(([, prefix]) => prefix), ...bundler.prefixes];
}

/** Where the browser wants the value, unless the code falls back on one that it does get. */
function useOf(read: Read, bundling: Bundling, index: Index): ReturnType<Index['browserUseOf']> {
  const use = index.browserUseOf(read);
  // A module that the server runs too may have a switch for that side alone. While nothing sets it, nothing is lost.
  const isShared = use !== undefined && use.file !== read.file && bundling.bundler.rendersOnServer;
  if (isShared && read.requirement === 'optional' && index.definitionsOf(read.name).length === 0) return undefined;
  const others = use?.alternatives.replaceAll(`${PROCESS_ENV}.${read.name}`, '') ?? '';
  const { prefixes, accessors } = bundling.bundler;
  return prefixes.some((prefix) => others.includes(`${accessors[0]}.${prefix}`)) ? undefined : use;
}

function ownAccessorFault(read: Read, bundling: Bundling, index: Index): Fault | undefined {
  const { bundler, folder } = bundling;
  const { name, file } = read;
  const prefixes = prefixesFor(file, bundling);
  if (bundler.builtIn?.test(name)) return undefined;
  if (prefixes.some((prefix) => name.startsWith(prefix))) {
    if (!bundler.replacesTextOnly) return envDirFault(read, bundling, index);
    const isPlain = textBefore(read, index).endsWith(`${PROCESS_ENV}.`);
    const isFromPage = read.declared && TAKES_FROM_PAGE.test(index.textOf(read.foundIn ?? file) ?? '');
    const use = isPlain || isFromPage ? undefined : useOf(read, bundling, index);
    if (!use || use.isSpeltOut) return undefined;
    const message = `is undefined in the browser: ${bundler.name} fills it in only where the code spells out ${PROCESS_ENV}.${name}`;
    return { message, use, fixes: () => spellingOutFix(read, index) };
  }
  const isBundled = !read.declared && bundler.bundles?.test(pathIn(folder, file));
  if (isBundled && /typeof window|import\.meta\.env\.SSR/.test(index.textOf(file) ?? '')) return undefined;
  const use = isBundled ? read : useOf(read, bundling, index);
  const message = `is undefined in the browser: ${bundler.name} exposes only names that start with ${prefixes[0]}`;
  return use && { message, use, fixes: () => prefixFixes(read, prefixes[0]!, index) };
}

/** With `envDir`, Vite no longer loads the env files beside its configuration. */
function envDirFault(read: Read, { bundler, configFiles }: Bundling, index: Index): Fault | undefined {
  const loads = configFiles
    .filter((file) => index.textOf(file)?.includes('envDir'))
    .flatMap((file) => index.codeFacts(file)?.loads ?? []);
  const [path] = loads.length === 1 && loads[0]!.library === 'vite' ? loads[0]!.paths : [];
  if (path?.from !== 'root' || path.path.includes('*')) return undefined;
  const suppliers = index.suppliersOf(read);
  const isLeftOut = ({ file, source }: Definition): boolean =>
    source === 'env-file' && folderOf(file) !== folderOf(path.path) && index.loadsOf(file).length === 0;
  if (suppliers.length === 0 || !suppliers.every(isLeftOut)) return undefined;
  const message = `is set in ${suppliers[0]!.file}, which envDir keeps ${bundler.name} from loading. Move it to ${path.path}`;
  return { message };
}

function processEnvFault(read: Read, bundling: Bundling, index: Index): Fault | undefined {
  const { name, accessors, prefixes } = bundling.bundler;
  const use = useOf(read, bundling, index);
  if (!use) return undefined;
  const hasPrefix = prefixes.some((prefix) => read.name.startsWith(prefix));
  const advice = `Read it from ${accessors[0]}${hasPrefix ? '' : `, under a name that starts with ${prefixes[0]}`}`;
  const { start } = read.range;
  const range = { start: { ...start, character: start.character - PROCESS_ENV.length - 1 }, end: start };
  const canFix = hasPrefix && accessors[0] === 'import.meta.env' && textBefore(read, index).endsWith(`${PROCESS_ENV}.`);
  return {
    message: `is undefined in the browser: ${name} leaves ${PROCESS_ENV} empty. ${advice}`,
    use,
    fixes: () =>
      canFix ? fixIn(read.file, `Read it from ${accessors[0]}`, [{ range, newText: `${accessors[0]}.` }]) : [],
  };
}

function privateModuleFault(read: Read, { bundler }: Bundling, index: Index): Fault | undefined {
  const [prefix = ''] = bundler.prefixes;
  const other = read.accessor!.replace('private', 'public');
  if (read.name.startsWith(prefix))
    return {
      message: `is not in ${read.accessor}, which leaves out the names that start with ${prefix}. Take it from ${other}`,
    };
  const entry = index.browserWayTo(read.file)?.files[0];
  if (entry === undefined) return undefined;
  const importer = entry === read.file ? 'browser code' : `a module that ${entry} imports`;
  return {
    message: `comes from ${read.accessor}, which ${bundler.name} refuses in ${importer}. Read it on the server`,
  };
}

function textBefore({ file, range: { start } }: Read, index: Index): string {
  return lineAt(file, start.line, index).slice(0, start.character);
}

/** A file may have thousands of reads, so the lines of the last text are kept. */
let last = { text: '', lines: new LineIndex('') };

function lineAt(file: string, line: number, index: Index): string {
  const text = index.textOf(file) ?? '';
  if (last.text !== text) last = { text, lines: new LineIndex(text) };
  return last.lines.lineText(line);
}

/** A secret must not be given the prefix. */
function prefixFixes(read: Read, prefix: string, index: Index): Fix[] {
  const former = BROWSER_PREFIXES.find((one) => read.name.startsWith(one.prefix))?.prefix ?? '';
  const name = prefix + read.name.slice(former.length);
  if (index.isDefined(name, read.file)) return respellingFix(read, name);
  const { definitions } = index.variable(read.name, read.file);
  const mayBeSecret = [undefined, ...definitions.map(({ value }) => value)].some((value) =>
    isSecret(read.name, value, index),
  );
  return mayBeSecret ? [] : renamingFix(read.name, name, read.file, index);
}

const DESTRUCTURES = /^(\s*)(const|let|var)\s*\{([\w\s,]+)\}\s*=\s*process\.env(;?)\s*$/;

function spellingOutFix({ file, range }: Read, index: Index): Fix[] {
  const { line } = range.start;
  const text = lineAt(file, line, index);
  const [, margin, keyword, names, end] = DESTRUCTURES.exec(text) ?? [];
  const declared = names?.match(/\w+/g)?.map((name) => `${name} = ${PROCESS_ENV}.${name}`);
  if (!declared) return [];
  const whole = { start: { line, character: 0 }, end: { line, character: text.trimEnd().length } };
  return fixIn(file, `Read each name from ${PROCESS_ENV}`, [
    { range: whole, newText: `${margin}${keyword} ${declared.join(', ')}${end}` },
  ]);
}
