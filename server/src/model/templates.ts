// Which variables each template should list, and does not.
import { isTestFile } from '../code/file-kinds.ts';
import { isGivenToFunction } from '../facts/definition.ts';
import type { Read } from '../facts/read.ts';
import { groupBy } from '../group-by.ts';
import { memo } from '../incremental/memo.ts';
import { isTestEnvironment } from '../sources/env-file-names.ts';
import type { Place } from '../text/position.ts';
import type { EnvFile, Index, Scope, UnlistedVariable } from './index.ts';
import type { Queries } from './queries.ts';

/** These ask for a name in an env file, a Compose file or a schema file, none of which is the application's code. */
const NOT_BY_CODE = ['reference', 'interpolation', 'schema'];

/** The template that a scope's new keys go to. */
function templateOf({ files, reference }: Scope): string | undefined {
  const templates = files.filter(({ role }) => role === 'template');
  return (templates.find(({ file }) => file === reference) ?? templates.find(({ environment }) => environment === ''))
    ?.file;
}

export function listingFilesOf({ files, base }: Scope, index: Index): EnvFile[] {
  return files.filter(
    ({ file, role }) => role === 'template' || (base.includes(file) && index.gitStatus(file) === 'tracked'),
  );
}

export function unlistedVariablesOver(
  { visibility, variables, supply, needs }: Queries,
  index: Index,
): Index['unlistedIn'] {
  function isListed(read: Read): boolean {
    const listing = variables.scopesOf(read.file).flatMap((scope) => listingFilesOf(scope, index));
    return variables
      .definitionsFor(read)
      .some((key) => listing.some(({ file, environment }) => file === key.file && !isTestEnvironment(environment)));
  }

  const isOfApplication = (place: Place): boolean => ['application', 'build'].includes(index.roleOf(place));

  /** The tests that look at no other code. */
  function mayBeUnlisted(read: Read): boolean {
    const { name, file, via, requirement } = read;
    // A script's own variables look the same as optional reads.
    if (NOT_BY_CODE.includes(via) || (via === 'shell' && requirement !== 'required')) return false;
    return ![name, ...(read.alternatives ?? [])].some((one) => index.isPlatformName(one, file)) && !isListed(read);
  }

  function isUnlisted(read: Read): boolean {
    const { name, via } = read;
    if (!mayBeUnlisted(read) || !isOfApplication(read)) return false;
    // Nothing defines it and yet it is not missed: a build script or a sourced script gives it.
    if (!index.lackOf(read) && (via === 'shell' || !supply.isDefined(read))) return false;
    if (variables.definitionsFor(read).some((one) => one.source === 'program' && isOfApplication(one))) return false;
    if (supply.suppliersOf(read, undefined).some(isGivenToFunction)) return false;
    // Of `X` and `X_FILE`, the template need list only one.
    const twin = needs.twinOf(read);
    return !twin || (!name.endsWith('_FILE') && !isListed(twin));
  }

  // It holds no ranges, so typing that only moves a read disturbs no template.
  const candidatesIn = memo((file: string): (UnlistedVariable & { template: string })[] => {
    const reads = index.readsIn(file);
    if (reads.length === 0 || index.envFile(file) || isTestFile(file)) return [];
    // Code is held to its nearest template. A shared package without one is held to that of an application that uses it.
    const reaching = visibility.scopesReaching(file);
    const scopes = variables.scopesOf(file).filter(({ folder }) => reaching.includes(folder));
    const template = scopes.map(templateOf).find((one) => one !== undefined);
    if (template === undefined || !index.isCovered(file)) return [];
    return reads.filter(mayBeUnlisted).map((read) => ({ template, name: read.name, reader: file }));
  });
  const byTemplate = memo(() =>
    groupBy(
      index.files().flatMap((file) => candidatesIn(file)),
      ({ template }) => template,
    ),
  );

  const isUnlistedBy = memo((name: string, file: string) =>
    index.readsIn(file).some((read) => read.name === name && isUnlisted(read)),
  );

  // One reader is enough, which spares finding the programs of all the others.
  return memo((template: string) =>
    [...groupBy(byTemplate().get(template) ?? [], ({ name }) => name).values()]
      .flatMap((same) => same.find(({ name, reader }) => isUnlistedBy(name, reader)) ?? [])
      .map(({ name, reader }) => ({ name, reader }))
      .sort((a, b) => (a.name < b.name ? -1 : 1)),
  );
}
