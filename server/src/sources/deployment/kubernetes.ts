import type { Definition } from '../../facts/definition.ts';
import {
  emptyDeploymentFacts,
  type DeploymentFacts,
  type EntryFault,
  type Service,
  type StoreReference,
} from './deployment-facts.ts';
import { faultsOfContainer, faultsOfStore } from './entry-faults.ts';
import { injectsVariables } from './injectors.ts';
import { STORE_KINDS, storeOf } from './kubernetes-stores.ts';
import { definitionAt, isVariableName, placeOf, type SourceSpan, type SourceText } from './source-text.ts';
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
  type YamlNode,
} from './yaml-tree.ts';

const REFERENCE_FIELDS = [
  { kind: 'ConfigMap', whole: 'configMapRef', oneKey: 'configMapKeyRef' },
  { kind: 'Secret', whole: 'secretRef', oneKey: 'secretKeyRef' },
] as const;

/** Annotations that ask an admission webhook to add variables to the pod. */
const INJECTING_ANNOTATION = /vault|inject|secrets?\b|doppler|infisical|1password/i;

export function looksLikeKubernetes(text: string): boolean {
  return /\bapiVersion["']?:/.test(text) && holdsVariables(text);
}

function holdsVariables(text: string): boolean {
  const kinds = [...text.matchAll(/\bkind["']?: *["']?(\w+)/g)].map((match) => match[1]!);
  return kinds.some((kind) => STORE_KINDS.has(kind)) || (kinds.length > 0 && /\b(initC|c)ontainers["']?:/.test(text));
}

export function kubernetesFacts(source: SourceText): DeploymentFacts {
  const facts = emptyDeploymentFacts();
  const faults: EntryFault[] = [];
  const documents = documentsIn(source.text)
    .filter(({ start, end }) => {
      const text = source.text.slice(start, end);
      return holdsVariables(text) && !/^kind: *CustomResourceDefinition/m.test(text);
    })
    .flatMap((document) => parseYaml(source.text, document));
  for (const root of documents) {
    for (const resource of oneOrMany(nodeAt(root, 'items') ?? nodeAt(root, 'objects') ?? root)) {
      const store = storeOf(source, resource);
      if (store) facts.stores.push({ ...store, opaque: store.opaque || root.faulty });
      faults.push(...faultsOfStore(source, resource));
      for (const service of containersOf(source, resource, faults)) {
        facts.services.push({ ...service, opaque: service.opaque || root.faulty });
      }
    }
  }
  facts.definitions = [...facts.stores, ...facts.services].flatMap((owner) => owner.definitions);
  if (faults.length > 0 && !documents.some(({ faulty }) => faulty)) facts.faults = faults;
  facts.skipReason = skipReasonFor(documents, source.text);
  return facts;
}

/** Whether the text has a Service of this name, which is given as its variables spell it. */
export function declaresService(text: string, name: string): boolean {
  const named = new RegExp(`\\bname: *["']?${name.replaceAll('_', '-')}(?![\\w-])`, 'i');
  return documentsIn(text).some(({ start, end }) => {
    const document = text.slice(start, end);
    return (
      /^kind: *["']?Service\b/m.test(document) && named.test(/^metadata:.*(\r?\n[ #].*)*/m.exec(document)?.[0] ?? '')
    );
  });
}

function documentsIn(text: string): SourceSpan[] {
  const starts = [0, ...[...text.matchAll(/^---(?!\S)/gm)].map((match) => match.index)];
  return starts.map((start, at) => ({ start, end: starts[at + 1] ?? text.length }));
}

/** Pods are found by their shape, so that every workload kind is covered, and custom ones such as Argo's Rollout. */
function containersOf(source: SourceText, resource: YamlNode, faults: EntryFault[]): Service[] {
  const workload = `${textAt(resource, 'kind')}/${textAt(resource, 'metadata', 'name') ?? ''}`;
  const namespace = textAt(resource, 'metadata', 'namespace');
  const services: Service[] = [];
  const maps = new Set([resource]);
  for (const node of maps) {
    const annotations = entriesOf(nodeAt(node, 'metadata', 'annotations'));
    const injected = annotations.some(({ key }) => INJECTING_ANNOTATION.test(key.text));
    for (const field of ['initContainers', 'containers']) {
      for (const container of oneOrMany(nodeAt(node, 'spec', field))) {
        const service = containerOf(source, container);
        faults.push(...faultsOfContainer(source, container));
        if (service) services.push({ ...service, workload, namespace, opaque: service.opaque || injected });
      }
    }
    for (const { value } of entriesOf(node)) if (value?.kind === 'map') maps.add(value);
  }
  return services;
}

function containerOf(source: SourceText, node: YamlNode): Service | undefined {
  if (node.kind !== 'map') return undefined;
  const name = scalarAt(node, 'name');
  const command = ['command', 'args'].flatMap((field) => valuesUnder(nodeAt(node, field)));
  const definitions: Definition[] = [];
  const storeReferences = oneOrMany(nodeAt(node, 'envFrom')).flatMap((item) => referencesIn(source, item));
  for (const item of oneOrMany(nodeAt(node, 'env'))) {
    const [key, value, valueFrom] = [scalarAt(item, 'name'), scalarAt(item, 'value'), nodeAt(item, 'valueFrom')];
    if (!key || !isVariableName(key.text)) continue;
    const text = value && /\$[({]/.test(value.text) ? undefined : value?.text;
    const variable = definitionAt(source, 'kubernetes', key, value && { ...value, text });
    if (!value && !valueFrom) variable.value = '';
    definitions.push(variable);
    storeReferences.push(...referencesIn(source, valueFrom, variable));
  }
  return {
    ...placeOf(source, name ?? { start: node.start, end: node.start }),
    platform: 'kubernetes',
    name: name?.text ?? '',
    image: textAt(node, 'image'),
    mounts: [],
    ownCommand: command.length > 0,
    command: command.map((word) => word.text).join(' '),
    opaque:
      injectsVariables(command.map((word) => word.text).join(' ')) ||
      valuesUnder(nodeAt(node, 'volumeMounts')).some(({ text }) => /\.env\b/.test(text)),
    definitions,
    envFiles: [],
    storeReferences,
    addition: additionUnder(source, node, 'env', () => ['- name: NAME', '  value: ""']),
  };
}

function referencesIn(source: SourceText, node: YamlNode | undefined, variable?: Definition): StoreReference[] {
  return REFERENCE_FIELDS.flatMap(({ kind, whole, oneKey }) => {
    const reference = nodeAt(node, variable ? oneKey : whole);
    const [store, key] = [scalarAt(reference, 'name'), scalarAt(reference, 'key')];
    if (!store || (variable && !key)) return [];
    const optional = textAt(reference, 'optional')?.toLowerCase() === 'true';
    const prefix = textAt(node, 'prefix') ?? '';
    return { ...placeOf(source, key ?? store), kind, store: store.text, key: key?.text, variable, prefix, optional };
  });
}
