import { onceEach } from '../once-each.ts';
import { anyOf } from '../text/name-patterns.ts';
import { FRAMEWORKS } from './consumer-tables/frameworks.ts';
import { MODELS } from './consumer-tables/models.ts';
import { SERVICES } from './consumer-tables/services.ts';
import { TOOLS } from './consumer-tables/tools.ts';

/** What shows that a library or tool is in use by the code that an env file serves. */
export interface Installed {
  /** Dependencies as manifests name them, and imports as code writes them. */
  packages: ReadonlySet<string>;
  /** Whether the workspace has a file with this base name. */
  hasFileNamed(name: string): boolean;
}

interface Matcher {
  product: string;
  shownBy: string;
  reads(key: string): boolean;
}

let matchers: Matcher[] | undefined;

/** The library or tool that reads this key by convention, if it is there. */
export function consumerOf(name: string, installed: Installed): string | undefined {
  matchers ??= [...SERVICES, ...FRAMEWORKS, ...TOOLS, ...MODELS].map(([product, shownBy, keys]) => ({
    product,
    shownBy,
    reads: anyOf(keys),
  }));
  return matchers.find(({ reads, shownBy }) => reads(name) && isShown(shownBy, installed))?.product;
}

function isShown(shownBy: string, installed: Installed): boolean {
  const packages = namesOf(installed.packages);
  return shownBy.split(/\s+/).some((word) => {
    if (word.startsWith('/')) return installed.hasFileNamed(word.slice(1));
    return word.includes('*') ? [...packages].some(anyOf(word)) : word !== '' && packages.has(word);
  });
}

/** Whether the key starts with a package's name, as `TRACELOOP_URL` does with traceloop-sdk's. */
export function isNamedAfter(name: string, packages: ReadonlySet<string>): boolean {
  const [word = ''] = name.toLowerCase().split('_');
  return [...packages].some((one) =>
    one
      .toLowerCase()
      .split(/[^a-z\d]+/)
      .includes(word),
  );
}

const namesOf = onceEach((packages: ReadonlySet<string>) => new Set([...packages].flatMap(withParents)));

/** `a/b/c` gives `a`, `a/b` and itself; Python's dots and Rust's `::` part a name too. */
function withParents(written: string): string[] {
  const name = written
    .toLowerCase()
    .replaceAll('_', '-')
    .replace(/^(npm|jsr):/, '');
  return [...name.matchAll(/[/.:]|$/g)].map(({ index }) => name.slice(0, index));
}
