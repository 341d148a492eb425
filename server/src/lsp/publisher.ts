import { MessageType } from 'vscode-languageserver/node';
import { shownInEditor } from '../features/editing/shown-findings.ts';
import type { Editor } from './editor.ts';
import type { Project } from './project.ts';
import { Projects, type ProjectsListener } from './projects.ts';
import { OVERVIEW_CHANGED } from './protocol.ts';
import { toDiagnostic } from './to-protocol.ts';

const SKIPS_NAMED = 3;

/** Tells the editor all that it has not asked for: diagnostics, skipped files, and which of its views are out of date. */
export class Publisher implements ProjectsListener {
  readonly projects: Projects;
  /** Whether the editor holds an overview, a status or a cloak that it believes to be current. */
  hasViews = false;
  /** The files that show diagnostics, by absolute path. */
  private readonly shown = new Map<string, { uri: string; project: Project }>();
  /** The version that each open file's diagnostics were last sent for. */
  private readonly sentVersions = new Map<string, number>();

  constructor(private readonly editor: Editor) {
    this.projects = new Projects(editor, this);
  }

  onFindings(project: Project, files: readonly string[]): void {
    for (const file of files) this.publish(project.pathOf(file));
  }

  onOwners(): void {
    for (const [absolute, { project }] of [...this.shown]) {
      if (this.projects.find(absolute)?.project !== project) this.publish(absolute);
    }
    this.refreshViews();
  }

  onPause(project: Project): void {
    this.repeatOvertaken();
    this.tellOfSkips(project);
    for (const notice of project.isLoose ? [] : project.workspace.notices()) {
      if (this.editor.isNews(notice)) this.editor.connection.console.info(notice);
    }
    const faults = this.projects.all.map(({ workspace, index }) => index.complete && workspace.environmentFault());
    if (faults[0] && faults.every(Boolean) && this.editor.isNews(faults[0]))
      this.editor.say(faults[0], MessageType.Warning);
    this.refreshViews();
  }

  /** Neovim drops a file's diagnostics with its buffer. */
  repeat(absolute: string): void {
    if (this.shown.has(absolute)) this.publish(absolute);
  }

  private publish(absolute: string): void {
    const { connection, documents } = this.editor;
    const { project, file = '' } = this.projects.find(absolute) ?? {};
    const diagnostics = project
      ? shownInEditor(project.workspace.findingsIn(file)).map((finding) => toDiagnostic(project, finding))
      : [];
    const [uri, before] = [this.editor.uriOf(absolute), this.shown.get(absolute)?.uri];
    if (before !== undefined && before !== uri)
      this.editor.send(connection.sendDiagnostics({ uri: before, diagnostics: [] }));
    if (project && diagnostics.length > 0) this.shown.set(absolute, { uri, project });
    else if (!this.shown.delete(absolute) && !this.sentVersions.has(absolute)) return;
    const version = documents.get(absolute)?.version;
    if (version === undefined) this.sentVersions.delete(absolute);
    else this.sentVersions.set(absolute, version);
    this.editor.send(connection.sendDiagnostics({ uri, version, diagnostics }));
  }

  /** An editor that compares versions drops the diagnostics that a keystroke overtook, even if it changed none of them. */
  private repeatOvertaken(): void {
    const comparesVersions = this.editor.capabilities.textDocument?.publishDiagnostics?.versionSupport;
    for (const [absolute, version] of this.sentVersions) {
      const document = this.editor.documents.get(absolute);
      if (document && document.version !== version && comparesVersions) this.publish(absolute);
      else if (!document) this.sentVersions.delete(absolute);
    }
  }

  private tellOfSkips({ workspace, root }: Project): void {
    const skips = workspace.skipped().map(({ file, reason }) => `${file} was skipped because ${reason}.`);
    const news = skips.filter((skip) => this.editor.isNews(root + skip));
    for (const skip of news) this.editor.connection.console.warn(skip);
    const rest = news.length > SKIPS_NAMED ? [`The log names ${news.length - SKIPS_NAMED} more.`] : [];
    if (news.length > 0) this.editor.say([...news.slice(0, SKIPS_NAMED), ...rest].join(' '), MessageType.Warning);
  }

  private refreshViews(): void {
    const { connection, settings } = this.editor;
    if (this.hasViews) this.editor.send(connection.sendNotification(OVERVIEW_CHANGED));
    this.hasViews = false;
    // A refresh makes the editor ask every server again, so it is only for lenses and hints that may be on show.
    const hasEnvFileOpen = [...this.editor.documents.keys()].some((absolute) => {
      const found = this.projects.find(absolute);
      return found?.project.index.envFile(found.file);
    });
    this.refresh(settings.codeLens && hasEnvFileOpen, settings.inlayHints);
  }

  refresh(lenses: boolean, hints: boolean): void {
    const { connection, capabilities } = this.editor;
    const { codeLens, inlayHint } = capabilities.workspace ?? {};
    if (lenses && codeLens?.refreshSupport) this.editor.send(connection.sendRequest('workspace/codeLens/refresh'));
    if (hints && inlayHint?.refreshSupport) this.editor.send(connection.languages.inlayHint.refresh());
  }
}
