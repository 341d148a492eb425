import { type DataTransfer, Disposable, EventEmitter, type Memento, type TreeView, Uri, window } from 'vscode';
import { shortPath, showError } from './messages.ts';
import { countNeedingAttention, type OverviewFeed } from './overview-feed.ts';
import { fileRows, type Row, variableRoots } from './rows.ts';

const PINNED = 'pinned.v1';
const URI_LIST = 'text/uri-list';

export class SideBar implements Disposable {
  private readonly changed = new EventEmitter<void>();
  private readonly byFile = this.createView('envls.byFile', () => this.fileRoots());
  private readonly byVariable = this.createView('envls.byVariable', () => variableRoots(this.feed.current.scopes));
  private readonly subscriptions: Disposable;
  private followed: string | undefined;

  constructor(
    private readonly feed: OverviewFeed,
    private readonly state: Memento,
  ) {
    this.subscriptions = Disposable.from(
      this.changed,
      this.byFile,
      this.byVariable,
      feed.onDidChange(() => this.update()),
      window.onDidChangeActiveTextEditor((editor) => feed.envFileAt(editor?.document.uri) && this.update()),
    );
    this.update();
  }

  async setPinned(location: Uri, pinned: boolean): Promise<void> {
    const uri = this.feed.envFileAt(location);
    if (!uri) return showError(`${shortPath(location.toString())} is not an env file of this workspace.`);
    const others = this.pinned.filter((file) => file !== uri);
    await this.state.update(PINNED, pinned ? [...others, uri] : others);
    this.update();
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private get pinned(): string[] {
    return this.state.get(PINNED, []);
  }

  private fileRoots(): Row[] {
    const { pinned, followed } = this;
    const shown = new Set(followed ? [followed, ...pinned] : pinned);
    return [...shown].flatMap((uri) => fileRows(this.feed.current.scopes, uri, pinned.includes(uri)));
  }

  private update(): void {
    const { complete, scopes } = this.feed.current;
    const { envFiles } = this.feed;
    const inFocus = this.feed.envFileAt(window.activeTextEditor?.document.uri);
    const toFill = scopes.map(countNeedingAttention);
    const neediest = scopes.find((_, at) => toFill[at]! > 0);
    // With nothing but templates the view stays empty, and offers to make the first env file.
    const ownFiles = scopes.flatMap(({ files }) => files.filter(({ template }) => !template).map(({ uri }) => uri));
    const candidates = [inFocus, this.followed, neediest?.target, scopes[0]?.target, ownFiles[0]];
    this.followed = candidates.find((uri) => uri && envFiles.includes(uri));

    const total = toFill.reduce((sum, amount) => sum + amount, 0);
    this.byFile.badge = total > 0 ? { value: total, tooltip: `${total} to fill in` } : undefined;
    if (!complete) this.byFile.message = 'Reading the workspace…';
    else this.byFile.message = envFiles.length === 0 ? 'This workspace has no env files.' : undefined;
    this.changed.fire();
  }

  private async drop(transfer: DataTransfer): Promise<void> {
    const dropped = (await transfer.get(URI_LIST)?.asString()) ?? '';
    for (const line of dropped.split(/\r?\n/).filter(Boolean)) await this.setPinned(Uri.parse(line), true);
  }

  private createView(id: string, roots: () => Row[]): TreeView<Row> {
    return window.createTreeView<Row>(id, {
      treeDataProvider: {
        onDidChangeTreeData: this.changed.event,
        getTreeItem: (row) => row,
        getChildren: (row) => (row ? row.children?.() : roots()),
      },
      dragAndDropController: { dropMimeTypes: [URI_LIST], dragMimeTypes: [], handleDrop: (_, data) => this.drop(data) },
    });
  }
}
