import type { Value } from './value.ts';

/** Lexical bindings. A name can be known before it has a value: its statement then runs when the name is first used. */
export class LexicalScope {
  private readonly values = new Map<string, Value>();
  private waiting: Map<string, (() => void)[]> | undefined;

  constructor(readonly parent?: LexicalScope) {}

  set(name: string, value: Value): void {
    this.values.set(name, value);
  }

  /** The value that it has so far. */
  peek(name: string): Value | undefined {
    return this.values.get(name);
  }

  announce(name: string, run: () => void): void {
    this.waiting ??= new Map();
    const runs = this.waiting.get(name);
    if (runs) runs.push(run);
    else this.waiting.set(name, [run]);
  }

  has(name: string): boolean {
    return this.values.has(name) || this.waiting?.has(name) === true;
  }

  own(name: string): Value | undefined {
    const value = this.values.get(name);
    if (value || !this.waiting) return value;
    for (const run of this.waiting.get(name) ?? []) run();
    return this.values.get(name);
  }

  lookup(name: string): Value | undefined {
    return this.own(name) ?? this.parent?.lookup(name);
  }

  /** The scope that an assignment to the name changes. */
  holderOf(name: string): LexicalScope | undefined {
    return this.has(name) ? this : this.parent?.holderOf(name);
  }

  names(): string[] {
    return [...new Set([...this.values.keys(), ...(this.waiting?.keys() ?? [])])];
  }
}
