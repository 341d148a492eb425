import { TEST_FOLDER } from '../knowledge/folder-kinds.ts';
import { onceEachPath } from '../once-each.ts';
import { baseName, extensionOf } from '../text/path.ts';
import { LANGUAGES } from './languages/all.ts';
import type { Language } from './languages/language.ts';
import type { Library } from './libraries/library.ts';

const BY_NAME = new Map(
  LANGUAGES.flatMap((language) => {
    const { extensions, fileNames = [] } = language.spec;
    return [...extensions, ...fileNames].map((name) => [name, language] as const);
  }),
);
const BY_PATH = LANGUAGES.flatMap((language) => {
  const { paths } = language.spec;
  return paths ? [{ pattern: new RegExp(paths), language }] : [];
});
const BY_FIRST_LINE = LANGUAGES.flatMap((language) => {
  const { firstLine } = language.spec;
  return firstLine ? [{ pattern: new RegExp(firstLine), language }] : [];
});
const EXCLUDED = LANGUAGES.flatMap(({ spec }) => (spec.excludedPaths ? new RegExp(spec.excludedPaths) : []));
const TEST_FILES = new Map(
  LANGUAGES.map((language) => [language, new RegExp(language.spec.testFiles.join('|') || '^$')]),
);
const SETTINGS_FILES = [
  ...new Set(LANGUAGES.flatMap(({ semantics }) => ('libraries' in semantics ? semantics.libraries : []))),
].flatMap((library) => library.settingsFiles ?? []);

export const firstLineOf = (text: string): string => /.{0,200}/.exec(text)![0];

/** `firstLine` tells for a script with no extension. */
export function languageOf(file: string, firstLine = ''): Language | undefined {
  const named = languageByPath(file);
  if (named || !firstLine || extensionOf(file)) return named;
  return BY_FIRST_LINE.find(({ pattern }) => pattern.test(firstLine))?.language;
}

const languageByPath = onceEachPath((file): Language | undefined => {
  if (EXCLUDED.some((pattern) => pattern.test(file))) return undefined;
  return (
    BY_PATH.find(({ pattern }) => pattern.test(file))?.language ?? BY_NAME.get(extensionOf(file) || baseName(file))
  );
});

/** Whether it may import as JavaScript does. A script with no extension may be in any language. */
export function mayQuoteSpecifiers(file: string): boolean {
  const semantics = languageByPath(file)?.semantics;
  return semantics ? typeof semantics === 'object' && semantics.quotesSpecifiers === true : !extensionOf(file);
}

/** The reader of a library's own file, such as Spring's application.yml. */
export const settingsReaderOf = onceEachPath((file): Library['settingsFiles'] =>
  SETTINGS_FILES.find((reader) => reader.matches(file)),
);

/** Whether envls follows this file as code. */
export function isSourceFile(file: string, firstLine = ''): boolean {
  const language = languageOf(file, firstLine);
  return language ? !language.spec.describesDeployment : settingsReaderOf(file) !== undefined;
}

/** Reads in tests count as uses and raise nothing. */
export const isTestFile = onceEachPath((file): boolean => {
  const language = languageOf(file);
  return TEST_FOLDER.test(file) || (language !== undefined && TEST_FILES.get(language)!.test(file));
});
