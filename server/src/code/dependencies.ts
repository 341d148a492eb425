import { baseName, folderOf } from '../text/path.ts';
import type { ProjectFiles, SharingFiles } from './project-files.ts';

/** No path starts with it, so an answer's key is never taken for a file. */
const ANSWER = '\0';
const NO_QUESTIONS: ReadonlySet<string> = new Set();

/** What each file's analysis asked about other files, so that a change reaches only those that it can affect. */
export class Dependencies {
  private readonly askers = new Map<string, Set<string>>();
  private readonly questions = new Map<string, ReadonlySet<string>>();
  /** Each is a question to those that use it, and asks questions of its own. */
  private readonly answers = new Map<string, unknown>();

  /** A view of `files` that notes each question in `asked`. */
  noting(files: ProjectFiles, asked: Set<string>): SharingFiles {
    return {
      shared: (key, search) => this.answer(key, asked, (questions) => search(this.noting(files, questions))),
      has: (file) => (asked.add(`has ${file}`), files.has(file)),
      textOf: (file) => (asked.add(`text ${file}`), files.textOf(file)),
      mayHold: (file, probe) => (asked.add(`text ${file}`), files.mayHold(file, probe)),
      filesIn: (folder) => (asked.add(`in ${folder}`), files.filesIn(folder)),
      filesNamed: (name) => (asked.add(`named ${name}`), files.filesNamed(name).toSorted()),
    };
  }

  /** Work that many files share. It is kept until what it asked changes, or the last file that asked for it stops. */
  answer<T>(question: string, asked: Set<string>, work: (asked: Set<string>) => T): T {
    const key = ANSWER + question;
    asked.add(key);
    if (!this.answers.has(key)) {
      const questions = new Set<string>();
      this.answers.set(key, work(questions));
      this.set(key, questions);
    }
    return this.answers.get(key) as T;
  }

  set(asker: string, asked: ReadonlySet<string>): void {
    const former = this.questions.get(asker);
    if (asked.size > 0) this.questions.set(asker, asked);
    else if (!this.questions.delete(asker)) return;
    for (const question of asked) {
      if (!this.askers.get(question)?.add(asker)) this.askers.set(question, new Set<string>().add(asker));
    }
    for (const question of former ?? []) {
      const askers = asked.has(question) ? undefined : this.askers.get(question)!;
      if (!askers?.delete(asker) || askers.size > 0) continue;
      this.askers.delete(question);
      this.forget(question);
    }
  }

  /** Forgets the answers that the change bears on, and returns the files that it does. */
  changed(file: string, cameOrWent: boolean): string[] {
    if (this.askers.size === 0) return [];
    const ofPresence = cameOrWent ? [`has ${file}`, `in ${folderOf(file)}`, `named ${baseName(file)}`] : [];
    const questions = new Set([`text ${file}`, ...ofPresence]);
    const files: string[] = [];
    for (const question of questions) {
      for (const asker of this.askers.get(question) ?? []) {
        if (asker.startsWith(ANSWER)) questions.add(asker);
        else files.push(asker);
      }
    }
    for (const question of questions) this.forget(question);
    return files;
  }

  private forget(question: string): void {
    if (this.answers.delete(question)) this.set(question, NO_QUESTIONS);
  }
}
