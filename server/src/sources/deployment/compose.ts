import type { Definition } from '../../facts/definition.ts';
import { baseName, folderOf } from '../../text/path.ts';
import { comparePlaces } from '../../text/position.ts';
import type { Word } from '../shell-words.ts';
import { interpolationOf, interpolationsIn, literalValue, withDefaults } from './compose-interpolation.ts';
import { assignmentsInWords, wordsIn } from './container-command.ts';
import {
  emptyDeploymentFacts,
  type Build,
  type DeploymentFacts,
  type EntryFault,
  type EnvFileReference,
  type IncludedProject,
  type Stage,
  type Service,
} from './deployment-facts.ts';
import { dockerfileFacts } from './dockerfile.ts';
import { colonsInList } from './entry-faults.ts';
import { injectsVariables } from './injectors.ts';
import { assignmentIn, definitionAt, isVariableName, pathFrom, placeOf, type SourceText } from './source-text.ts';
import { additionUnder } from './yaml-addition.ts';
import {
  entriesOf,
  nodeAt,
  oneOrMany,
  parseYaml,
  scalarAt,
  skipReasonFor,
  textAt,
  valuesUnder,
  type YamlEntry,
  type YamlNode,
  type YamlScalar,
} from './yaml-tree.ts';

// https://docs.docker.com/reference/compose-file/
const TOP_LEVEL_KEY = /^(version|name|include|services|networks|volumes|secrets|configs|models|x-.*)$/;

