// The application.yml and application.properties of Spring Boot and Quarkus.
import { emptyCodeFacts, type CodeFacts } from '../../../facts/code-facts.ts';
import { relaxed } from '../../../facts/name-matching.ts';
import type { Requirement } from '../../../facts/read.ts';
import { placeOf, sourceTextOf, type SourceSpan } from '../../../sources/deployment/source-text.ts';
import { parseYaml, YamlLimitError, type YamlNode } from '../../../sources/deployment/yaml-tree.ts';
import { LimitError } from '../../syntax/lowering.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import type { Library } from '../library.ts';
import { isVariableName, placeholdersIn } from './placeholders.ts';

interface Property {
  key: string;
  keySpan: SourceSpan;
  value: SourceSpan;
}

const SETTINGS_FILE = /(?:^|\/)(?:application|bootstrap|microprofile-config)(?:-([\w.-]+))?\.(properties|ya?ml)$/;
/** Other tools have an application.yaml too. */
const SETTINGS_FOLDER = /(^|\/)(resources|config)\//;
const PROFILE_KEY = /^spring\.(profiles|config\.activate\.on-(profile|cloud-platform))$/;
const ACTIVE_KEY = /^spring\.profiles\.(active|default|include)(\[\])?$/;
/** The logging system fills these in, with properties of its own. */
const LOG_PATTERN = /^logging\.(pattern|logback)\./;

export const settingsFiles: Library['settingsFiles'] = {
  matches: (file) => SETTINGS_FILE.test(file) && (file.endsWith('.properties') || SETTINGS_FOLDER.test(file)),
  factsOf,
};

function factsOf(file: string, files: WorkspaceFiles): CodeFacts {
  const source = sourceTextOf(file, files.textOf(file) ?? '');
  const { text } = source;
  const [, fileProfile] = SETTINGS_FILE.exec(file)!;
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

const documentsIn = (file: string, text: string): Property[][] =>
  file.endsWith('.properties') ? propertiesIn(text) : yamlPropertiesIn(text);

/** Relaxed binding drops a key's dashes, and also takes them as underscores. */
function variablesOverriding(key: string): string[] {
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
    .flatMap((other) => {
      try {
        return documentsIn(other, sourceTextOf(other, files.textOf(other) ?? '').text);
      } catch (error) {
        // That file is reported as skipped by itself.
        if (error instanceof LimitError) return [];
        throw error;
      }
    });
  return new Set([...here, ...beside].flat().map(({ key }) => relaxed(key)));
}

/** A deployment may choose any profile, so only production's is known to be needed. */
function requirementUnder(profile: string | undefined): Requirement {
  if (profile === undefined || profile === 'default') return 'required';
  return /^prod(uction)?$/.test(profile.trim()) ? 'production' : 'optional';
}

/** Each document's properties: https://docs.oracle.com/en/java/javase/21/docs/api/java.base/java/util/Properties.html */
function propertiesIn(text: string): Property[][] {
  const documents: Property[][] = [[]];
  let continued: Property | undefined;
  let start = 0;
  for (const whole of text.split('\n')) {
    const line = whole.trimEnd();
    const end = start + line.length;
    const [head, indent = '', key] = /^(\s*)([^\s=:#!][^\s=:]*)\s*[=:]?\s*/.exec(line) ?? [];
    if (continued) continued.value.end = end;
    else if (/^[#!]---$/.test(line)) documents.push([]);
    else if (key) {
      const keySpan = { start: start + indent.length, end: start + indent.length + key.length };
      continued = { key, keySpan, value: { start: start + head!.length, end } };
      documents.at(-1)!.push(continued);
    }
    let backslashes = 0;
    while (line.at(-1 - backslashes) === '\\') backslashes += 1;
    if (backslashes % 2 === 0) continued = undefined;
    start += whole.length + 1;
  }
  return documents;
}

function yamlPropertiesIn(text: string): Property[][] {
  const flatten = (node: YamlNode | undefined, key: string, keySpan: SourceSpan): Property[] => {
    if (node?.kind === 'list') return node.items.flatMap((item) => flatten(item, `${key}[]`, keySpan));
    if (node?.kind !== 'map') return [{ key, keySpan, value: node ?? { start: 0, end: 0 } }];
    return [...node.entries].flatMap(([name, entry]) => flatten(entry.value, key ? `${key}.${name}` : name, entry.key));
  };
  try {
    // Maven replaces `@name@` before the file is read as YAML, in which no value may start with `@`.
    return parseYaml(text.replaceAll('@', '_')).map((document) => flatten(document, '', document));
  } catch (error) {
    throw error instanceof YamlLimitError ? new LimitError(error.message) : error;
  }
}
