import {
  emptyDeploymentFacts,
  type DeploymentFacts,
  type EnvFileReference,
  type Store,
  type StoreKind,
} from './deployment-facts.ts';
import { listedVariables } from './helm.ts';
import { isVariableKey } from './kubernetes-stores.ts';
import { assignmentIn, pathFrom, placeOf, type SourceText } from './source-text.ts';
import { outlineOf } from './yaml-outline.ts';
import { nodeAt, oneOrMany, parseYaml, scalarAt, textAt, valuesUnder, type YamlNode } from './yaml-tree.ts';

// https://kubectl.docs.kubernetes.io/references/kustomize/kustomization/
const GENERATORS = [
  ['configMapGenerator', 'ConfigMap'],
  ['secretGenerator', 'Secret'],
] as const;
const PATCH_FIELDS = ['patches', 'patchesStrategicMerge', 'patchesJson6902'];

export function kustomizeFacts(source: SourceText): DeploymentFacts {
  const facts = emptyDeploymentFacts();
  if (!/Generator|patches/.test(source.text)) return facts;
  const [root] = parseYaml(source.text);
  facts.stores = GENERATORS.flatMap(([field, kind]) =>
    oneOrMany(nodeAt(root, field)).flatMap((generator) => generatedStore(source, kind, generator) ?? []),
  );
  const patches = PATCH_FIELDS.flatMap((field) => oneOrMany(nodeAt(root, field)));
  facts.includes = patches.flatMap((patch) => {
    const written = textAt(patch) ?? textAt(patch, 'path');
    return (written !== undefined && !written.includes('\n') && pathFrom(source.file, written)) || [];
  });
  facts.patch = patchIn(source);
  facts.definitions = [...facts.stores.flatMap((store) => store.definitions), ...facts.patch.definitions];
  return facts;
}

/** A JSON patch in a file of its own, which has no `kind` to know it by. */
export function looksLikeJsonPatch(text: string): boolean {
  return /^[- ] op: /m.test(text) && /^[- ] path: ["']?\/(spec\/\S*\/env|data|stringData)/m.test(text);
}

export function jsonPatchFacts(source: SourceText): DeploymentFacts {
  const patch = patchIn(source);
  return { ...emptyDeploymentFacts(), definitions: patch.definitions, patch };
}

function patchIn(source: SourceText): NonNullable<DeploymentFacts['patch']> {
  const definitions = listedVariables(source, 'kubernetes', outlineOf(source.text, true));
  return { definitions, changesStores: /envFrom|\/data\b|\bdata:|stringData/.test(source.text) };
}

function generatedStore(source: SourceText, kind: StoreKind, generator: YamlNode): Store | undefined {
  const name = scalarAt(generator, 'name');
  if (!name) return undefined;
  const literals = valuesUnder(nodeAt(generator, 'literals'));
  const files = valuesUnder(nodeAt(generator, 'files'));
  const envFiles = ['envs', 'env']
    .flatMap((field) => valuesUnder(nodeAt(generator, field)))
    .map((written): EnvFileReference | undefined => {
      const path = pathFrom(source.file, written.text);
      return path ? { ...placeOf(source, written), path, required: true, loader: 'kustomize' } : undefined;
    });
  const definitions = literals.flatMap((literal) => {
    const definition = assignmentIn(source, 'kubernetes', { ...literal, literal: true });
    if (!definition || !isVariableKey(definition.name)) return [];
    definition.value = definition.value?.replace(/^(["'])(.*)\1$/s, '$2');
    return kind === 'Secret' ? { ...definition, inSecret: true } : definition;
  });
  return {
    ...placeOf(source, name),
    kind,
    name: name.text,
    namespace: textAt(generator, 'namespace'),
    definitions,
    keys: [...literals, ...files].map(({ text }) => text.split('=', 1)[0]!.split('/').at(-1)!),
    envFiles: envFiles.filter((reference) => reference !== undefined),
    opaque: envFiles.includes(undefined),
  };
}
