import { Cell } from '../incremental/memo.ts';
import type { FileFacts } from './file-facts.ts';
import type { Inputs } from './inputs.ts';

/**
 * Enters each file's reads and definitions in the tables by name. Doing that eagerly is what keeps a keystroke local:
 * a change to one file invalidates only the names whose entries really differ.
 */
export class NameIndexer {
  /** Told of each file that gains its first fact or loses its last. */
  onFacts: (file: string, hasFacts: boolean) => void = () => {};
  private readonly cells = new Map<string, Cell<void>>();
  private readonly waiting = new Set<string>();

  constructor(
    private readonly inputs: Inputs,
    private readonly facts: FileFacts,
  ) {}

  get busy(): boolean {
    return this.waiting.size > 0;
  }

  track(file: string, hasFacts: boolean): void {
    if (hasFacts === this.cells.has(file)) return;
    const { reads, definitions } = this.inputs;
    const publish = (): void => {
      reads.set(file, this.facts.readsIn(file));
      definitions.set(file, this.facts.definitionsIn(file));
    };
    if (hasFacts) {
      this.cells.set(file, new Cell(publish, { onDoubt: () => this.waiting.add(file) }));
      this.waiting.add(file);
    } else {
      this.cells.get(file)!.release();
      this.cells.delete(file);
      reads.set(file, []);
      definitions.set(file, []);
    }
    this.onFacts(file, hasFacts);
  }

  refresh(): void {
    for (const file of this.waiting) {
      this.waiting.delete(file);
      this.cells.get(file)?.refresh();
    }
  }
}
