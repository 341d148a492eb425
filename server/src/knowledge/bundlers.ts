// What each bundler puts into browser code, from its page on environment variables.

export interface Bundler {
  name: string;
  /** Any of these shows it. */
  dependencies: string[];
  /** The environment objects that it fills in. The first is the one to recommend. */
  accessors: string[];
  /** The first is the one to recommend. */
  prefixes: string[];
  /** Further prefixes, each for the files in one folder. */
  prefixesByFolder?: Record<string, string>;
  /** The names that it provides without a prefix. */
  builtIn?: RegExp;
  /** It replaces the text `process.env.NAME`, and leaves the object itself empty. */
  replacesTextOnly?: boolean;
  /** Its configuration files, without their extension. */
  configs: string[];
  /** The option whose values it writes into the code. */
  inlines?: string;
  /** An option that changes what is exposed in a way that envls does not follow. */
  overrides: RegExp;
  /** The files of the package in which its accessor has only the prefixed names, whatever imports them. */
  bundles?: RegExp;
  /** The files of the package that the browser's code starts in. */
  entries?: RegExp;
  /** The browser's code also starts in each file that says `'use client'`, or that a page's `<script>` names. */
  startsAt?: 'directive' | 'html';
  /** The same modules run on a server too, where they get every variable. */
  rendersOnServer?: boolean;
  /** The exports of an entry point that it keeps out of the browser. */
  serverExports?: RegExp;
}

const VITE_BUILT_IN = /^(MODE|BASE_URL|PROD|DEV|SSR|LEGACY|TEST|VITEST\w*|STORYBOOK\w*|SITE|ASSETS_PREFIX|NODE_ENV)$/;
const SPREADS_ENV = /DefinePlugin|EnvironmentPlugin|[dD]otenv-?[wW]ebpack/;

