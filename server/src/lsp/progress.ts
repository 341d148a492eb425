import type { WorkDoneProgressServerReporter } from 'vscode-languageserver/node';
import type { Progress } from '../files/progress.ts';
import type { Editor } from './editor.ts';

const REPORT_MILLISECONDS = 200;

/** The first scan, as the editor shows it. */
export class ScanProgress {
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  private reportedAt = 0;
  private percentage = 0;

  constructor(editor: Editor) {
    if (!editor.capabilities.window?.workDoneProgress) return;
    this.reporter = editor.connection.window.createWorkDoneProgress().then(
      (reporter) => {
        reporter.begin('envls', 0, 'Scanning');
        return reporter;
      },
      () => undefined,
    );
  }

  report({ done, total }: Progress): void {
    if (performance.now() - this.reportedAt < REPORT_MILLISECONDS) return;
    this.reportedAt = performance.now();
    // The total grows as folders are listed, and a bar must not go back.
    const percentage = (this.percentage = Math.max(this.percentage, Math.floor((90 * done) / Math.max(total, 1))));
    void this.reporter?.then((reporter) => reporter?.report(percentage, `${done} of ${total} files`));
  }

  end(): void {
    void this.reporter?.then((reporter) => reporter?.done());
    this.reporter = undefined;
  }
}
