// The application.yml and application.properties of Spring Boot and Quarkus.
import { emptyCodeFacts, type CodeFacts } from '../../../facts/code-facts.ts';
import { relaxed } from '../../../facts/name-matching.ts';
import { memo } from '../../../incremental/memo.ts';
import { onceEach } from '../../../once-each.ts';
import { placeOf, sourceTextOf } from '../../../sources/deployment/source-text.ts';
import { folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import { LimitError } from '../../syntax/lowering.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import { isKtorYaml, ktorYamlFactsOf } from '../kotlin/ktor-yaml.ts';
import type { Library } from '../library.ts';
import { isVariableName, placeholdersIn, requirementUnder } from './placeholders.ts';
import { documentsIn, type Property } from './property-files.ts';

const SETTINGS_FILE = /(?:^|\/)(?:application|bootstrap|microprofile-config)(?:-([\w.-]+))?\.(properties|ya?ml)$/;
/** Other tools have an application.yaml too. */
const SETTINGS_FOLDER = /(^|\/)(resources|config)\//;
const PROFILE_KEY = /^spring\.(profiles|config\.activate\.on-(profile|cloud-platform))$/;
const ACTIVE_KEY = /^spring\.profiles\.(active|default|include)(\[\])?$/;
/** The logging system fills these in, with properties of its own. */
const LOG_PATTERN = /^logging\.(pattern|logback)\./;

export const settingsFiles: Library['settingsFiles'] = {
  matches: (file) => SETTINGS_FILE.test(file) && (file.endsWith('.properties') || SETTINGS_FOLDER.test(file)),
  factsOf: (file, files) => factsOf(file, files.textOf(file) ?? '', files),
  readsIn: (file, text, files) => factsOf(file, text, files).reads,
};

function factsOf(file: string, written: string, files: WorkspaceFiles): CodeFacts {
  const source = sourceTextOf(file, written);
  const { text } = source;
  const [, fileProfile] = SETTINGS_FILE.exec(file)!;
  if (isKtorYaml(file, files)) return ktorYamlFactsOf(file, source, fileProfile);
  const documents = documentsIn(file, text);
  const overridden = fileProfile ? undefined : keysOfActiveProfiles(file, text, documents, files);
  const via = /^(%[\w,-]+\.)?quarkus[.:]/m.test(text) ? 'quarkus' : 'spring';
  const facts = emptyCodeFacts();
  const valueOf = ({ value }: Property): string => text.slice(value.start, value.end);
  const implicitUse = (key: string): void => {
    const [name = '', item] = key.replaceAll('"', '').split('[');
    facts.implicitUses.push({ file, via, matching: 'relaxed', ...(item === undefined ? { name } : { prefix: name }) });
  };
  for (const properties of documents) {
    const activation = activationOf(properties);
    for (const property of properties) {
      const [, keyProfile, key = ''] = /^(?:%([^.]+)\.)?(.*)$/s.exec(property.key)!;
      const profile = keyProfile ?? (activation ? valueOf(activation) : fileProfile);
      const placeholders = placeholdersIn(valueOf(property));
      if (key) implicitUse(key);
      if (isVariableName(key) && placeholders.length === 0) {
        facts.definitions.push({ ...placeOf(source, property.keySpan), name: key, source: 'program' });
      }
      if (key.startsWith('spring.config.import')) {
        for (const [, path] of valueOf(property).matchAll(/file:([^\s,[]+)\[\.properties\]/g)) {
          const paths = [{ path: path!, from: 'working-folder' as const }];
          facts.loads.push({ ...placeOf(source, property.value), library: via, paths });
        }
      }
      for (const { name, start, isOptional, fallback } of placeholders) {
        const at = property.value.start + start;
        if (!isVariableName(name) || LOG_PATTERN.test(key)) implicitUse(name);
        else {
          const isOverridden = profile === undefined && overridden?.has(relaxed(key));
          const requirement = isOptional || isOverridden ? 'optional' : requirementUnder(profile);
          const unlessSet = variablesOverriding(key).filter((other) => other !== name);
          const place = placeOf(source, { start: at, end: at + name.length });
          facts.reads.push({
            ...place,
            name,
            via,
            requirement,
            ...(!isOptional && { unlessSet }),
            ...(/^["']?\$\{[^{}]*\}["']?$/.test(valueOf(property)) && { property: key }),
            ...(fallback !== undefined && { fallback }),
          });
        }
      }
    }
  }
  return facts;
}

const activationOf = (properties: Property[]): Property | undefined =>
  properties.find(({ key }) => PROFILE_KEY.test(key.replace(/\[\]$/, '')));

/** Relaxed binding drops a key's dashes, and also takes them as underscores. */
export function variablesOverriding(key: string): string[] {
  const name = key.toUpperCase().replaceAll('.', '_');
  return [...new Set([name.replaceAll('-', ''), name.replaceAll('-', '_')])];
}

/** What the profiles that the file itself makes active set, here or in their own files. Each key is `relaxed`. */
function keysOfActiveProfiles(file: string, text: string, documents: Property[][], files: WorkspaceFiles): Set<string> {
  const profilesIn = ({ value }: Property): string[] =>
    text
      .slice(value.start, value.end)
      .replace(/\$\{[^:}]*:?/g, '')
      .match(/\w[\w.-]*/g) ?? [];
  const active = documents
    .flat()
    .filter(({ key }) => ACTIVE_KEY.test(key))
    .flatMap(profilesIn);
  const here = documents.filter((properties) => {
    const activation = activationOf(properties);
    return activation && profilesIn(activation).some((profile) => active.includes(profile));
  });
  const stem = file.slice(0, file.lastIndexOf('.'));
  const beside = active
    .flatMap((profile) => ['properties', 'yml', 'yaml'].map((extension) => `${stem}-${profile}.${extension}`))
    .filter((other) => files.has(other))
    .flatMap((other) => readableDocumentsIn(other, sourceTextOf(other, files.textOf(other) ?? '').text));
  return new Set([...here, ...beside].flat().map(({ key }) => relaxed(key)));
}

function readableDocumentsIn(file: string, text: string): Property[][] {
  try {
    return documentsIn(file, text);
  } catch (error) {
    // That file is reported as skipped by itself.
    if (error instanceof LimitError) return [];
    throw error;
  }
}

/** By the `relaxed` key, the values that every profile in this folder leaves as they are. */
function fixedValuesIn(folder: string, files: WorkspaceFiles): Map<string, string> {
  const settings = files.filesIn(folder).flatMap((file) => {
    const [isSettings, profile] = SETTINGS_FILE.exec(file) ?? [];
    const { text } = sourceTextOf(file, (isSettings && files.textOf(file)) || '');
    return readableDocumentsIn(file, text).flatMap((properties) => {
      const isCommon = !profile && !activationOf(properties);
      const written = ({ value }: Property): string => text.slice(value.start, value.end).replace(/^["']|["']$/g, '');
      return properties.map((property) => ({ key: relaxed(property.key), value: written(property), isCommon }));
    });
  });
  const fixed = new Map(settings.filter(({ isCommon }) => isCommon).map(({ key, value }) => [key, value]));
  for (const { key, value } of settings) if (fixed.get(key) !== value) fixed.delete(key);
  return fixed;
}

const fixedValuesOver = onceEach((files: WorkspaceFiles) => memo((folder: string) => fixedValuesIn(folder, files)));

/** What the settings of this source file's module write for the key, whichever profile is active. */
export function fixedValueOf(key: string, source: string, files: WorkspaceFiles): string | undefined {
  const folder = foldersUpFrom(folderOf(source))
    .flatMap((above) => ['resources/config', 'resources', 'config', ''].map((name) => joinPath(above, name)))
    .find((one) => files.filesIn(one).some(settingsFiles!.matches));
  return folder === undefined ? undefined : fixedValuesOver(files)(folder).get(relaxed(key));
}
