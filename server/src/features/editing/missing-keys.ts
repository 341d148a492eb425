import { isInEnvFile, type Definition } from '../../facts/definition.ts';
import type { Finding } from '../../facts/finding.ts';
import type { Index, Scope, Variable } from '../../model/index.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import { addKeys } from '../../sources/dotenv/additions.ts';
import { isProductionEnvironment } from '../../sources/env-file-names.ts';
import type { FileEdit } from '../../text/edit.ts';
import { isInEffect } from '../reading/occurrences.ts';
import type { CheckedWorkspace } from './checked-workspace.ts';
import { fixAll } from './fix-all.ts';

export const ADD_ALL_MISSING = 'Add all missing environment variables';

/** One finding of `missing` for each name, under the folder of the scope that lacks it. */
export function missingByScope(workspace: CheckedWorkspace): Map<string, Finding[]> {
  const byScope = new Map<string, Map<string, Finding>>();
  for (const finding of workspace.findings()) {
    const scope = finding.rule === 'missing' ? workspace.index.scopesOf(finding.file)[0] : undefined;
    if (!scope) continue;
    const byName = byScope.get(scope.folder) ?? new Map<string, Finding>();
    if (!byName.has(finding.name)) byScope.set(scope.folder, byName.set(finding.name, finding));
  }
  return new Map([...byScope].map(([folder, byName]) => [folder, [...byName.values()]]));
}

/** An optional key is left out, because a blank value would take the place of its fallback. */
export function addAllMissing(
  workspace: CheckedWorkspace,
  scopes: readonly Scope[],
): { edits: FileEdit[]; count: number } {
  const missing = missingByScope(workspace);
  const findings = scopes.flatMap(({ folder }) => missing.get(folder) ?? []);
  const { edits, fixes } = fixAll(findings, (finding) => workspace.fixesFor(finding));
  return { edits, count: fixes.length };
}

export interface MissingKey {
  name: string;
  isRequired: boolean;
  /** A file that reads it. */
  reader: string;
}

/** What the scope lacks, and what code requires that only other environments have. The required ones first. */
export function keysMissingIn(index: Index, file: string): MissingKey[] {
  const [envFile, scope] = [index.envFile(file), index.scopesOf(file)[0]];
  if (!envFile || !scope) return [];
  const layers = envFile.role === 'template' ? new Set([file]) : index.filesInEffect(scope, envFile.environment);
  const isNeeded = ({ requirement }: Variable): boolean =>
    requirement === 'required' || (requirement === 'production' && isProductionEnvironment(envFile.environment));
  const supplies = (definition: Definition): boolean =>
    !isInEnvFile(definition) || (layers.has(definition.file) && !definition.commentedOut);
  const isSetElsewhere = (variable: Variable): boolean =>
    variable.definitions.some(isInEffect) &&
    !variable.definitions.some(supplies) &&
    !index.isPlatformVariable(variable, file);

  const keys = [
    ...index
      .missingIn(file)
      .map((read) => ({ name: read.name, isRequired: index.lackOf(read) === 'required', reader: read.file })),
    ...index
      .variables(file)
      .filter((variable) => isSetElsewhere(variable) && isNeeded(variable))
      .map(({ name, reads }) => ({ name, isRequired: true, reader: reads[0]!.file })),
  ];
  const present = new Set(envFile.document?.assignments.map(({ name }) => name));
  return [...new Map(keys.map((key) => [key.name, key])).values()]
    .filter(({ name }) => !present.has(name) && isShowableName(name))
    .sort((a, b) => Number(b.isRequired) - Number(a.isRequired));
}

export function requiredNamesMissingIn(index: Index, file: string): string[] {
  return keysMissingIn(index, file).flatMap(({ name, isRequired }) => (isRequired ? name : []));
}

export function addMissingTo(index: Index, file: string): FileEdit[] {
  const document = index.envFile(file)?.document;
  const keys = requiredNamesMissingIn(index, file).map((name) => ({ name }));
  return document && keys.length > 0 ? [{ file, edits: addKeys(document, keys, index.loaderOf(file)) }] : [];
}
