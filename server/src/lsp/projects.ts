import path from 'node:path';
import { spelledAsOnDisk } from '../host/letter-case.ts';
import { rootOf } from '../host/open-workspace.ts';
import { isWithin } from '../text/path.ts';
import type { Editor } from './editor.ts';
import { Project, type ProjectListener } from './project.ts';
import { liesIn, writtenPathOf } from './uris.ts';

export interface ProjectsListener extends ProjectListener {
  /** Files may have passed from one project to another, or to none. */
  onOwners(): void;
}

/** A file as its project names it. */
export interface ProjectFile {
  project: Project;
  file: string;
}

/** The editor's folders and loose files. Folders of one repository share a project. */
export class Projects {
  /** From the editor's spelling to the disk's, which cannot be asked for once a folder is gone. */
  private readonly folders = new Map<string, string>();
  private projects: Project[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly listener: ProjectsListener,
  ) {}

  get all(): readonly Project[] {
    return this.projects;
  }

  changeFolders(added: readonly string[], removed: readonly string[] = []): void {
    for (const folder of removed.flatMap((uri) => writtenPathOf(uri) ?? [])) this.folders.delete(folder);
    for (const folder of added.flatMap((uri) => writtenPathOf(uri) ?? []))
      this.folders.set(folder, spelledAsOnDisk(folder));
    this.arrange();
  }

  /** The editor opened, changed or closed the file. */
  bufferChanged(absolute: string): void {
    const text = this.editor.documents.get(absolute)?.getText();
    const holders = this.holdersOf(absolute);
    for (const project of holders) {
      if (text === undefined) project.workspace.closeBuffer(project.fileOf(absolute));
      else project.workspace.setBuffer(project.fileOf(absolute), text);
      project.update();
    }
    if (text === undefined ? holders.some(({ isLoose }) => isLoose) : holders.length === 0) this.arrange();
  }

  diskChanged(absolute: string): void {
    for (const project of this.holdersOf(absolute)) project.diskChanged(project.fileOf(absolute));
  }

  /** Where projects nest, the innermost that reports on the file speaks for it. */
  find(absolute: string | undefined): ProjectFile | undefined {
    if (absolute === undefined) return undefined;
    const candidates = this.holdersOf(absolute).map((project) => ({ project, file: project.fileOf(absolute) }));
    const reports = ({ project, file }: ProjectFile): boolean =>
      project.workspace.focus.some((folder) => isWithin(file, folder));
    return candidates.find(reports) ?? candidates[0];
  }

  close(): void {
    for (const project of this.projects.splice(0)) project.close();
  }

  private holdersOf(absolute: string): Project[] {
    return this.projects.filter(({ root }) => liesIn(absolute, root));
  }

  private arrange(): void {
    const foldersByRoot = new Map<string, string[]>();
    for (const folder of this.folders.values()) {
      const root = rootOf(folder);
      foldersByRoot.set(root, [...(foldersByRoot.get(root) ?? []), folder]);
    }
    const looseRoots = [...this.editor.documents.keys()]
      .filter((file) => ![...foldersByRoot.keys()].some((root) => liesIn(file, root)))
      .map((file) => rootOf(path.dirname(file)));

    const former = this.projects;
    this.projects = [...new Set([...foldersByRoot.keys(), ...looseRoots])]
      .sort((a, b) => b.length - a.length)
      .map((root) => {
        const folders = foldersByRoot.get(root);
        const kept = former.find((project) => project.root === root && project.isLoose === !folders);
        const project = kept ?? this.open(root, !folders);
        if (folders) project.workspace.setFocus(folders.map((folder) => project.fileOf(folder)));
        project.update();
        return project;
      });
    for (const project of former) if (!this.projects.includes(project)) project.close();
    this.listener.onOwners();
  }

  private open(root: string, isLoose: boolean): Project {
    const project = new Project(root, isLoose, this.editor, this.listener);
    const { documents } = this.editor;
    for (const absolute of documents.keys()) {
      if (liesIn(absolute, root))
        project.workspace.setBuffer(project.fileOf(absolute), documents.get(absolute)!.getText());
    }
    return project;
  }
}
