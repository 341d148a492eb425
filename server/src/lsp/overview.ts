import path from 'node:path';
import { missingByScope } from '../features/editing/missing-keys.ts';
import { variableRowsOf } from '../features/inspecting/overview.ts';
import type { Scope } from '../model/index.ts';
import type { Reveal } from '../secrets/disclosure.ts';
import { isWithin } from '../text/path.ts';
import type { Editor } from './editor.ts';
import type { Project } from './project.ts';
import type { Projects } from './projects.ts';
import type { Overview, OverviewParams, OverviewScope } from './protocol.ts';
import { toLocation } from './to-protocol.ts';

export function overviewOf(editor: Editor, projects: Projects, params: OverviewParams | undefined): Overview {
  const reveal = params?.values ? editor.settings.reveal : 'none';
  // During the first scan the rows would be wrong, and working them out would hold it up.
  const ready = projects.all.filter(({ index, isLoose }) => index.complete || isLoose);
  return {
    complete: ready.length === projects.all.length,
    environments: [...new Set(ready.flatMap(({ index }) => index.environmentNames()))].sort(),
    environment: editor.settings.environment,
    scopes: ready.flatMap((project) => scopesOf(project, reveal, projects.all.length > 1)),
  };
}

/** Those inside the editor's folders, and those above that their code sees. */
export function scopesInView({ index, workspace: { focus } }: Project): Scope[] {
  return index
    .scopes()
    .filter((scope) => focus.some((folder) => isWithin(scope.folder, folder) || isWithin(folder, scope.folder)));
}

function scopesOf(project: Project, reveal: Reveal, hasSiblings: boolean): OverviewScope[] {
  const missing = missingByScope(project.workspace);
  return scopesInView(project).map((scope) => ({
    uri: project.uriOf(scope.folder),
    label: [(hasSiblings || scope.folder === '') && path.basename(project.root), scope.folder]
      .filter(Boolean)
      .join('/'),
    target: project.uriOf(scope.target),
    reference: scope.reference && project.uriOf(scope.reference),
    missing: (missing.get(scope.folder) ?? []).map(({ name }) => name).sort(),
    files: scope.files.map(({ file, role }) => ({
      uri: project.uriOf(file),
      label: path.posix.relative(`/${scope.folder}`, `/${file}`),
      template: role === 'template',
    })),
    variables: variableRowsOf(project.workspace, scope, reveal).map(({ reads, cells, ...row }) => ({
      ...row,
      reads: reads.map((read) => toLocation(project, read)),
      cells: cells.map(({ place, ...cell }) => ({ ...cell, location: place && toLocation(project, place) })),
    })),
  }));
}