/** Under another name than Compose's own, the keys must show it: `services` is a popular word. */
export function looksLikeCompose(file: string, text: string): boolean {
  if (/(^|[._-])compose([._-]|$)/i.test(baseName(file)))
    return /\b(services|include)["']?:|^\s+environment:/m.test(text);
  if (!/^services:/m.test(text) || !/\s(image|build|extends|env_file|environment):/.test(text)) return false;
  return [...text.matchAll(/^([\w.-]+):/gm)].every((match) => TOP_LEVEL_KEY.test(match[1]!));
}

interface Reading {
  source: SourceText;
  facts: DeploymentFacts;
  /** By the key's node, so that services which share an anchor share its definitions. */
  definitions: Map<YamlScalar, Definition | undefined>;
  /** What a command or an inline Dockerfile gave, by its node, for the same reason. */
  assignments: Map<string, Definition[]>;
  stages: Map<YamlScalar, Stage[] | undefined>;
}

export function composeFacts(source: SourceText): DeploymentFacts {
  const facts = emptyDeploymentFacts();
  const reading: Reading = { source, facts, definitions: new Map(), assignments: new Map(), stages: new Map() };
  const documents = parseYaml(source.text);
  facts.skipReason = skipReasonFor(documents, source.text);
  for (const root of documents) {
    facts.reads = facts.reads.concat(valuesUnder(root).flatMap((scalar) => interpolationsIn(source, scalar)));
    const isMalformed = root.faulty || isMisindented(root);
    if (isMalformed) facts.isMalformed = true;
    const included = oneOrMany(nodeAt(root, 'include')).flatMap((item) => includedProjectOf(source, item) ?? []);
    if (included.length > 0) facts.includedProjects = [...(facts.includedProjects ?? []), ...included];
    for (const entry of entriesOf(nodeAt(root, 'services'))) {
      const service = serviceOf(reading, entry);
      facts.services.push({ ...service, opaque: service.opaque || isMalformed });
    }
    if (root.faulty && facts.definitions.length === 0) facts.skipReason ??= 'its YAML is malformed';
    for (const { value } of [...entriesOf(nodeAt(root, 'secrets')), ...entriesOf(nodeAt(root, 'configs'))]) {
      const name = scalarAt(value, 'environment');
      if (name && isVariableName(name.text)) facts.reads.push(interpolationOf(source, name, false));
    }
  }
  return facts;
}

/** A slip in the indentation leaves valid YAML, with a service's variables where Compose does not look. */
function isMisindented(root: YamlNode): boolean {
  const services = nodeAt(root, 'services');
  const hasVariables = (node: YamlNode | undefined): boolean =>
    ['environment', 'env_file'].some((field) => nodeAt(node, field));
  return (
    services?.kind === 'list' ||
    hasVariables(root) ||
    entriesOf(root).some(
      ({ key, value }) => !TOP_LEVEL_KEY.test(key.text) && !key.text.startsWith('.') && services && hasVariables(value),
    ) ||
    (hasVariables(services) && !nodeAt(services, 'environment', 'image')) ||
    entriesOf(services).some(({ value }) => entriesOf(value).some(({ key }) => /^[A-Z][A-Z\d_]+$/.test(key.text)))
  );
}

// https://docs.docker.com/reference/compose-file/include/
function includedProjectOf(source: SourceText, item: YamlNode): IncludedProject | undefined {
  const pathOf = (node: YamlNode | undefined): string | undefined =>
    textAt(node) === undefined ? undefined : pathFrom(source.file, withDefaults(textAt(node)!));
  const files = oneOrMany(nodeAt(item, 'path') ?? item).flatMap((node) => pathOf(node) ?? []);
  if (files.length === 0) return undefined;
  return {
    files,
    folder: pathOf(nodeAt(item, 'project_directory')) ?? folderOf(files[0]!),
    envFiles: oneOrMany(nodeAt(item, 'env_file')).flatMap((node) => envFileOf(source, node) ?? []),
  };
}

function serviceOf(reading: Reading, { key, value: node }: YamlEntry): Service {
  const { source } = reading;
  const command = ['entrypoint', 'command'].flatMap((field) => valuesUnder(nodeAt(node, field)));
  const envFiles = oneOrMany(unlessReset(nodeAt(node, 'env_file'))).map((item) => envFileOf(source, item));
  const environment = unlessReset(nodeAt(node, 'environment'));
  noteFaults(
    reading,
    [environment, nodeAt(node, 'build', 'args')].flatMap((list) => colonsInList(source, list)),
  );
  const image = textAt(node, 'image');
  const extended = textAt(node, 'extends') ?? textAt(node, 'extends', 'service');
  const extendedFile = pathFrom(source.file, textAt(node, 'extends', 'file') ?? baseName(source.file));
  return {
    ...placeOf(source, key),
    platform: 'compose',
    name: key.text,
    image: image && withDefaults(image),
    build: buildOf(reading, nodeAt(node, 'build')),
    mounts: oneOrMany(nodeAt(node, 'volumes')).flatMap((volume) => mountOf(source, volume) ?? []),
    ownCommand: command.length > 0,
    command: command.map((word) => word.text).join(' '),
    ports: oneOrMany(nodeAt(node, 'ports')).flatMap(portOf),
    sharesNetwork:
      /^(host|service:|container:|\$)/.test(textAt(node, 'network_mode') ?? '') ||
      nodeAt(node, 'extra_hosts', 'localhost') !== undefined ||
      valuesUnder(nodeAt(node, 'extra_hosts')).some(({ text }) => /^localhost\b/.test(text)),
    isOptIn: nodeAt(node, 'profiles') !== undefined,
    opaque:
      envFiles.includes(undefined) ||
      injectsVariables(command.map((word) => word.text).join(' ')) ||
      oneOrMany(environment).some((item) => textAt(item)?.split('=', 1)[0]!.includes('$')) ||
      ['secrets', 'configs'].some((field) => valuesUnder(nodeAt(node, field)).some(({ text }) => /env/i.test(text))) ||
      ['provider', 'models'].some((field) => nodeAt(node, field)),
    extends: extended === undefined ? undefined : { file: extendedFile ?? '', service: extended },
    replaces: replacedBy(node),
    assignments: assignmentsOf(reading, node),
    definitions: variablesIn(reading, environment),
    envFiles: envFiles.filter((reference) => reference !== undefined),
    storeReferences: [],
    addition: additionUnder(source, node, 'environment', (kind) => [kind === 'list' ? '- NAME' : 'NAME:']),
  };
}

/** Services that share an anchor share its faults. */
function noteFaults({ facts }: Reading, faults: EntryFault[]): void {
  for (const fault of faults)
    if (!facts.faults?.some((known) => comparePlaces(known, fault) === 0)) (facts.faults ??= []).push(fault);
}

function portOf(node: YamlNode): NonNullable<Service['ports']> {
  const written = textAt(node) ?? `${textAt(node, 'published')}:${textAt(node, 'target')}`;
  const [, published, target] = /(\d+):(\d+)(\/\w+)?$/.exec(withDefaults(written)) ?? [];
  return published && target ? [{ published, target }] : [];
}

// https://docs.docker.com/reference/compose-file/merge/#reset-value
const unlessReset = (node: YamlNode | undefined): YamlNode | undefined => (node?.tag === '!reset' ? undefined : node);

function replacedBy(service: YamlNode | undefined): Service['replaces'] {
  const replaces = (field: string): boolean =>
    [service, nodeAt(service, field)].some((node) => node?.tag === '!override' || node?.tag === '!reset');
  const names = entriesOf(nodeAt(service, 'environment')).flatMap(({ key, value }) =>
    value?.tag === '!reset' ? key.text : [],
  );
  const [definitions, envFiles] = [replaces('environment'), replaces('env_file')];
  return definitions || envFiles || names.length > 0 ? { definitions, envFiles, names } : undefined;
}

function assignmentsOf({ source, facts, assignments }: Reading, service: YamlNode | undefined): Definition[] {
  const parts = ['entrypoint', 'command'].flatMap((field) => nodeAt(service, field) ?? []);
  if (!parts.flatMap(valuesUnder).some(({ text }) => /\w=|export/.test(text))) return [];
  const key = parts.map(({ start }) => start).join();
  if (!assignments.has(key)) {
    const scalars = parts.flatMap(valuesUnder);
    const unfolded = { ...source, text: scalars.reduce(withoutBlockSyntax, source.text) };
    const words = parts.flatMap((part): Word[] =>
      part.kind === 'scalar'
        ? wordsIn(unfolded, part)
        : valuesUnder(part).map((word) => ({ ...word, literal: !word.text.includes('$') })),
    );
    // An entry point that services share is met again with each of their commands.
    const found = assignmentsInWords(unfolded, 'compose', words).map((definition) => {
      const known = facts.definitions.find((other) => comparePlaces(other, definition) === 0);
      if (!known) facts.definitions.push(definition);
      return known ?? definition;
    });
    assignments.set(key, found);
  }
  return assignments.get(key)!;
}

/** Blanks a block's header, and the line ends that YAML folds into spaces. No offset moves. */
function withoutBlockSyntax(text: string, { start, end }: YamlScalar): string {
  const written = text.slice(start, end);
  const blanked = written.replace(written.startsWith('|') ? /^.*/ : /^>.*|[\r\n]/g, (part) => ' '.repeat(part.length));
  return blanked === written ? text : text.slice(0, start) + blanked + text.slice(end);
}

/** Only a literal block stands in the file as Docker gets it. */
function inlineStagesOf({ source, facts, stages }: Reading, block: YamlScalar | undefined): Stage[] | undefined {
  if (!block || source.text[block.start] !== '|') return undefined;
  if (!stages.has(block)) {
    const above = source.text.slice(0, block.start).replace(/[^\r\n]/g, ' ');
    const text = above + withoutBlockSyntax(source.text, block).slice(block.start, block.end);
    const inline = dockerfileFacts({ ...source, text });
    facts.definitions.push(...inline.definitions);
    stages.set(block, inline.stages);
  }
  return stages.get(block);
}

function buildOf(reading: Reading, node: YamlNode | undefined): Build | undefined {
  if (oneOrMany(unlessReset(node)).length === 0) return undefined;
  const dockerfile = textAt(node, 'dockerfile') ?? (nodeAt(node, 'dockerfile_inline') && '-');
  const target = textAt(node, 'target');
  const context = textAt(node) ?? textAt(node, 'context');
  return {
    context: context === undefined ? undefined : (pathFrom(reading.source.file, withDefaults(context)) ?? '..'),
    dockerfile: dockerfile && withDefaults(dockerfile),
    target: target && withDefaults(target),
    stages: inlineStagesOf(reading, scalarAt(node, 'dockerfile_inline')),
    args: variablesIn(reading, unlessReset(nodeAt(node, 'args'))),
  };
}

function variablesIn(reading: Reading, node: YamlNode | undefined): Definition[] {
  const { source, facts, definitions } = reading;
  const listed = node?.kind === 'list' ? node.items.filter((item) => item.kind === 'scalar') : [];
  const entries = [...entriesOf(node), ...listed.map((key) => ({ key, value: undefined }))];
  return entries.flatMap(({ key, value }) => {
    if (value?.tag === '!reset') return [];
    if (!definitions.has(key)) {
      const definition = variableOf(source, key, scalarAt(value));
      definitions.set(key, definition);
      if (definition) facts.definitions.push(definition);
      // With no value, Compose passes on the one that it has itself.
      if (definition && !definition.valueRange) facts.reads.push(interpolationOf(source, key, true));
    }
    return definitions.get(key) ?? [];
  });
}

function variableOf(source: SourceText, key: YamlScalar, value: YamlScalar | undefined): Definition | undefined {
  if (isVariableName(key.text)) {
    return definitionAt(source, 'compose', key, value && { ...value, text: literalValue(value.text) });
  }
  const literal = literalValue(key.text);
  return assignmentIn(source, 'compose', { ...key, text: literal ?? key.text, literal: literal !== undefined });
}

function envFileOf(source: SourceText, item: YamlNode): EnvFileReference | undefined {
  const written = scalarAt(item) ?? scalarAt(item, 'path');
  const path = written && pathFrom(source.file, withDefaults(written.text));
  if (!written || !path) return undefined;
  const required = textAt(item, 'required')?.toLowerCase() !== 'false' && !written.text.includes('$');
  return {
    ...placeOf(source, written),
    path,
    required,
    loader: textAt(item, 'format') === 'raw' ? 'compose-raw' : 'compose',
  };
}

function mountOf(source: SourceText, volume: YamlNode): string | undefined {
  const written = withDefaults(textAt(volume) ?? textAt(volume, 'source') ?? '').split(':', 1)[0]!;
  return written.startsWith('.') || textAt(volume, 'type') === 'bind' ? pathFrom(source.file, written) : undefined;
}
