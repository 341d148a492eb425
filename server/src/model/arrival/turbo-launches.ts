// The tasks that Turborepo runs in strict mode, and which names each of them gets.
import { memo } from '../../incremental/memo.ts';
import { roleOfTask } from '../../knowledge/file-roles.ts';
import { inferredNames, isAlwaysPassed } from '../../knowledge/turborepo.ts';
import { injectsVariables } from '../../sources/deployment/injectors.ts';
import { loadsOfCommand } from '../../sources/manifests/script-loads.ts';
import { scriptsIn, withScriptsInlined } from '../../sources/package-scripts.ts';
import { commandsOf } from '../../sources/shell-words.ts';
import { turboCommandIn, type TurboCommand } from '../../sources/turbo-commands.ts';
import {
  INHERITED,
  TURBO_FILES,
  turboConfigOf,
  type NamePattern,
  type TurboConfig,
  type TurboTask,
} from '../../sources/turbo-config.ts';
import { LineIndex } from '../../text/line-index.ts';
import { matchesName } from '../../text/name-patterns.ts';
import { folderOf, foldersUpFrom, joinPath } from '../../text/path.ts';
import type { Queries } from '../queries.ts';

/** One package's script, as a script at the top of the monorepo runs it. */
export interface TurboLaunch {
  task: string;
  role: 'application' | 'build';
  /** The package's. */
  folder: string;
  /** The package's own script, with those that it calls. */
  script: string;
  /** The env files that are loaded before Turborepo starts. Each is there, or is the template of one that is not. */
  outerFiles: string[];
  /** The task whose `env` is in effect, or would be if it had one. */
  entry: TurboTask;
  env: NamePattern[];
  passThroughEnv: NamePattern[];
  globals: NamePattern[];
  inferred: string[];
}

export type Passage =
  | { passes: true; by: NamePattern | 'framework' | 'default' }
  /** `by` is the entry with a `!` that keeps it out. */
  | { passes: false; by?: NamePattern };

interface RootCommand extends TurboCommand {
  outerFiles: string[];
}

/** A `!` in `env` takes back that list's names and the framework's. One in `passThroughEnv` takes back all others. */
export function passageOf(name: string, { env, passThroughEnv, globals, inferred }: TurboLaunch): Passage {
  const listing = (list: NamePattern[]) => list.find(({ text }) => matchesName(text, name));
  const barring = (list: NamePattern[]) => list.find(({ text }) => text[0] === '!' && matchesName(text.slice(1), name));
  const ofTask = listing(env) ?? (inferred.some((pattern) => matchesName(pattern, name)) ? 'framework' : undefined);
  if (ofTask && !barring(env)) return { passes: true, by: ofTask };
  const ofAll = (barring(globals) ? undefined : listing(globals)) ?? (isAlwaysPassed(name) ? 'default' : undefined);
  const other = listing(passThroughEnv) ?? ofAll;
  if (other && !barring(passThroughEnv)) return { passes: true, by: other };
  return { passes: false, by: barring(passThroughEnv) ?? barring(env) ?? barring(globals) };
}

