// What a status bar says, and where a click on it goes.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CancellationToken } from 'vscode-languageserver/node';
import { nextAfter, type ToFill } from '../features/inspecting/to-fill.ts';
import type { Index, Scope } from '../model/index.ts';
import { baseName, isWithin, joinPath } from '../text/path.ts';
import { START_OF_FILE } from '../text/position.ts';
import type { Editor } from './editor.ts';
import { scopesInView } from './overview.ts';
import type { Project } from './project.ts';
import type { Projects } from './projects.ts';
import type { Status, StatusParams } from './protocol.ts';
import { readinessOf } from './readiness.ts';
import { unlessCancelled } from './requests.ts';
import { toProblem } from './to-protocol.ts';

interface Subject {
  project: Project;
  scope: Scope;
}

export async function statusOf(
  editor: Editor,
  projects: Projects,
  params: StatusParams | undefined,
  token: CancellationToken,
): Promise<Status | null> {
  const settle = () => unlessCancelled(Promise.all(projects.all.map((project) => project.settle())), token);
  await settle();
  const inFocus = editor.pathOf(params?.uri);
  const subjects = subjectsFor(inFocus, projects);
  if (subjects.length === 0) return null;

  const toFill: (ToFill & Subject)[] = [];
  const absent: Status['absent'] = [];
  let doubt: string | undefined;
  for (const [at, { project, scope }] of subjects.entries()) {
    // Other requests need not wait for a whole monorepo.
    if (at > 0) await nextTurn().then(settle);
    const readiness = readinessOf(project, scope);
    if (readiness.kind === 'checked') toFill.push(...readiness.toFill.map((one) => ({ ...one, project, scope })));
    else if (readiness.kind === 'unknown') doubt ??= readiness.reason;
    else {
      const named = (file: string) => ({ uri: project.uriOf(file), label: file });
      absent.push({ ...named(scope.target), templates: readiness.templates.map(named) });
    }
  }

  const isHere = ({ project, place }: ToFill & Subject): boolean => project.pathOf(place.file) === inFocus;
  const next = nextAfter(toFill, isHere, params?.position ?? START_OF_FILE.start);
  const { state, summary } = summarise(absent, toFill.length, doubt);
  const qualifiers = [subjects.length === 1 && subjects[0]!.scope.folder, editor.settings.environment].filter(Boolean);
  const label = qualifiers.length > 0 ? `env (${qualifiers.join(', ')})` : 'env';
  return {
    state,
    text: summary ? `${label}: ${summary}` : label,
    absent,
    problems: toFill.map((one) => toProblem(one.project, one)),
    next: next && toProblem(next.project, next),
    reason: doubt,
  };
}

/** Those of the file; else those of the editor's folders; else all. */
function subjectsFor(absolute: string | undefined, projects: Projects): Subject[] {
  const found = projects.find(absolute);
  const ofFile = found ? scopesFor(found.file, found.project.index) : [];
  // Without the rest of the code, nothing is known of what it needs.
  if (found && ofFile.length > 0) return found.project.isLoose ? [] : ofFile.map((scope) => ({ ...found, scope }));
  return projects.all
    .filter(({ isLoose }) => !isLoose)
    .flatMap((project) => {
      const { index, workspace } = project;
      const ofFolders = new Set(workspace.focus.flatMap((folder) => scopesFor(joinPath(folder, '.env'), index)));
      return (ofFolders.size > 0 ? [...ofFolders] : scopesInView(project)).map((scope) => ({ project, scope }));
    });
}

/** The one that it lies in. A shared package, or a monorepo's root, lies in none and serves several. */
function scopesFor(file: string, index: Index): Scope[] {
  const seen = index.scopesOf(file);
  return seen[0] && isWithin(file, seen[0].folder) ? [seen[0]] : seen;
}

function summarise(
  absent: Status['absent'],
  toFill: number,
  doubt: string | undefined,
): { state: Status['state']; summary?: string } {
  if (absent[0]) return { state: 'noEnvFile', summary: `no ${baseName(absent[0].label)} yet` };
  if (toFill > 0) return { state: 'toFill', summary: `${toFill} to fill in` };
  return doubt === undefined ? { state: 'ready' } : { state: 'unknown', summary: 'not known' };
}
