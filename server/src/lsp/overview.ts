import path from 'node:path';
import { setTimeout as delay, setImmediate as nextTurn } from 'node:timers/promises';
import type { CancellationToken } from 'vscode-languageserver/node';
import type { Finding } from '../facts/finding.ts';
import { missingByScope } from '../features/editing/missing-keys.ts';
import { variableRowsOf, variablesOfScope } from '../features/inspecting/overview.ts';
import type { Scope } from '../model/index.ts';
import type { Reveal } from '../secrets/disclosure.ts';
import { isWithin } from '../text/path.ts';
import type { Editor } from './editor.ts';
import type { Project } from './project.ts';
import type { Projects } from './projects.ts';
import { OVERVIEW_CHANGED, type Overview, type OverviewParams, type OverviewScope } from './protocol.ts';
import { readinessOf } from './readiness.ts';
import { SLICE_MILLISECONDS, unlessCancelled } from './requests.ts';
import { toLocation, toProblem } from './to-protocol.ts';
import { searchForUses } from './use-search.ts';

const PATIENCE_MILLISECONDS = 1000;

interface Detail {
  reveal: Reveal;
  withUses: boolean;
  hasSiblings: boolean;
}

export async function overviewOf(
  editor: Editor,
  projects: Projects,
  params: OverviewParams | undefined,
  token: CancellationToken,
): Promise<Overview> {
  const revealNow = (): Reveal => (params?.values ? editor.settings.reveal : 'none');
  const reveal = revealNow();
  // During the first scan the rows would be wrong, and working them out would hold it up.
  const ready = projects.all.filter(({ index, isLoose }) => index.complete || isLoose);
  const scopes: OverviewScope[] = [];
  for (const project of ready) {
    await unlessCancelled(project.settle(), token);
    const withUses = await unlessCancelled(findsUsesSoon(editor, project), token);
    scopes.push(...(await scopesOf(project, { reveal, withUses, hasSiblings: projects.all.length > 1 }, token)));
  }
  // No value may be sent under a level that was taken back meanwhile.
  if (revealNow() !== reveal) return overviewOf(editor, projects, params, token);
  return {
    complete: ready.length === projects.all.length,
    environments: [...new Set(ready.flatMap(({ index }) => index.environmentNames()))].sort(),
    environment: editor.settings.environment,
    scopes,
  };
}

/** Those inside the editor's folders, and those above that their code sees. */
export function scopesInView({ index, workspace: { focus } }: Project): Scope[] {
  return index
    .scopes()
    .filter((scope) => focus.some((folder) => isWithin(scope.folder, folder) || isWithin(folder, scope.folder)));
}

const searches = new WeakMap<Project, { ended: Promise<void>; isOverdue: boolean }>();

/** In a large project the side bar is first shown without uses, and the client is told when they have been found. */
async function findsUsesSoon(editor: Editor, project: Project): Promise<boolean> {
  if (!searches.has(project)) {
    const variables = () => scopesInView(project).flatMap((scope) => variablesOfScope(project.index, scope));
    const ended = searchForUses(project, variables).finally(() => {
      if (searches.get(project)?.isOverdue) editor.send(editor.connection.sendNotification(OVERVIEW_CHANGED));
      searches.delete(project);
    });
    searches.set(project, { ended, isOverdue: false });
  }
  const search = searches.get(project)!;
  if (search.isOverdue) return false;
  const patience = delay(PATIENCE_MILLISECONDS, true, { ref: false });
  search.isOverdue = await Promise.race([search.ended.then(() => false), patience]);
  return !search.isOverdue;
}

/** In slices, so that other requests need not wait for a whole monorepo. An edit meanwhile ends in `OVERVIEW_CHANGED`. */
async function scopesOf(project: Project, detail: Detail, token: CancellationToken): Promise<OverviewScope[]> {
  await unlessCancelled(project.settle(), token);
  const { revision } = project;
  const missing = missingByScope(project.workspace);
  const described = new Map<string, OverviewScope>();
  for (;;) {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    // Scopes can come and go between slices.
    const scopes = scopesInView(project);
    for (const scope of scopes.filter(({ folder }) => !described.has(folder))) {
      described.set(scope.folder, describeScope(project, scope, missing.get(scope.folder) ?? [], detail));
      if (performance.now() > deadline) break;
    }
    if (scopes.every(({ folder }) => described.has(folder))) return scopes.map(({ folder }) => described.get(folder)!);
    await nextTurn();
    await unlessCancelled(project.settle(), token);
    // An edit may call for a new search, which must not run here in one piece.
    if (project.revision !== revision) detail = { ...detail, withUses: false };
  }
}

function describeScope(
  project: Project,
  scope: Scope,
  missing: Finding[],
  { reveal, withUses, hasSiblings }: Detail,
): OverviewScope {
  const readiness = project.isLoose ? undefined : readinessOf(project, scope);
  const toFill = readiness?.kind === 'checked' ? readiness.toFill : [];
  const problems = new Map(toFill.map((one) => [one.name, toProblem(project, one)]));
  return {
    uri: project.uriOf(scope.folder),
    label: [(hasSiblings || scope.folder === '') && path.basename(project.root), scope.folder]
      .filter(Boolean)
      .join('/'),
    target: project.uriOf(scope.target),
    reference: scope.reference && project.uriOf(scope.reference),
    missing: missing.map(({ name }) => name).sort(),
    files: scope.files.map(({ file, role }) => ({
      uri: project.uriOf(file),
      label: path.posix.relative(`/${scope.folder}`, `/${file}`),
      template: role === 'template',
    })),
    variables: variableRowsOf(project.workspace, scope, reveal, withUses).map(({ reads, uses, cells, ...row }) => ({
      ...row,
      problem: problems.get(row.name),
      reads: reads.map((read) => toLocation(project, read)),
      uses: uses?.map((use) => toLocation(project, use)),
      cells: cells.map(({ place, ...cell }) => ({ ...cell, location: place && toLocation(project, place) })),
    })),
  };
}
