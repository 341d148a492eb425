// The commands by which a project starts its own programs.
import type { Role } from '../facts/need.ts';
import { roleOfTask } from '../knowledge/file-roles.ts';
import { isFolderProgram, runtimeOfSource, RUNTIMES } from '../knowledge/runtimes.ts';
import { parseJson } from '../text/json.ts';
import { folderOf, joinPath } from '../text/path.ts';
import { outlineOf } from './deployment/yaml-outline.ts';
import { fieldAt, fieldsOf } from './manifests/manifest.ts';

export interface StartCommand {
  /** The package script, target or service that it belongs to. */
  task?: string;
  /** What the command is for. `inherited` in a shell script, which is for whatever starts the script. */
  role: Role | 'inherited' | undefined;
  /** The package installs it as a command, which its users run with their own variables. */
  isInstalled?: boolean;
  /** It runs in the project's container, and not on a developer's machine. */
  isInContainer?: boolean;
  command: string;
}

interface Format {
  path: RegExp;
  read(text: string): StartCommand[];
}

const captures = (text: string, pattern: RegExp): string[][] =>
  [...text.matchAll(pattern)].map((match) => match.slice(1) as string[]);

/** A service or a process is the application, unless its name says that it is a chore. */
function roleOfProcess(name: string): Role {
  const role = roleOfTask(name);
  return role === 'tool' || role === 'test' ? 'tool' : 'application';
}

function inPackageJson(text: string): StartCommand[] {
  const json = parseJson(text);
  const scripts = fieldsOf(fieldAt(json, 'scripts')).map(([task, command]) => ({
    task,
    role: roleOfTask(task),
    command: String(command),
  }));
  const bin = fieldAt(json, 'bin');
  const commands = typeof bin === 'string' ? [bin] : fieldsOf(bin).map(([, path]) => String(path));
  return [...scripts, ...commands.map((command) => ({ role: 'application' as const, isInstalled: true, command }))];
}

function inComposerJson(text: string): StartCommand[] {
  return fieldsOf(fieldAt(parseJson(text), 'scripts')).map(([task, commands]) => ({
    task,
    role: roleOfTask(task),
    command: [commands].flat().join('\n'),
  }));
}

function inServices(text: string): StartCommand[] {
  return outlineOf(text).flatMap(({ key, rest, end, parent }) => {
    if (!/^(command|entrypoint|args)$/.test(key.text)) return [];
    const task = parent?.key.text ?? '';
    return { task, role: roleOfProcess(task), isInContainer: true, command: text.slice(rest.start, end) };
  });
}

function inPyproject(text: string): StartCommand[] {
  const tables = captures(text, /^\[(?:project|tool\.poetry)\.scripts\]([^[]*)/gm).join('\n');
  return captures(tables, /^["']?([\w.-]+)["']? *=(.*)/gm).map(([task, command]) => ({
    task,
    isInstalled: true,
    role: roleOfProcess(task!),
    command: command!,
  }));
}

const FORMATS: Format[] = [
  { path: /(^|\/)package\.json$/, read: inPackageJson },
  { path: /(^|\/)composer\.json$/, read: inComposerJson },
  { path: /(^|\/)pyproject\.toml$/, read: inPyproject },
  {
    path: /(Docker|docker|Container)file[\w.-]*$/,
    read: (text) =>
      captures(text, /^[ \t]*(?:CMD|ENTRYPOINT)\b((?:.*\\\r?\n)*.*)/gim).map(([command]) => ({
        role: 'application',
        isInContainer: true,
        command: command!,
      })),
  },
  { path: /compose[\w.-]*\.ya?ml$/, read: inServices },
  {
    path: /(^|\/)Procfile[\w.-]*$/,
    read: (text) =>
      captures(text, /^([\w-]+):(.*)/gm).map(([task, command]) => ({
        task,
        role: roleOfProcess(task!),
        command: command!,
      })),
  },
  {
    path: /(^|\/)((GNUm|M|m)akefile|[Jj]ustfile)$/,
    read: (text) =>
      captures(text, /^([\w.-]+)[^\n:=]*:(?!=).*((?:\r?\n[ \t].*)+)/gm).map(([task, command]) => ({
        task,
        role: roleOfTask(task!),
        command: command!,
      })),
  },
  {
    path: /supervisor[\w./-]*\.(conf|ini)$|\.service$/,
    read: (text) =>
      captures(text, /^(?:command|ExecStart) *=(.*)/gm).map(([command]) => ({
        role: 'application',
        isInContainer: true,
        command: command!,
      })),
  },
  { path: /\.(ba)?sh$/, read: (text) => [{ role: 'inherited', command: text.replace(/^[ \t]*(#|echo\b).*/gm, '') }] },
];

export function mayStartPrograms(file: string): boolean {
  return FORMATS.some(({ path }) => path.test(file));
}

export function startCommandsIn(file: string, text: string): StartCommand[] {
  return FORMATS.find(({ path }) => path.test(file))?.read(text) ?? [];
}

const STARTED_BY_PATH = RUNTIMES.flatMap(({ extensions, startsByClass }) => (startsByClass ? [] : extensions));
const EXTENSION = new RegExp(`\\.(${STARTED_BY_PATH.map((extension) => extension.slice(1)).join('|')}|(ba)?sh)$`);
const SOURCE_OR_OUTPUT = /(^|\/)(src|dist|build|out|lib)(?=\/)/g;
const comparable = (path: string): string => `/${joinPath(path.replace(EXTENSION, '').replace(SOURCE_OR_OUTPUT, ''))}`;

/**
 * Whether the command starts the file, which is given relative to the command's folder. A command may name the file's
 * compiled form, its Python module or its Go folder, and in a container the path has another start.
 */
export function startsFile(command: string, file: string): boolean {
  const wanted = [comparable(file), ...(isFolderProgram(file) ? [comparable(folderOf(file))] : [])];
  const startsByModule = runtimeOfSource(file)?.startsByModule === true;
  return [...command.matchAll(/(-m["', ]+)?([\w@./-]+)(:\w)?/g)].some(([, asModule, word, attribute]) => {
    const isModule = startsByModule && !EXTENSION.test(word!) && (asModule ?? attribute) !== undefined;
    if (!isModule && !EXTENSION.test(word!) && !word!.includes('/')) return false;
    if (EXTENSION.test(word!) && word!.endsWith('sh') !== file.endsWith('sh')) return false;
    const named = comparable(isModule ? word!.replaceAll('.', '/') : word!);
    const isElsewhere = isModule || file.endsWith('sh');
    return wanted.some(
      (path) =>
        path !== '/' &&
        (path === named || (word!.startsWith('/') && named.endsWith(path)) || (isElsewhere && path.endsWith(named))),
    );
  });
}
