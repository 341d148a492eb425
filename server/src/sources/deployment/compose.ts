import type { Definition } from '../../facts/definition.ts';
import { baseName } from '../../text/path.ts';
import { interpolationOf, interpolationsIn, literalValue, withDefaults } from './compose-interpolation.ts';
import {
  emptyDeploymentFacts,
  type Build,
  type DeploymentFacts,
  type EnvFileReference,
  type Service,
} from './deployment-facts.ts';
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
  if (/(^|[._-])compose([._-]|$)/i.test(baseName(file))) return /\b(services|include)["']?:/.test(text);
  if (!/^services:/m.test(text) || !/\s(image|build|extends|env_file|environment):/.test(text)) return false;
  return [...text.matchAll(/^([\w.-]+):/gm)].every((match) => TOP_LEVEL_KEY.test(match[1]!));
}

interface Reading {
  source: SourceText;
  facts: DeploymentFacts;
  /** By the key's node, so that services which share an anchor share its definitions. */
  definitions: Map<YamlScalar, Definition | undefined>;
}

export function composeFacts(source: SourceText): DeploymentFacts {
  const facts = emptyDeploymentFacts();
  const reading: Reading = { source, facts, definitions: new Map() };
  const documents = parseYaml(source.text);
  facts.skipReason = skipReasonFor(documents, source.text);
  for (const root of documents) {
    facts.reads = facts.reads.concat(valuesUnder(root).flatMap((scalar) => interpolationsIn(source, scalar)));
    for (const entry of entriesOf(nodeAt(root, 'services'))) {
      const service = serviceOf(reading, entry);
      facts.services.push({ ...service, opaque: service.opaque || root.faulty });
    }
    if (root.faulty && facts.definitions.length === 0) facts.skipReason ??= 'its YAML is malformed';
    for (const { value } of [...entriesOf(nodeAt(root, 'secrets')), ...entriesOf(nodeAt(root, 'configs'))]) {
      const name = scalarAt(value, 'environment');
      if (name && isVariableName(name.text)) facts.reads.push(interpolationOf(source, name, false));
    }
  }
  return facts;
}

function serviceOf(reading: Reading, { key, value: node }: YamlEntry): Service {
  const { source } = reading;
  const command = ['entrypoint', 'command'].flatMap((field) => valuesUnder(nodeAt(node, field)));
  const envFiles = oneOrMany(nodeAt(node, 'env_file')).map((item) => envFileOf(source, item));
  const environment = nodeAt(node, 'environment');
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
    isOptIn: nodeAt(node, 'profiles') !== undefined,
    opaque:
      envFiles.includes(undefined) ||
      injectsVariables(command.map((word) => word.text).join(' ')) ||
      oneOrMany(environment).some((item) => textAt(item)?.split('=', 1)[0]!.includes('$')) ||
      ['secrets', 'configs'].some((field) => valuesUnder(nodeAt(node, field)).some(({ text }) => /env/i.test(text))) ||
      ['provider', 'models'].some((field) => nodeAt(node, field)),
    extends: extended === undefined ? undefined : { file: extendedFile ?? '', service: extended },
    definitions: variablesIn(reading, environment),
    envFiles: envFiles.filter((reference) => reference !== undefined),
    storeReferences: [],
    addition: additionUnder(source, node, 'environment', (kind) => [kind === 'list' ? '- NAME' : 'NAME:']),
  };
}

function buildOf(reading: Reading, node: YamlNode | undefined): Build | undefined {
  if (oneOrMany(node).length === 0) return undefined;
  const dockerfile = textAt(node, 'dockerfile') ?? (nodeAt(node, 'dockerfile_inline') && '-');
  const target = textAt(node, 'target');
  const context = textAt(node) ?? textAt(node, 'context');
  return {
    context: context === undefined ? undefined : (pathFrom(reading.source.file, withDefaults(context)) ?? '..'),
    dockerfile: dockerfile && withDefaults(dockerfile),
    target: target && withDefaults(target),
    args: variablesIn(reading, nodeAt(node, 'args')),
  };
}

function variablesIn(reading: Reading, node: YamlNode | undefined): Definition[] {
  const { source, facts, definitions } = reading;
  const listed = node?.kind === 'list' ? node.items.filter((item) => item.kind === 'scalar') : [];
  const entries = [...entriesOf(node), ...listed.map((key) => ({ key, value: undefined }))];
  return entries.flatMap(({ key, value }) => {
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
  return { ...placeOf(source, written), path, required, loader: 'compose' };
}

function mountOf(source: SourceText, volume: YamlNode): string | undefined {
  const written = withDefaults(textAt(volume) ?? textAt(volume, 'source') ?? '').split(':', 1)[0]!;
  return written.startsWith('.') || textAt(volume, 'type') === 'bind' ? pathFrom(source.file, written) : undefined;
}
