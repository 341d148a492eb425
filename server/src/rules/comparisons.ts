import type { EnvFile, Index, Scope } from '../model/index.ts';

/** An env file that a programmer keeps, and what it is held against. */
export interface TemplateComparison {
  scope: Scope;
  envFile: EnvFile;
  model: EnvFile;
}

/** A local file goes with the scope's reference, and any other untracked file with the template that stands for it. */
export function comparisonFor(file: string, index: Index): TemplateComparison | undefined {
  const envFile = index.envFile(file);
  const [scope] = envFile?.role === 'values' ? index.scopesOf(file) : [];
  if (!envFile || !scope || scope.files.some(({ document }) => !document)) return undefined;
  const model = envFile.local
    ? scope.files.find((other) => other.file === scope.reference)
    : scope.files.find(
        ({ role, standsFor }) => role === 'template' && standsFor === file && index.gitStatus(file) !== 'tracked',
      );
  return model && model.file !== file ? { scope, envFile, model } : undefined;
}
