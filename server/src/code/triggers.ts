// Text search picks the files to parse. It decides how soon a read is found, never whether.
import { wordProbe } from '../text/word-filter.ts';
import type { Language } from './languages/language.ts';
import type { WorkspaceFiles } from './workspace-files.ts';

/** Some phrases, all of which a file must hold. */
export interface Trigger {
  probe: ReturnType<typeof wordProbe>;
  patterns: RegExp[];
  /** Exact substrings that a text must hold. Testing these first rules most texts out cheaply. */
  literals: string[];
}

/** A phrase stands as whole words, and its dots may have white space, `?` or `!` around them. `;` is its end. */
export function triggerOf(phrases: string[]): Trigger {
  const patterns = phrases.map((phrase) => {
    const words = phrase.replace(/;$/, '');
    const escaped = words.replace(/[^\w.]/g, '\\$&').replaceAll('.', '\\s*[?!]?\\.\\s*');
    const end = (/\w$/.test(words) ? '\\b' : '') + (words === phrase ? '' : '(?!\\??\\.)');
    return new RegExp((/^\w/.test(words) ? '\\b' : '') + escaped + end);
  });
  const literals = phrases.flatMap((phrase) => phrase.replace(/;$/, '').split('.'));
  return { probe: wordProbe(phrases.join(' ')), patterns, literals };
}

export function isHeldBy(text: string, { literals, patterns }: Trigger): boolean {
  return literals.every((literal) => text.includes(literal)) && patterns.every((pattern) => pattern.test(text));
}

interface Filter {
  triggers: Trigger[];
  /** For any of them. */
  probe: Trigger['probe'];
  configFiles: RegExp[];
}

const byLanguage = new Map<Language, Filter>();

export function filterOf(language: Language): Filter {
  if (!byLanguage.has(language)) {
    const { spec, semantics, embeds } = language;
    const libraries = 'libraries' in semantics ? semantics.libraries : [];
    const phrases = [spec, embeds?.spec, ...libraries].flatMap((source) => source?.triggers ?? []);
    const configFiles = libraries.flatMap((library) => library.configFiles?.names ?? []);
    const probe = wordProbe(...phrases.map((all) => all.join(' ')));
    byLanguage.set(language, { triggers: phrases.map(triggerOf), probe, configFiles });
  }
  return byLanguage.get(language)!;
}

/** Whether the file names the environment, or a library that reads it. `text` is asked for only where it may. */
export function isTriggered(file: string, language: Language, files: WorkspaceFiles, text: () => string): boolean {
  const { triggers, probe, configFiles } = filterOf(language);
  if (configFiles.some((names) => names.test(file))) return true;
  if (!files.mayHold(file, probe)) return false;
  const { neededText, idleText } = language.spec;
  if (neededText !== undefined && !new RegExp(neededText).test(text())) return false;
  let telling: string | undefined;
  const tellingText = (): string => (telling ??= idleText ? text().replace(new RegExp(idleText, 'g'), '') : text());
  return files.mayHold(file, (filter) =>
    triggers.some((trigger) => trigger.probe(filter) && isHeldBy(tellingText(), trigger)),
  );
}

/** Those of the triggers that the file may hold. It reads no text. */
export function likelyIn<T extends Pick<Trigger, 'probe'>>(file: string, triggers: T[], files: WorkspaceFiles): T[] {
  let likely = triggers;
  return files.mayHold(file, (filter) => (likely = triggers.filter(({ probe }) => probe(filter))).length > 0)
    ? likely
    : [];
}

/** The offsets at which the text holds these triggers. */
export function hitsOf(triggers: Trigger[], text: string): number[] {
  const patterns = triggers.filter((trigger) => isHeldBy(text, trigger)).flatMap((trigger) => trigger.patterns);
  return patterns.flatMap((pattern) => [...text.matchAll(new RegExp(pattern, 'g'))].map(({ index }) => index));
}
