// Members that code names bare, though another declaration has them: a base class, another part of a partial class, a class
// that a `global using static` opens, or the files around a Razor page.
import { memo } from '../../../incremental/memo.ts';
import { onceEach } from '../../../once-each.ts';
import { captured } from '../../../sources/manifests/manifest.ts';
import { baseName, folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import { externalAt } from '../../interpreter/externals.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { moduleAt } from '../../interpreter/modules.ts';
import { objectMember } from '../../interpreter/objects.ts';
import { deferred, forced, UNKNOWN, type Span, type Value } from '../../interpreter/value.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import type { Library } from '../library.ts';
import { ROOT } from './configuration.ts';
import { declarationsIn, filesDeclaring } from './declarations.ts';

interface Home {
  file: string;
  type: string;
}

const DEEPEST_BASE = 4;
const MEMBER =
  /\b(?:public|protected|internal|private|static|const|readonly) (?![\w ]*\b(?:class|struct|interface|enum|record)\b)[\w.<>,?[\] ]{0,120}? (\w+)(?:<[\w, ]+>)?\s*[({;=]/g;
/** A field, a property or a parameter of a primary constructor, or what a page injects. */
const CONFIGURATION =
  /(?:(?:\b(?:public|protected|internal|private|readonly|required)|@inject|\]) +|\bclass \w+\([^()]*)(?:[\w.]+\.)?IConfiguration(?:Root)?\?? +(\w+)/g;
const GLOBAL_STATIC = /^\s*global +using +static +(?:[\w:]+\.)*(\w+)/gm;
const RAZOR = /\.(razor|cshtml)$/;

const searchOver = onceEach((files: WorkspaceFiles) => {
  const textOf = (file: string): string => files.textOf(file) ?? '';
  const isPartial = (type: string, file: string): boolean =>
    new RegExp(String.raw`\bpartial +(class|record|struct) +${type}\b`).test(textOf(file));

  /** The declarations of the type and of its bases, the nearest first. */
  function homesOf(type: string, from: string, depth = 0): Home[] {
    const declaring = filesDeclaring(type, from, files);
    const first = depth === 0 && declaring.includes(from) ? from : declaring[0];
    if (first === undefined || depth > DEEPEST_BASE) return [];
    const [namespace] = declarationsIn(first, files).namespaces;
    const isPart = (file: string): boolean =>
      file !== first && isPartial(type, file) && declarationsIn(file, files).namespaces[0] === namespace;
    const parts = [first, ...(isPartial(type, first) ? declaring.filter(isPart) : [])];
    const header = new RegExp(
      String.raw`\b(?:class|record) +${type}\b(?:<[^<>]*>)?(?:\([^()]*\))?\s*:\s*(?:\w+\.)*(\w+)`,
    );
    const base = parts.map((file) => header.exec(textOf(file))?.[1]).find((one) => one && one !== type);
    return [...parts.map((file) => ({ file, type })), ...(base ? homesOf(base, first, depth + 1) : [])];
  }

  const openedTypes = memo(() =>
    files.holdersOf('global using static').flatMap((file) => captured(textOf(file), GLOBAL_STATIC)),
  );
  function homesAroundPage(page: string): Home[] {
    const imports = page.endsWith('.razor') ? '_Imports.razor' : '_ViewImports.cshtml';
    const around = [`${page}.cs`, ...foldersUpFrom(folderOf(page)).map((folder) => joinPath(folder, imports))];
    return around.filter((file) => files.has(file)).map((file) => ({ file, type: baseName(page).split('.')[0]! }));
  }
  return {
    openedTypes,
    homesSeenBy: memo((type: string, file: string): Home[] => [
      ...(RAZOR.test(file) ? homesAroundPage(file) : homesOf(type, file)).filter(
        (home) => home.file !== file || home.type !== type,
      ),
      ...openedTypes().flatMap((opened) => homesOf(opened, file)),
    ]),
    membersIn: memo((file: string) => captured(textOf(file), MEMBER)),
    configurationsIn: memo((file: string) => captured(textOf(file), CONFIGURATION)),
  };
});

export function memberFromElsewhere(name: string, span: Span, frame: Frame): Value | undefined {
  const { module, run, scope } = frame;
  const { openedTypes, homesSeenBy, membersIn, configurationsIn } = searchOver(run.surroundings.files);
  if (name.includes('EnvironmentVariable') && openedTypes().includes('Environment'))
    return externalAt(`Environment.${name}`, span, frame);
  const self = scope.lookup('this');
  const homes = homesSeenBy((self?.kind === 'object' && self.term.name?.text) || '', module.parsed.file);
  if (homes.some(({ file }) => configurationsIn(file).includes(name))) return ROOT;
  const home = homes.find(({ file }) => membersIn(file).includes(name));
  if (!home) return undefined;
  const member = deferred(() => {
    const type = forced(moduleAt(home.file, run)?.scope.own(home.type));
    return type.kind === 'object' ? objectMember(type, name, span, { ...frame, isReported: false }) : UNKNOWN;
  });
  return run.surroundings.isEnvExport(name) ? forced(member) : member;
}

/** Whether a file with this text may name a member of one of the other file's types bare. */
export function maySeeMembersOf(file: string, member: string, text: string, files: WorkspaceFiles): boolean {
  const { openedTypes, membersIn } = searchOver(files);
  const isSeen = (type: string): boolean =>
    openedTypes().includes(type) || new RegExp(String.raw`(: *|\bpartial +\w+ +)${type}\b`).test(text);
  return membersIn(file).includes(member) && declarationsIn(file, files).names.some(isSeen);
}

/** A helper or a configuration that other files name bare is known to them by its own name, and not by its class's. */
export const sharedHelpers: Library = {
  modules: [],
  envExports({ parsed, scope, run }) {
    const { openedTypes, configurationsIn } = searchOver(run.surroundings.files);
    // The usual name is a trigger already.
    const configurations = /\b(partial|protected)\b/.test(parsed.text)
      ? configurationsIn(parsed.file).filter((name) => !/^_?configuration$/i.test(name))
      : [];
    const helpers = scope.names().flatMap((name) => {
      const type = scope.peek(name);
      if (type?.kind !== 'object') return [];
      const headOf = ({ start, name: own }: typeof type.term): string => parsed.text.slice(start, own?.start);
      const isOpen = /\b(partial|abstract)\b/.test(headOf(type.term)) || openedTypes().includes(name);
      return type.members.names().filter((member) => {
        const method = type.members.peek(member);
        if (method?.kind !== 'function' || member === name || !method.summary?.helper) return false;
        return isOpen || /\bprotected\b/.test(headOf(method.term));
      });
    });
    return [...configurations, ...helpers];
  },
};
