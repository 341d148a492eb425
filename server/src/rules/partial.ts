import { isTestFile } from '../code/file-kinds.ts';
import { isGivenToFunction, isInEnvFile, type Definition } from '../facts/definition.ts';
import type { Problem } from '../facts/finding.ts';
import type { Read } from '../facts/read.ts';
import type { Environment, Index, Scope } from '../model/index.ts';
import { isPastedSecret } from '../secrets/disclosure.ts';
import { isTestEnvironment } from '../sources/env-file-names.ts';
import { baseName } from '../text/path.ts';
import { additionTo, addToFile, fixOf, waysToAdd } from './key-fixes.ts';
import type { Rule } from './rule.ts';
import { readOf } from './undefined-reads.ts';

/** These set a variable on a programmer's own machine, as an env file does. */
const LOCAL_SOURCES = ['program', 'direnv', 'shell', 'package-script', 'launch-settings'];

export const partial: Rule = {
  name: 'partial',
  severity: 'info',
  summary: 'A required variable that some environments define and others do not.',
  explanation: `The program starts in one environment and fails in the next.

\`\`\`sh
# .env.staging has this line, and .env.production lacks it
TRACE_URL=https://trace.example.com
\`\`\`

An environment's files lie over \`.env\`, so they need not repeat it. A variable that only deployment files define is
reported too, since a run outside them lacks it. With \`--env NAME\`, what that environment lacks is \`missing\` instead.`,

  check(file, index) {
    if (index.environment !== undefined || isTestFile(file) || !index.isCovered(file)) return [];
    const [scope] = index.scopesOf(file);
    return scope ? index.readsIn(file).flatMap((read) => problemOf(read, scope, index) ?? []) : [];
  },

  fixes(finding, index) {
    const [read, [scope], { name }] = [readOf(finding, index), index.scopesOf(finding.file), finding];
    if (!read || !scope) return [];
    const lacking = environmentsLacking(read, scope, index);
    if (lacking.length === 0) return waysToAdd(name, scope, false, index);
    const files = [
      ...new Set(lacking.map(({ files }) => files.find((file) => !scope.base.includes(file)) ?? scope.target)),
    ];
    // A blank value would only hide the gap, so a person chooses.
    if (files.length === 1) return addToFile(name, files[0]!, scope, index).map((fix) => ({ ...fix, safe: false }));
    const edits = files.flatMap((file) => additionTo(file, { name }, scope.reference, index));
    return fixOf(`Add ${name} to ${listed(files.map(baseName))}`, edits);
  },
};

function problemOf(read: Read, scope: Scope, index: Index): Problem | undefined {
  const { file, range, name, via } = read;
  if (via === 'reference' || via === 'interpolation' || index.isPlatformName(name, file)) return undefined;
  if (isPastedSecret(name)) return undefined;
  const suppliers = index.suppliersOf(read);
  const related = suppliers
    .slice(0, 5)
    .map((supplier) => ({ file: supplier.file, range: supplier.range, message: 'Defined here' }));
  const problem = (text: string): Problem => ({
    file,
    range,
    name,
    message: `Environment variable "${name}" ${text}`,
    related,
  });

  const isDeployed = (definition: Definition): boolean =>
    definition.source === 'shell'
      ? !definition.isWritten && index.startsInContainer(definition.file)
      : !isInEnvFile(definition) && !isGivenToFunction(definition) && !LOCAL_SOURCES.includes(definition.source);
  if (suppliers.length > 0 && suppliers.every(isDeployed) && index.requirementOf(read) === 'required') {
    return problem(`is defined in ${baseName(suppliers[0]!.file)}, but in no env file`);
  }
  const lacking = environmentsLacking(read, scope, index).map(
    (environment) => environment.name || baseName(scope.target),
  );
  if (lacking.length === 0) return undefined;
  if (suppliers.length === 0) return problem(`is required in ${listed(lacking)}, and not defined there`);
  return problem(
    `is defined in ${listed([...new Set(suppliers.map((supplier) => baseName(supplier.file)))])}, but not for ${listed(lacking)}`,
  );
}

/** The environments that need the variable and lack it. None where anything but the scope's own files may set it. */
function environmentsLacking(read: Read, scope: Scope, index: Index): Environment[] {
  if (scope.environments.length === 0) return [];
  const named = scope.environments.filter(({ name }) => !isTestEnvironment(name));
  // Where development has no files of its own, the base is what a programmer runs with.
  const isBaseRun = scope.base.length > 0 && !named.some(({ name }) => /^dev/.test(name));
  const compared = [...(isBaseRun ? [{ name: '', files: scope.base }] : []), ...named];
  const [suppliers, own] = [index.suppliersOf(read), index.filesInEffect(scope, undefined)];
  if (suppliers.some(({ file }) => !own.has(file))) return [];
  const isDefinedIn = ({ name }: Environment): boolean =>
    suppliers.some(({ file }) => index.filesInEffect(scope, name).has(file));
  const isOnlyListed = suppliers.length > 0 && suppliers.every(({ source }) => source === 'template');
  if ((isOnlyListed && !compared.some(isDefinedIn)) || index.lackOf(read) === 'required') return [];
  return compared.filter((one) => !isDefinedIn(one) && index.routeIn(read, index.launchOf(read.file, one.name)));
}

function listed(names: readonly string[]): string {
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}
