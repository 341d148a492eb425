// The reads whose value is set outside Turborepo, and that its strict mode keeps from a task that runs them.
import { isTestFile } from '../../code/file-kinds.ts';
import { isInEnvFile, kindOfSource, type Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import { memo } from '../../incremental/memo.ts';
import { isInlinedByBundler } from '../../knowledge/browser-prefixes.ts';
import { isPrerendered, roleByPath } from '../../knowledge/file-roles.ts';
import { loadsEnvFiles } from '../../knowledge/loader-packages.ts';
import { isManifest } from '../../sources/manifests/manifests.ts';
import { folderOf } from '../../text/path.ts';
import { localLaunch } from '../need/launch.ts';
import type { ArrivalQueries } from './arrival.ts';
import { bringsItsOwn, passageOf, turboLaunchesOver, type Passage, type TurboLaunch } from './turbo-launches.ts';

export interface TurboDrop {
  launch: TurboLaunch;
  /** Where the name is set for Turborepo itself. */
  setAt: Definition;
}

export interface TurboDrops {
  /** Those of the file's package, and of the packages that depend on it. */
  launchesOf(file: string): TurboLaunch[];
  /** The env file that the task loads for itself, and that has the name. */
  ownKeyOf(read: Read, launch: TurboLaunch): Definition | undefined;
  /** Where the name is set for Turborepo itself. */
  outerKeyOf(read: Read, launch: TurboLaunch): Definition | undefined;
  passageOf(name: string, launch: TurboLaunch): Passage;
  /** Whether the package's own script may set it. */
  bringsItsOwn(launch: TurboLaunch, name: string): boolean;
  dropOf(read: Read): TurboDrop | undefined;
}

/** A shared file's importers are many, and the nearest show which packages use it. */
const MOST_PROGRAMS = 20;

export function turboDropsOver(queries: ArrivalQueries): TurboDrops {
  const { inputs, packages, platforms, loads, variables, programs, needs } = queries;
  const launchesIn = turboLaunchesOver(queries);
  const packageOf = (file: string): string => packages.around(folderOf(file));

  function launchesOf(file: string): TurboLaunch[] {
    const home = packageOf(file);
    return [home, ...packages.dependantsOf(home)].flatMap((folder) => launchesIn(folder));
  }

  const keysFor = ({ name }: Read): Definition[] =>
    inputs.definitions.near(name).filter((one) => one.name === name && isInEnvFile(one));

  /** Instructions or a set-up script link the root's env file into the package, or copy it there. */
  const isGivenACopy = memo((folder: string): boolean => {
    const texts = inputs.files.filesIn('').filter((file) => /\.(md|sh)$|^(package\.json|Makefile)$/.test(file));
    const commands = texts.flatMap((file) => inputs.files.textOf(file)?.match(/\b(ln|cp) .*/g) ?? []);
    return commands.some((command) => command.replace(/ +(\.\/)?/g, ' ').includes(`.env ${folder}/`));
  });

  function ownKeyOf(read: Read, { folder, role }: TurboLaunch): Definition | undefined {
    const homes = [folder, ...packages.suppliersOf(folder)];
    const loaded = loads
      .all()
      .filter(({ by, reach }) => !reach && !isManifest(by) && !isTestFile(by) && homes.includes(packageOf(by)))
      .flatMap(({ paths }) => paths.map((path) => loads.fileOrTemplate(path)));
    const loadsItsFolder = [...packages.dependenciesAt(folder)].some(loadsEnvFiles);
    // A template stands for the file that each developer makes. A build on a server has no such file.
    const isThere = ({ source }: Definition): boolean => source === 'env-file' || role === 'application';
    const isLinked = (file: string): boolean =>
      inputs.files.pathsOf(file).some((path) => folderOf(path) === folder) || isGivenACopy(folder);
    return keysFor(read).find(
      (key) => isThere(key) && (loaded.includes(key.file) || (loadsItsFolder && isLinked(key.file))),
    );
  }

  function outerKeyOf(read: Read, launch: TurboLaunch): Definition | undefined {
    const keys = keysFor(read).filter(({ commentedOut }) => !commentedOut);
    const loaded = keys.find(({ file }) => launch.outerFiles.includes(file));
    if (loaded || launch.role !== 'build') return loaded;
    const seen = variables.liveDefinitionsFor({ ...read, file: `${launch.folder}/` });
    // An image may run its package's build by itself.
    const runsTurbo = (file: string): boolean => /\bturbo\b/i.test(inputs.files.textOf(file) ?? '');
    const ofServer = seen.find(({ source, file, instruction, isForTests }) =>
      instruction === 'ARG' ? runsTurbo(file) : kindOfSource(source) === 'ci' && !isForTests,
    );
    // Where turbo.json lists some keys of a template, the build gets that template's keys from its caller.
    const isPartlyListed = ({ file }: Definition): boolean =>
      inputs.definitions.in(file).some(({ name }) => typeof passageOf(name, launch).by === 'object');
    return ofServer ?? seen.find((key) => key.source === 'template' && isPartlyListed(key));
  }

  function isRunByApplication({ file }: Read, folder: string): boolean {
    let left = MOST_PROGRAMS;
    for (const { program, role } of programs.programsOf(file)) {
      if (role === 'application' && packageOf(program) === folder) return true;
      if ((left -= 1) === 0) break;
    }
    return false;
  }

  /** A build runs its configuration and the pages that it renders, and writes some values into the bundle. */
  function isRunByBuild(read: Read, folder: string): boolean {
    const isConfig = packageOf(read.file) === folder && roleByPath(read.file.slice(folder.length + 1)) === 'build';
    if (isConfig) return true;
    if (isInlinedByBundler(read.name) || read.accessor?.startsWith('$env/static/'))
      return isRunByApplication(read, folder);
    const dependencies = packages.dependenciesAt(folder);
    const starts = (program: string): boolean =>
      packageOf(program) === folder &&
      (programs.ownRoleOf(program) === 'build' || isPrerendered(program.slice(folder.length + 1), dependencies));
    const launch = { ...localLaunch(read.file, 'production', queries), starts };
    if (starts(read.file)) return needs.routeIn(read, launch) !== undefined;
    // A module that only makes a client on import does not stop the build, and gets the value when the server starts.
    return (read.fatal ?? read.declared ?? false) && needs.needsFilling(read, launch);
  }

  function dropOf(read: Read): TurboDrop | undefined {
    const { name, file } = read;
    for (const launch of launchesOf(file)) {
      if (passageOf(name, launch).passes || bringsItsOwn(launch, name)) continue;
      const setAt = outerKeyOf(read, launch);
      if (!setAt || ownKeyOf(read, launch) || isTestFile(file) || platforms.isPlatformName(name, file)) continue;
      if (variables.liveDefinitionsFor(read).some(({ source }) => source === 'program')) continue;
      if ((launch.role === 'build' ? isRunByBuild : isRunByApplication)(read, launch.folder)) return { launch, setAt };
    }
    return undefined;
  }

  return { launchesOf, ownKeyOf, outerKeyOf, passageOf, bringsItsOwn, dropOf };
}
