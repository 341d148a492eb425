import { isTestFile } from '../../code/file-kinds.ts';
import { isExampleOrTestFolder } from '../../knowledge/folder-kinds.ts';
import { baseName, folderOf, isWithin, joinPath } from '../../text/path.ts';
import type { Packages } from '../packages.ts';
import type { BuiltImage } from './built-images.ts';

/** Code that a package holds beside its service: tools, build settings, and the settings of one environment. */
const BESIDE_THE_SERVICE = [
  /(^|\/)(\.[^/]+|scripts?|tools?|tasks|hack|bin|migrations?|seeds?|seeders|management|bench|benches|benchmarks)\//,
  /^([^/]*\.(config|conf)\.[^/]*|build\.rs|setup\.py|(nox|fab|gulp|mage|locust)file\.\w+|(seed|migrate|deploy)\.\w+)$/,
  /(^|[/._-])(prod|production|stag(e|ing)|dev|development|local|testing|ci|stories)\.\w+$/,
  /\.(ba|z)?sh$|(^|\/)[^./]+$/,
];

/** The folder whose package the image runs. */
export function homeOf({ context, dockerfile, copies }: BuiltImage, packages: Packages): string {
  const beside = packages.around(folderOf(dockerfile));
  if (beside !== context && isWithin(beside, context)) return beside;
  const copied = new Set(copies.map((path) => packages.around(joinPath(context, path))));
  const [only = context] = copied;
  return copied.size === 1 && isWithin(only, context) ? only : context;
}

/** Returns a test for the files that surely run in the service. `names` are those that the service goes by. */
export function serviceCodeTest(built: BuiltImage, names: string[], packages: Packages): (file: string) => boolean {
  const home = homeOf(built, packages);
  const copied = built.copies.map((path) => joinPath(built.context, path));
  const named = [...names, baseName(built.dockerfile)].flatMap((name) => [name, ...name.split(/[./_-]/)]);
  return (file) => {
    if (!isWithin(file, home) || packages.around(folderOf(file)) !== packages.around(home)) return false;
    const inside = home === '' ? file : file.slice(home.length + 1);
    if (isTestFile(file) || isExampleOrTestFolder(folderOf(inside).replace(/\/(java|kotlin)\/.*/, ''))) return false;
    if (BESIDE_THE_SERVICE.some((pattern) => pattern.test(inside))) return false;
    // Go keeps each of a module's programs in a folder of its own.
    const command = /(?:^|\/)cmd\/([^/]+)\//.exec(inside)?.[1];
    if (command !== undefined && !['app', 'main', ...named].includes(command)) return false;
    return copied.length === 0 || copied.some((path) => isCopiedBy(path, file));
  };
}

function isCopiedBy(pattern: string, file: string): boolean {
  const [start = '', ...rest] = pattern.split('*');
  return rest.length === 0 ? isWithin(file, pattern) : file.startsWith(start) && file.endsWith(rest.at(-1)!);
}
