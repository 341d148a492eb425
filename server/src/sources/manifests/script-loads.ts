import type { Load } from '../../facts/read.ts';
import { LineIndex } from '../../text/line-index.ts';
import { folderOf, joinPath } from '../../text/path.ts';
import { scriptCommandsOf } from '../package-scripts.ts';
import type { Word } from '../shell-words.ts';

interface Loader {
  library: string;
  /** The word that starts it. */
  command: RegExp;
  /** The flags whose value is an env file. */
  flags: string[];
  /** What it loads with no such flag; absent where it then loads nothing. */
  otherwise?: string[];
}

const LOADERS: Loader[] = [
  { library: 'dotenv-cli', command: /^dotenv(-cli)?$/, flags: ['-e'], otherwise: ['.env'] },
  { library: '@dotenvx/dotenvx', command: /^(@dotenvx\/)?dotenvx$/, flags: ['-f', '--env-file'], otherwise: ['.env'] },
  { library: 'env-cmd', command: /^env-cmd$/, flags: ['-f', '--file'], otherwise: ['.env'] },
  { library: '--env-file', command: /^(node|nodemon|tsx|ts-node)$/, flags: ['--env-file', '--env-file-if-exists'] },
  { library: 'compose', command: /^(docker-|podman-)?compose$/, flags: ['--env-file'] },
  { library: 'bun', command: /^bun$/, flags: ['--env-file'] },
  { library: 'deno', command: /^deno$/, flags: ['--env-file'] },
  { library: '@nestjs/cli', command: /^nest$/, flags: ['--env-file'] },
  { library: 'nuxt', command: /^nux[ti]$/, flags: ['--dotenv'] },
];

/** What `node -r` and `--import` preload. */
const PRELOAD = /^(?:--(?:require|import)=)?(dotenv(?:-safe|-safer|-flow|-expand)?)\/config(?:\.js)?$/;

/** The loads in a package.json's scripts, which run in its folder. */
export function scriptLoads(file: string, text: string): Load[] {
  const lines = new LineIndex(text);
  return scriptCommandsOf(text).flatMap((words) => loadsOfCommand(file, lines, words));
}

/** `lines` are those of the text that the words' offsets refer to. */
export function loadsOfCommand(file: string, lines: LineIndex, words: Word[]): Load[] {
  const pathOf = (written: string) => ({
    path: joinPath(folderOf(file), written.replace(/\$\{[^${}]*\}|\$\w+|%\w+%/g, '*')),
    from: 'root' as const,
  });
  const loadAt = ({ start, end }: Word, library: string, paths: string[]): Load => ({
    file,
    range: lines.rangeOf(start, end),
    library,
    paths: paths.filter((path) => !/^[/~]/.test(path)).map(pathOf),
  });

  const loads = LOADERS.flatMap(({ library, command, flags, otherwise }) => {
    const at = words.findIndex((word) => command.test(word.text));
    if (at < 0) return [];
    const end = words.findIndex((word, index) => index > at && word.text === '--');
    const own = words.slice(at + 1, end < 0 ? undefined : end);
    const named = valuesOf(own, flags);
    const paths = named.length > 0 ? named : otherwise;
    return paths ? loadAt(words[at]!, library, library === 'dotenv-cli' ? cascade(paths, own) : paths) : [];
  });

  for (const word of words) {
    const library = PRELOAD.exec(word.text)?.[1];
    if (!library) continue;
    const [path = '.env'] = valuesOf(words, ['dotenv_config_path', 'DOTENV_CONFIG_PATH']);
    const [example = '.env.example'] = valuesOf(words, ['dotenv_config_example', 'DOTENV_CONFIG_EXAMPLE']);
    const allowEmpty = words.some((other) => /^dotenv_config_allow_?empty_?values=true$/i.test(other.text));
    const load = loadAt(word, library, library === 'dotenv-flow' ? ['.env', '.env.*'] : [path]);
    loads.push(library === 'dotenv-safe' ? { ...load, template: { path: pathOf(example), allowEmpty } } : load);
  }

  const [first, second] = words;
  if (/^(source|\.)$/.test(first!.text) && /\.env(\.|$)/.test(second?.text ?? '')) {
    loads.push(loadAt(second!, 'shell', [second!.text]));
  }
  return loads;
}

/** From both `--flag value` and `--flag=value`. */
function valuesOf(words: Word[], flags: string[]): string[] {
  return words.flatMap(({ text }, at) => {
    if (flags.includes(text)) return words[at + 1]?.text ?? [];
    return flags.some((flag) => text.startsWith(`${flag}=`)) ? text.slice(text.indexOf('=') + 1) : [];
  });
}

/** dotenv-cli's `-c NAME` adds each file's local and named overlays. */
function cascade(paths: string[], words: Word[]): string[] {
  if (!words.some((word) => word.text === '-c')) return paths;
  const name = valuesOf(words, ['-c']).find((value) => !value.startsWith('-'));
  const endings = name ? ['', `.${name}`, '.local', `.${name}.local`] : ['', '.local'];
  return paths.flatMap((path) => endings.map((ending) => path + ending));
}