const VITE: Bundler = {
  name: 'Vite',
  dependencies: ['vite'],
  accessors: ['import.meta.env'],
  prefixes: ['VITE_'],
  builtIn: VITE_BUILT_IN,
  configs: ['vite.config'],
  inlines: 'define',
  overrides:
    /envPrefix|import\.meta\.env(['"`]|\.\$\{|\.['"])|EnvironmentPlugin|envCompatible|mergeConfig|wasp\/client|@import-meta-env\/|vite-envs|vite-plugin-(runtime-env|env-runtime)/,
  bundles: /^(src|app)\/(?!.*\bserver\b)/,
  startsAt: 'html',
};

/** A framework comes before the bundler that it is built on. */
export const BUNDLERS: Bundler[] = [
  {
    name: 'Next.js',
    dependencies: ['next'],
    accessors: ['process.env'],
    prefixes: ['NEXT_PUBLIC_'],
    builtIn: /^(NODE_ENV|NEXT_RUNTIME|NEXT_DEPLOYMENT_ID|TURBOPACK|__NEXT\w+)$/,
    replacesTextOnly: true,
    configs: ['next.config'],
    inlines: 'env',
    overrides: /DefinePlugin|EnvironmentPlugin|\benv\s*(,|:\s*([^\s{]|\{[^}]{0,2000}\.\.\.))/,
    entries: /^(src\/)?(pages\/(?!api\/|_document\.)|instrumentation-client\.|sentry\.client\.config\.)/,
    startsAt: 'directive',
    rendersOnServer: true,
    serverExports: /^(getServerSideProps|getStaticProps|getStaticPaths|getInitialProps)$/,
  },
  {
    name: 'Expo',
    dependencies: ['expo'],
    accessors: ['process.env'],
    prefixes: ['EXPO_PUBLIC_'],
    builtIn: /^(NODE_ENV|JEST_WORKER_ID|EXPO_(OS|SERVER|BASE_URL|DOM_\w+|ROUTER_\w+))$/,
    replacesTextOnly: true,
    configs: ['babel.config'],
    overrides: /dotenv|inline-environment-variables|transform-define/,
    entries: /^(src\/)?(app\/(?!.*\+(api|html|middleware)\.)|(App|index)\.\w+$)/,
  },
  {
    name: 'SvelteKit',
    dependencies: ['@sveltejs/kit'],
    accessors: ['$env/static/public', '$env/dynamic/public'],
    prefixes: ['PUBLIC_'],
    configs: ['svelte.config', 'vite.config'],
    inlines: 'define',
    overrides: /(public|private)Prefix/,
    bundles: /^/,
    entries: /^src\/(routes\/(.*\/)?\+(page|layout|error)(@[^/.]*)?|hooks\.client)\.(svelte|[jt]s)$/,
    rendersOnServer: true,
  },
  {
    name: 'Astro',
    dependencies: ['astro'],
    accessors: ['import.meta.env'],
    prefixes: ['PUBLIC_'],
    builtIn: VITE_BUILT_IN,
    configs: ['astro.config'],
    overrides: /envPrefix/,
    startsAt: 'directive',
    rendersOnServer: true,
  },
  {
    ...VITE,
    name: 'Qwik',
    dependencies: ['@builder.io/qwik', '@qwik.dev/core'],
    prefixes: ['PUBLIC_', 'VITE_'],
    rendersOnServer: true,
  },
  {
    ...VITE,
    name: 'WXT',
    dependencies: ['wxt'],
    prefixes: ['WXT_', 'VITE_'],
    builtIn:
      /^(MODE|BASE_URL|PROD|DEV|SSR|MANIFEST_VERSION|BROWSER|CHROME|FIREFOX|SAFARI|EDGE|OPERA|COMMAND|ENTRYPOINT)$/,
    configs: ['wxt.config'],
  },
  {
    ...VITE,
    name: 'electron-vite',
    dependencies: ['electron-vite'],
    prefixesByFolder: { main: 'MAIN_VITE_', preload: 'PRELOAD_VITE_', renderer: 'RENDERER_VITE_' },
    configs: ['electron.vite.config'],
    // A window may be given Node's own `process`.
    startsAt: undefined,
  },
  {
    ...VITE,
    dependencies: ['@react-router/dev', '@remix-run/dev'],
    entries: /^app\/(routes\/|root\.|entry\.client\.)/,
    rendersOnServer: true,
    serverExports: /^(loader|action|headers|(unstable_)?middleware)$/,
  },
  VITE,
  {
    name: 'Create React App',
    dependencies: ['react-scripts'],
    accessors: ['process.env'],
    prefixes: ['REACT_APP_'],
    builtIn: /^(NODE_ENV|PUBLIC_URL|FAST_REFRESH|WDS_SOCKET_\w+)$/,
    configs: ['craco.config', 'config-overrides'],
    overrides: SPREADS_ENV,
    bundles: /^src\/(?!setup(Proxy|Tests)\.|.*\bserver\b)/,
    entries: /^src\/index\.\w+$/,
  },
  {
    name: 'Vue CLI',
    dependencies: ['@vue/cli-service'],
    accessors: ['process.env'],
    prefixes: ['VUE_APP_'],
    builtIn: /^(NODE_ENV|BASE_URL)$/,
    configs: ['vue.config'],
    overrides: /DefinePlugin|EnvironmentPlugin|plugin\(['"]define|electron/,
    bundles: /^src\/(?!.*\bserver\b)/,
    entries: /^src\/main\.\w+$/,
  },
];

/** Of a file in the package: frameworks keep these out of the browser, and people name their server's code so. */
export const SERVER_PATH =
  /(^|[/.])server[/.]|\.remote\.[jt]s$|^(src\/)?(pages\/api\/|app\/(.*\/)?route\.|middleware\.)/;

/** A module that says this, or imports one of these, cannot be a part of the browser's code. */
export const SERVER_TEXT =
  /^['"]use server['"]|^import ['"]server-only|^import (?!type\b).*['"](node:\w+|fs|child_process|next\/(headers|server))['"/]/m;

/** The directive, below any comments. */
export const USE_CLIENT = /^(\s|\/\/.*[\r\n]|\/\*([^*]|\*(?!\/))*\*\/)*['"]use client['"]/;
