// Where a required variable has yet to be set.
import type { Definition } from '../../facts/definition.ts';
import { accepts } from '../../facts/name-matching.ts';
import type { Read } from '../../facts/read.ts';
import type { Environment, Index, Scope } from '../../model/index.ts';
import { isTestEnvironment } from '../../sources/env-file-names.ts';

export type Gap =
  /** `file` is where the key would go. The files in effect where none is chosen are the environment `default`. */
  | { kind: 'environment'; name: string; file: string }
  | { kind: 'service'; name: string; file: string }
  | { kind: 'template'; file: string };

/** These set a variable whichever env files are loaded. */
const BESIDE_ENV_FILES = ['program', 'direnv'];

/** For these reads of one variable. */
export function gapsFor(reads: readonly Read[], index: Index): Gap[] {
  const gaps = [...reads.flatMap((read) => gapsInEnvFiles(read, index)), ...servicesLacking(reads, index)];
  return [...new Map(gaps.map((gap) => [JSON.stringify(gap), gap])).values()];
}

function gapsInEnvFiles(read: Read, index: Index): Gap[] {
  const scopes = index.scopesOf(read.file);
  const [scope] = scopes;
  if (!scope || read.provided || !index.isCovered(read.file) || index.isPlatformName(read.name, read.file)) return [];
  const definitions = [read.name, ...(read.alternatives ?? []), ...(read.unlessSet ?? [])]
    .flatMap((name) => index.variable(name, read.file).definitions)
    .filter(({ name }) => accepts(read, name) || read.unlessSet?.includes(name));
  if (definitions.some((one) => BESIDE_ENV_FILES.includes(one.source) && index.suppliersOf(read).includes(one)))
    return [];

  // Compose fills in its `${NAME}`s from .env alone.
  const named = read.via === 'interpolation' ? [] : scope.environments.filter(({ name }) => !isTestEnvironment(name));
  const needing = [{ name: '', files: scope.base }, ...named].filter(
    ({ name }) => (index.environment ?? name) === name && index.routeIn(read, index.launchOf(read.file, name)),
  );
  const { reference } = scope;
  const isListed = definitions.some(({ file }) =>
    scopes.some((one) => index.listingFilesOf(one).some((its) => its.file === file)),
  );
  const isUnlisted = needing.length > 0 && !isListed && reference && index.envFile(reference)?.role === 'template';
  return [
    ...needing.flatMap((environment) => gapIn(environment, scopes, definitions, index) ?? []),
    ...(isUnlisted ? [{ kind: 'template' as const, file: reference }] : []),
  ];
}

/** A template does not stand in here, since it gives a deployment no value. Nor does a blank. */
function gapIn(
  { name, files }: Environment,
  scopes: Scope[],
  definitions: Definition[],
  index: Index,
): Gap | undefined {
  const holdsValues = (file: string): boolean => index.envFile(file)?.role === 'values';
  const layers = files.filter(holdsValues);
  const isSet = definitions.some(
    ({ file, value, commentedOut }) =>
      !commentedOut &&
      value !== '' &&
      holdsValues(file) &&
      scopes.some((one) => index.filesInEffect(one, name).has(file)),
  );
  const { base, target } = scopes[0]!;
  const file = layers.find((layer) => !base.includes(layer)) ?? (layers.includes(target) ? target : layers.at(-1));
  return isSet || file === undefined ? undefined : { kind: 'environment', name: name || 'default', file };
}

function servicesLacking(reads: readonly Read[], index: Index): Gap[] {
  return index
    .files()
    .concat(index.filesEndingIn('.yml'), index.filesEndingIn('.yaml'))
    .flatMap((file) => index.deployments().servicesIn(file))
    .filter((linked) => index.undeployedReads(linked).some(({ name }) => name === reads[0]?.name))
    .map(({ service: { name, workload, file } }) => ({ kind: 'service', name: workload ?? name, file }));
}
