// What each bundler puts into browser code.

export interface Bundler {
  name: string;
  dependency: string;
  accessor: RegExp;
  prefix: string;
  /** The names that it provides without the prefix. */
  builtIn?: RegExp;
  /** Its configuration files, without their extension. */
  configs: string[];
  /** An option that changes what is exposed in a way that envls does not follow. */
  overrides: RegExp;
  /** Which files of the package are bundled for the browser, besides those that say so. */
  bundles?: RegExp;
}

const VITE_BUILT_IN = /^(MODE|BASE_URL|PROD|DEV|SSR|LEGACY|TEST|VITEST\w*|STORYBOOK\w*|SITE|ASSETS_PREFIX|NODE_ENV)$/;
const SPREADS_ENV = /DefinePlugin|EnvironmentPlugin|[dD]otenv-?[wW]ebpack/;

/** A framework comes before the bundler that it is built on. */
export const BUNDLERS: Bundler[] = [
  {
    name: 'Next.js',
    dependency: 'next',
    accessor: /^process\.env$/,
    prefix: 'NEXT_PUBLIC_',
    builtIn: /^(NODE_ENV|NEXT_RUNTIME|NEXT_DEPLOYMENT_ID|TURBOPACK|__NEXT\w+)$/,
    configs: ['next.config'],
    overrides: /DefinePlugin|EnvironmentPlugin|\benv\s*(,|:\s*([^\s{]|\{[^}]{0,2000}\.\.\.))/,
  },
  {
    name: 'SvelteKit',
    dependency: '@sveltejs/kit',
    accessor: /^\$env\/(static|dynamic)\/public$/,
    prefix: 'PUBLIC_',
    configs: ['svelte.config', 'vite.config'],
    overrides: /publicPrefix/,
    bundles: /^/,
  },
  {
    name: 'Astro',
    dependency: 'astro',
    accessor: /^import\.meta\.env$/,
    prefix: 'PUBLIC_',
    builtIn: VITE_BUILT_IN,
    configs: ['astro.config'],
    overrides: /envPrefix/,
  },
  {
    name: 'Vite',
    dependency: 'vite',
    accessor: /^import\.meta\.env$/,
    prefix: 'VITE_',
    builtIn: VITE_BUILT_IN,
    configs: ['vite.config'],
    overrides: /envPrefix|import\.meta\.env(['"`]|\.\$\{|\.['"])|EnvironmentPlugin|envCompatible|mergeConfig/,
    bundles: /^(src|app)\/(?!.*\bserver\b)/,
  },
  {
    name: 'Create React App',
    dependency: 'react-scripts',
    accessor: /^process\.env$/,
    prefix: 'REACT_APP_',
    builtIn: /^(NODE_ENV|PUBLIC_URL|FAST_REFRESH|WDS_SOCKET_\w+)$/,
    configs: ['craco.config', 'config-overrides'],
    overrides: SPREADS_ENV,
    bundles: /^src\/(?!setup(Proxy|Tests)\.|.*\bserver\b)/,
  },
  {
    name: 'Vue CLI',
    dependency: '@vue/cli-service',
    accessor: /^process\.env$/,
    prefix: 'VUE_APP_',
    builtIn: /^(NODE_ENV|BASE_URL)$/,
    configs: ['vue.config'],
    overrides: /DefinePlugin|EnvironmentPlugin|plugin\(['"]define|electron/,
    bundles: /^src\/(?!.*\bserver\b)/,
  },
];
