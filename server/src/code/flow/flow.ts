import type { Read } from '../../facts/read.ts';
import { memo } from '../../incremental/memo.ts';
import { LineIndex } from '../../text/line-index.ts';
import { occurrencesOf } from '../../text/occurrences.ts';
import { contains, type Place, type Range } from '../../text/position.ts';
import { wordProbe } from '../../text/word-filter.ts';
import { DEFAULT } from '../interpreter/modules.ts';
import type { WrittenImport } from '../languages/language.ts';
import { askingsIn, type Asking } from './askings.ts';
import { importersOver } from './importers.ts';
import { inlinedIn, type Inlined } from './inlined.ts';
import { lookalikeAt, type Lookalike } from './lookalikes.ts';
import { memberUsesIn, type MemberUses } from './member-uses.ts';
import { placementAt, type Placement } from './placement.ts';
import { exportAccessesIn, membersOfExport, type ExportAccess } from './plain-uses.ts';
import { importSitesIn, referencesIn, type FileReferences, type Reference } from './references.ts';
import type { Named } from './site.ts';
import { parsedFileOf, type CodeAccess, type SoughtMember } from './tracer.ts';
import { treatmentAt, type Treatment } from './truth-tests.ts';
import { fateOfMemberIn, fatesOfImportsIn, fatesOfReadsIn, keyOfRead, type Fate, type Outlet } from './value-fates.ts';

/** Facts about control and values, for the question of who needs a variable. Each is worked out on demand, and memoised. */
export interface Flow {
  /** What the file whose interpretation found the read does with it. */
  fateOf(read: Read): Fate | undefined;
  /** The files that may take a value from this outlet of `home`. */
  usersOf(home: string, outlet: Outlet): string[];
  /** What the file does with the variable's value, which it takes from another under this word. */
  fateIn(file: string, word: string, name: string): Fate | undefined;
  /** The same for a member that a library fills. It is not memoised. */
  fateOfMemberIn(file: string, member: SoughtMember): Fate | undefined;
  /** Where the file takes these members from their objects. It is not memoised. */
  usesIn(file: string, members: SoughtMember[]): MemberUses;
  /** The two halves of a [shortcut](./plain-uses.ts) to the same. They are not memoised. */
  exportAccessesIn(file: string, words: string[]): Map<string, ExportAccess[]>;
  membersOfExport(module: string, exported: string, members: SoughtMember[]): Map<string, string[]> | undefined;
  /** What the word at the place is, where it is no read and no use. It is not memoised. */
  lookalikeAt(place: Place, word: string): Lookalike | undefined;
  /** The file will soon be traced, so a second thread may start to parse it. */
  expect(file: string): void;
  /** True only where no other file can see a name of this one. */
  exportsNothing(file: string): boolean;
  /** Whether code in one file can import the other's. */
  shareLanguage(a: string, b: string): boolean;
  /** Found one at a time, among the files that `counts`. None in a language whose files need no import to run. */
  importersOf(file: string, counts?: (importer: string) => boolean): Iterable<string>;
  /** Where `file` imports the module. */
  importsIn(file: string, module: string): Reference[];
  /** The files that may refer to it, its own first. */
  mayReferTo(named: Named): string[];
  referencesIn(file: string, named: Named): FileReferences;
  /** The file's imports that lead to other files of the workspace, in the order of its text. */
  importedBy(file: string): readonly (WrittenImport & { module: string })[];
  askingOf(read: Read): Asking | undefined;
  placementAt(place: Place): Placement | undefined;
  treatmentAt(place: Place): Treatment;
  /** What a bundler's configuration writes into the code, under this option or through a plugin. */
  inlinedIn(file: string, option: string): readonly Inlined[];
  hasMainBlock(file: string): boolean;
  /** Whether the place runs only where its file is the one that is started. */
  isInMainBlock(place: Place): boolean;
}

export function flowOver(code: CodeAccess): Flow {
  const { files } = code;
  const importers = importersOver(code);
  const fatesOfReads = memo((file: string) => fatesOfReadsIn(file, code));
  const fatesOfImports = memo((file: string, word: string) => fatesOfImportsIn(file, [word], code));
  const askings = memo((file: string) => askingsIn(file, code));
  const offsetsOfImports = (file: string, module: string): number[] => [
    ...new Set(importers.importsIn(file, module).map(({ offset }) => offset)),
  ];
  const references = memo((file: string, key: string) => {
    const named = JSON.parse(key) as Named;
    return referencesIn(file, named, named.name === DEFAULT ? offsetsOfImports(file, named.file) : [], code);
  });
  const holds = (file: string, word: string): boolean =>
    files.mayHold(file, wordProbe(word)) && occurrencesOf(word, files.textOf(file) ?? '').length > 0;

  function othersReferringTo({ file, name, kind, holder, isExtension }: Named): string[] {
    if (kind === 'local') return [];
    if (name === DEFAULT) return [...importers.of(file)];
    if (kind === 'top-level' || isExtension || code.semanticsOf(file)!.importsIn) return importers.seeing(file, name);
    // With no imports to go by, a method is looked for only where its class is named too.
    return holder ? importers.seeing(file, holder.name).filter((other) => holds(other, name)) : [];
  }

  const mainBlocksIn = memo((file: string): Range[] => {
    const [pattern, text] = [code.semanticsOf(file)?.mainBlock, files.textOf(file) ?? ''];
    if (!pattern || !new RegExp(pattern.source, 'm').test(text)) return [];
    const blocks = parsedFileOf(file, code)?.statements.filter(({ start }) =>
      pattern.test(text.slice(start, start + 60)),
    );
    const lines = new LineIndex(text);
    return blocks?.map(({ start, end }) => lines.rangeOf(start, end)) ?? [];
  });

  return {
    fateOf: (read) => (read.foundIn === undefined ? undefined : fatesOfReads(read.foundIn).get(keyOfRead(read))),
    usersOf: (home, { word, path }) =>
      importers.seeing(home, word).filter((file) => path.length === 0 || path.some((member) => holds(file, member))),
    fateIn: (file, word, name) => fatesOfImports(file, word).get(name),
    fateOfMemberIn: (file, member) => fateOfMemberIn(file, member, code),
    usesIn: (file, members) => memberUsesIn(file, members, code),
    exportAccessesIn: (file, words) => exportAccessesIn(file, words, code),
    membersOfExport: (module, exported, members) => membersOfExport(module, exported, members, code),
    lookalikeAt: (place, word) => lookalikeAt(place, word, code),
    expect: code.expect,
    exportsNothing: (file) => code.semanticsOf(file)?.mayExport?.test(files.textOf(file) ?? '') === false,
    shareLanguage: (a, b) => code.semanticsOf(a) !== undefined && code.semanticsOf(a) === code.semanticsOf(b),
    importersOf: importers.of,
    importsIn: memo((file: string, module: string) => importSitesIn(file, importers.importsIn(file, module), code)),
    mayReferTo: (named) => [named.file, ...othersReferringTo(named)],
    referencesIn: (file, named) => references(file, JSON.stringify({ ...named, holder: undefined })),
    importedBy: importers.importedBy,
    askingOf: (read) => (read.foundIn === undefined ? undefined : askings(read.foundIn).get(keyOfRead(read))),
    placementAt: (place) => placementAt(place, code),
    treatmentAt: (place) => treatmentAt(place, code),
    inlinedIn: memo((file: string, option: string) => inlinedIn(file, option, code)),
    hasMainBlock: (file) => mainBlocksIn(file).length > 0,
    isInMainBlock: ({ file, range }) => mainBlocksIn(file).some((block) => contains(block, range.start)),
  };
}
