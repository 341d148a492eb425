// Prefixes that send a variable's value to the browser, each from its framework's page on environment variables.

interface BrowserPrefix {
  prefix: string;
  /** It is an ordinary word, and has this meaning only beside one of these packages. */
  onlyWith?: string[];
  /** The server hands the value to the browser at run time. The others are written into the bundle by the build. */
  isReadAtRunTime?: boolean;
}

/** The commonest first. */
export const BROWSER_PREFIXES: BrowserPrefix[] = [
  { prefix: 'NEXT_PUBLIC_' },
  { prefix: 'VITE_' },
  { prefix: 'NUXT_PUBLIC_', isReadAtRunTime: true },
  { prefix: 'EXPO_PUBLIC_' },
  { prefix: 'REACT_APP_' },
  { prefix: 'GATSBY_' },
  { prefix: 'VUE_APP_' },
  { prefix: 'NG_APP_' },
  { prefix: 'PLASMO_PUBLIC_' },
  { prefix: 'WXT_' },
  { prefix: 'STORYBOOK_' },
  { prefix: 'RENDERER_VITE_' },
  { prefix: 'PUBLIC_', onlyWith: ['@sveltejs/kit', 'astro', '@rsbuild/core', '@builder.io/qwik', '@qwik.dev/core'] },
];

/** The prefix that sends this name's value to the browser, in a package with these dependencies. */
export function browserPrefixOf(name: string, dependencies: ReadonlySet<string>): string | undefined {
  return BROWSER_PREFIXES.find(
    ({ prefix, onlyWith }) => name.startsWith(prefix) && (onlyWith?.some((one) => dependencies.has(one)) ?? true),
  )?.prefix;
}

/** Whether the name alone shows that the build takes its value, so that the running program needs none. */
export function isInlinedByBundler(name: string): boolean {
  return BROWSER_PREFIXES.some(
    ({ prefix, onlyWith, isReadAtRunTime }) => name.startsWith(prefix) && !onlyWith && !isReadAtRunTime,
  );
}
