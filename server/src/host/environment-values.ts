/** The variables of a process. Windows takes `Path` and `PATH` for one variable, which keeps its first spelling. */
export function environmentValues(entries: Iterable<readonly [string, string]> = []): Map<string, string> {
  const values = process.platform === 'win32' ? new AnyCaseMap() : new Map<string, string>();
  for (const [name, value] of entries) values.set(name, value);
  return values;
}

class AnyCaseMap extends Map<string, string> {
  private readonly spellings = new Map<string, string>();

  override get(name: string): string | undefined {
    return super.get(this.spellingOf(name));
  }

  override has(name: string): boolean {
    return super.has(this.spellingOf(name));
  }

  override set(name: string, value: string): this {
    const spelling = this.spellingOf(name);
    this.spellings.set(name.toUpperCase(), spelling);
    return super.set(spelling, value);
  }

  private spellingOf(name: string): string {
    return this.spellings.get(name.toUpperCase()) ?? name;
  }
}