/** Returns a function from a package's folder to its launches. */
export function turboLaunchesOver({
  inputs,
  packages,
  loads,
}: Pick<Queries, 'inputs' | 'packages' | 'loads'>): (folder: string) => readonly TurboLaunch[] {
  const { files, manifests } = inputs;
  const manifestIn = (folder: string) => manifests.get(joinPath(folder, 'package.json'));
  const scriptsOf = memo((folder: string) => scriptsIn(files.textOf(joinPath(folder, 'package.json')) ?? ''));

  const configIn = memo((folder: string): TurboConfig | 'malformed' | undefined => {
    const file = TURBO_FILES.map((name) => joinPath(folder, name)).find((path) => files.has(path));
    return file === undefined ? undefined : (turboConfigOf(file, files.textOf(file) ?? '') ?? 'malformed');
  });

  const commandsAt = memo((root: string): RootCommand[] =>
    [...scriptsOf(root).values()].flatMap((written) => {
      const script = withScriptsInlined(written, scriptsOf(root));
      const commands = commandsOf(script);
      const loadsOf = (words: (typeof commands)[number]) =>
        loadsOfCommand(joinPath(root, 'package.json'), new LineIndex(script), words);
      return commands.flatMap((words, at) => {
        const command = turboCommandIn(words);
        const before = commands.slice(0, at);
        if (!command || before.some(([first]) => first!.text === 'cd')) return [];
        const sourced = before.flatMap(loadsOf).filter(({ library }) => library === 'shell');
        const paths = [...sourced, ...loadsOf(words)].flatMap((load) => load.paths);
        return { ...command, outerFiles: paths.flatMap(({ path }) => loads.fileOrTemplate(path) ?? []) };
      });
    }),
  );

  function isSelected(folder: string, root: string, filters: string[]): boolean {
    const fits = (pattern: string, other: string): boolean =>
      pattern.startsWith('.')
        ? matchesName(joinPath(root, pattern), other)
        : matchesName(pattern, manifestIn(other)?.name ?? '');
    const selects = (filter: string): boolean => {
      const pattern = filter.replace(/^!|\^?\.\.\.\^?|[{}]/g, '');
      const withSuppliers = filter.endsWith('...') ? packages.dependantsOf(folder) : [];
      return [folder, ...withSuppliers].some((other) => fits(pattern, other));
    };
    const wanted = filters.filter((filter) => !filter.startsWith('!'));
    const isExcluded = filters.some((filter) => filter.startsWith('!') && selects(filter));
    return (wanted.length === 0 || wanted.some(selects)) && !isExcluded;
  }

  return memo((folder: string): TurboLaunch[] => {
    const root = foldersUpFrom(folder).find((above) => {
      const config = configIn(above);
      return above !== folder && config !== undefined && (config === 'malformed' || config.bases.length === 0);
    });
    const [top, own, manifest] = [
      root === undefined ? undefined : configIn(root),
      configIn(folder),
      manifestIn(folder),
    ];
    if (root === undefined || typeof top !== 'object' || !top.isStrict || own === 'malformed' || !manifest) return [];
    const bases = (own?.bases ?? []).flatMap((base) => {
      const file = manifests.entries().find(([, { name }]) => name === base)?.[0];
      const config = file === undefined ? undefined : configIn(folderOf(file));
      return typeof config === 'object' ? config : [];
    });

    return [...scriptsOf(folder)].flatMap(([task, written]): TurboLaunch[] => {
      const role = roleOfTask(task);
      const commands = commandsAt(root).filter(
        ({ tasks, filters }) =>
          tasks.includes(`${manifest.name}#${task}`) || (tasks.includes(task) && isSelected(folder, root, filters)),
      );
      if ((role !== 'application' && role !== 'build') || commands.every(({ isLoose }) => isLoose)) return [];
      const taskIn = (config: TurboConfig | undefined, key = task) => config?.tasks.find((one) => one.key === key);
      const all = [
        taskIn(top, `${manifest.name}#${task}`) ?? taskIn(top),
        ...[...bases, own].map((one) => taskIn(one)),
      ];
      const layers = all
        .slice(
          Math.max(
            0,
            all.findLastIndex((one) => one?.inherits === false),
          ),
        )
        .filter((one) => !!one);
      if (layers.length === 0) return [];
      return [
        {
          task,
          role,
          folder,
          script: withScriptsInlined(written, scriptsOf(folder)),
          outerFiles: [...new Set(commands.flatMap(({ isLoose, outerFiles }) => (isLoose ? [] : outerFiles)))],
          entry: layers.findLast(({ env }) => env) ?? layers.at(-1)!,
          env: merged(layers.map(({ env }) => env)),
          passThroughEnv: merged(layers.map(({ passThroughEnv }) => passThroughEnv)),
          globals: top.globals,
          inferred: inferredNames(manifest.dependencies),
        },
      ];
    });
  });
}

/** Whether the package's own script brings in variables, after Turborepo has chosen what to pass. */
export function bringsItsOwn({ script }: TurboLaunch, name: string): boolean {
  return injectsVariables(script) || /\.env\b/.test(script) || script.includes(`${name}=`);
}

/** A later list replaces the earlier, unless it asks to inherit. */
function merged(lists: (NamePattern[] | undefined)[]): NamePattern[] {
  return lists.reduce<NamePattern[]>(
    (below, list) => list?.flatMap((entry) => (entry.text === INHERITED ? below : entry)) ?? below,
    [],
  );
}
