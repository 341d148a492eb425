// Which template an env file follows.
import type { EnvFile, Index } from '../../model/index.ts';
import {
  envFileNameOf,
  isDeployedEnvironment,
  isTestEnvironment,
  type EnvFileName,
} from '../../sources/env-file-names.ts';

export function isForDevelopment({ environment }: EnvFileName): boolean {
  return !isDeployedEnvironment(environment) && !isTestEnvironment(environment);
}

/** The templates that a new file could follow, the likeliest first. Several are a choice for the user. */
export function templatesFor(file: string, index: Index): string[] {
  const settled = settledTemplateOf(file, index);
  const isCertain =
    settled !== undefined &&
    (settled.standsFor === file || settled.environment === '' || settled.file === index.configOf(file).reference);
  const others = isCertain ? [] : alternativesFor(file, index);
  return [...new Set([settled ?? [], others].flat().map((template) => template.file))];
}

/** The one that the file follows unless the user names another. Undefined where there is none, or a real choice. */
export function templateOf(file: string, index: Index): EnvFile | undefined {
  const settled = settledTemplateOf(file, index);
  if (settled) return settled;
  const alternatives = alternativesFor(file, index);
  if (alternatives.length === 1) return alternatives[0];
  // A file that exists was most likely copied from the template that it differs from least.
  const own = index.envFile(file);
  const [closest, next] = (own ? alternatives : [])
    .map((template) => ({ template, distance: distanceBetween(own!, template) }))
    .sort((a, b) => a.distance - b.distance);
  return closest && closest.distance < next!.distance ? closest.template : undefined;
}

function settledTemplateOf(file: string, index: Index): EnvFile | undefined {
  const { files = [], reference } = index.scopesOf(file)[0] ?? {};
  const own = files.find(({ role, standsFor }) => role === 'template' && standsFor === file);
  return own ?? (reference === undefined || reference === file ? undefined : index.envFile(reference));
}

function alternativesFor(file: string, index: Index): EnvFile[] {
  const name = envFileNameOf(file);
  const templates = index.scopesOf(file)[0]?.files.filter(({ role }) => role === 'template') ?? [];
  return name && !isForDevelopment(name) ? [] : templates.filter(isForDevelopment);
}

/** A key that only one of them has counts for more than a value that differs, since people change values. */
function distanceBetween(file: EnvFile, template: EnvFile): number {
  const [a, b] = [keysIn(file), keysIn(template)];
  const names = [...new Set([...a.keys(), ...b.keys()])];
  return names.reduce((sum, name) => sum + (a.has(name) !== b.has(name) ? 2 : Number(a.get(name) !== b.get(name))), 0);
}

function keysIn({ document }: EnvFile): Map<string, string> {
  const keys = document ? [...document.commentedOut, ...document.assignments] : [];
  return new Map(keys.map(({ name, written }) => [name, written]));
}
