// What the rules about values look at.
import { isSourceFile, isTestFile } from '../code/file-kinds.ts';
import { kindOfSource, type Definition } from '../facts/definition.ts';
import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import { isOpaque } from '../secrets/stand-ins.ts';
import { dialectOf } from '../sources/dotenv/loaders.ts';
import { isProductionEnvironment, isTestEnvironment } from '../sources/env-file-names.ts';

/** A definition that is in effect in its file, and whose value is the one that the program gets. */
export interface Setting extends Definition {
  value: string;
}

export function settingsIn(file: string, index: Index): Setting[] {
  // Tests set wrong values on purpose.
  if (isSourceFile(file) && isTestFile(file)) return [];
  let definitions = index.definitionsIn(file).filter(({ commentedOut }) => !commentedOut);
  if (index.envFile(file)) {
    const losersFirst = dialectOf(index.loaderOf(file)).duplicates === 'last' ? definitions : definitions.toReversed();
    definitions = [...new Map(losersFirst.map((definition) => [definition.name, definition])).values()];
  }
  return definitions.filter((definition): definition is Setting => !isOpaque(definition.value ?? '${}'));
}

/** Of `.env.production` and the like, or of a deployment file whose path says production. Never of a template. */
export function productionSettingsIn(file: string, index: Index): Setting[] {
  if (!isProductionFile(file, index)) return [];
  return settingsIn(file, index)
    .filter(({ environment }) => isProductionEnvironment(environment ?? 'production'))
    .filter(({ source }) => source === 'env-file' || ['deployment', 'host'].includes(kindOfSource(source)));
}

export function isProductionFile(file: string, index: Index): boolean {
  const environment = index.envFile(file)?.environment;
  if (environment) return isProductionEnvironment(environment);
  const listing = [...index.config.environments].filter(([, { files }]) => files?.includes(file));
  // The base that production lies over serves development too.
  if (listing.length > 0 && !index.envFile(file)?.local && !/(^|\/)\.env$/.test(file)) {
    return listing.every(([name]) => isProductionEnvironment(name));
  }
  // In a path, `live` is more often a part of a product's name.
  return isProductionEnvironment(file.replaceAll('/', '.').replace(/live/gi, '')) && !isTestFile(file);
}

/** Its values are there for tests, and need not be real. */
export function isForTests(file: string, index: Index): boolean {
  return isTestFile(file) || isTestEnvironment(index.envFile(file)?.environment ?? '');
}

/** The wanted ones of the reads whose word counts: outside tests, and a schema's where there is one. */
export function decidingReads({ name, file }: Definition, index: Index, isWanted: (read: Read) => unknown): Read[] {
  const reads = index.readsNear(name, file);
  const counts = (read: Read): boolean => !isTestFile(read.file) && index.isSeen(read, name, file);
  const wanted = reads.filter((read) => isWanted(read) && counts(read));
  const isDeclared = wanted.length > 0 && reads.some((read) => read.declared && counts(read));
  return isDeclared ? wanted.filter(({ declared }) => declared) : wanted;
}
