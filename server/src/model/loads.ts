import { isSourceFile } from '../code/file-kinds.ts';
import type { Load, LoadedPath } from '../facts/read.ts';
import { memo } from '../incremental/memo.ts';
import { loadsLocalFile } from '../knowledge/loader-packages.ts';
import { envFileNameOf } from '../sources/env-file-names.ts';
import { mayStartPrograms } from '../sources/start-commands.ts';
import { matchesName } from '../text/name-patterns.ts';
import { baseName, folderOf, foldersUpFrom, joinPath } from '../text/path.ts';
import { linkDeployments, type Deployments, type Recipient } from './deployments/deployments.ts';
import type { Inputs, PlainLoad } from './inputs.ts';
import type { Packages } from './packages.ts';

/** A load, and the files that it leads to. */
export interface ResolvedLoad extends Pick<Load, 'winner' | 'leavesEnvironment' | 'takesOnly'> {
  /** The file that loads. */
  by: string;
  library: string;
  /** Each is there, or has a template that is. */
  paths: string[];
  /** The load names its files, where it could have left them to the library. */
  explicit: boolean;
  /** It takes one file, and no other beneath it. */
  alone: boolean;
  isChoice?: boolean;
  /** The folders whose code a deployment file's load serves. */
  reach?: readonly string[];
  recipients?: Recipient[];
  template?: { file: string; allowEmpty: boolean };
}

export interface Loads {
  deployments(): Deployments;
  all(): readonly ResolvedLoad[];
  /** The loads of this file, or of the file that it is a template for. */
  of(envFile: string): readonly ResolvedLoad[];
  /** Whether it is a `.env.local` beside a `.env` that only Nest loads, which takes no file that it is not told of. */
  isPassedOver(envFile: string): boolean;
  /** The file itself where it is there, or else its template. */
  fileOrTemplate(path: string): string | undefined;
}

const TEMPLATE_ENDINGS = ['.example', '.sample', '.template', '.tpl', '.dist'];
const STRUCTURED = /\.(jsonc?|ya?ml|toml|xml|ini|properties|hcl)$/;
const mayLoad = (file: string): boolean => isSourceFile(file) || mayStartPrograms(file);
const DEFAULT_PATHS: LoadedPath[] = [{ path: '.env', from: 'working-folder' }];

export function loadsOver(inputs: Inputs, packages: Packages): Loads {
  const { files, envNames } = inputs;
  const surroundings = { ...packages, hasCode: memo((folder: string) => inputs.codeBelow.has(folder)) };
  const deployments = memo(() => linkDeployments(new Map(inputs.deployments.entries()), surroundings), Object.is);
  const isFile = (path: string): boolean => ![undefined, 'folder'].includes(files.kindAt(path));

  const fileOrTemplate = memo((path: string): string | undefined => {
    if (path.startsWith('/') || baseName(path) === '.envrc') return undefined;
    if (!envFileNameOf(path) && (isSourceFile(path) || STRUCTURED.test(path))) return undefined;
    if (isFile(path)) return path;
    const template = envNames.filesIn(folderOf(path)).find((file) => envFileNameOf(file)?.standsFor === path);
    return template ?? TEMPLATE_ENDINGS.map((ending) => path + ending).find(isFile);
  });

  function matching(folder: string, pattern: string): string[] {
    const standing = envNames.filesIn(folder).flatMap((file) => envFileNameOf(file)?.standsFor ?? []);
    return [...new Set(standing)].filter((path) => matchesName(pattern, baseName(path)));
  }

  /** The program is most likely started in its package's folder, and else somewhere above the file. */
  function resolve({ path, from }: LoadedPath, by: string): string[] {
    const known = folderOf(path).includes('*')
      ? path.slice(path.indexOf('/', folderOf(path).lastIndexOf('*')) + 1)
      : path;
    if (known.startsWith('/') || /^\*+$/.test(known)) return [];
    const starts =
      from === 'root' && known === path ? [''] : [packages.around(folderOf(by)), ...foldersUpFrom(folderOf(by))];
    for (const [at, start] of starts.entries()) {
      const joined = joinPath(start, known);
      if (at > 0 && joined.startsWith('../')) continue;
      const found = known.includes('*')
        ? matching(folderOf(joined), baseName(joined))
        : fileOrTemplate(joined)
          ? [joined]
          : [];
      if (found.length > 0) return found;
    }
    return [];
  }

  function resolveLoad({ file: by, library, paths, isChoice = false, template, ...details }: PlainLoad): ResolvedLoad {
    const named = paths.filter(({ path }) => !path.includes('*')).flatMap((path) => resolve(path, by));
    // A file that the load names has its own place in the order, and not that of a pattern which it fits.
    const placed = (path: LoadedPath): string[] =>
      resolve(path, by).filter((found) => !path.path.includes('*') || !named.includes(found));
    const [templateFile] = template ? resolve(template.path, by) : [];
    return {
      ...details,
      by,
      library,
      paths: (paths.length > 0 ? paths : DEFAULT_PATHS).flatMap(placed),
      explicit: paths.length > 0,
      alone: paths.length === 1 || isChoice,
      isChoice,
      ...(templateFile && { template: { file: templateFile, allowEmpty: template!.allowEmpty } }),
    };
  }

  const all = memo((): ResolvedLoad[] => [
    ...[...inputs.codeLoads.entries(), ...inputs.scriptLoads.entries()].flatMap(([, loads]) => loads.map(resolveLoad)),
    ...deployments().loads.map(({ file: by, loader, path, reach, recipients }) => {
      const paths = fileOrTemplate(path) ? [path] : [];
      return { by, library: loader, paths, explicit: true, alone: false, reach, recipients };
    }),
  ]);

  const of = memo((envFile: string) => {
    const standsFor = envNames.get(envFile)?.standsFor ?? envFile;
    return all().filter(({ paths }) => paths.includes(envFile) || paths.includes(standsFor));
  });

  const isPassedOver = memo((envFile: string): boolean => {
    if (baseName(envFile) !== '.env.local' || of(envFile).length > 0) return false;
    const ofBase = of(joinPath(folderOf(envFile), '.env')).filter(({ reach }) => !reach);
    const others = [...packages.dependenciesAt(folderOf(envFile))].some(loadsLocalFile);
    const isNamed = (): boolean =>
      files.holdersOf('env.local').some((file) => mayLoad(file) && files.textOf(file)?.includes('.env.local'));
    return ofBase.length > 0 && ofBase.every(({ library }) => library === '@nestjs/config') && !others && !isNamed();
  });

  return { deployments, all, of, isPassedOver, fileOrTemplate };
}
