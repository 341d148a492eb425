// What Turborepo's strict mode lets through unasked. https://turborepo.com/docs/crafting-your-repository/using-environment-variables
import { anyOf } from '../text/name-patterns.ts';

/** The names that every task gets, apart from those of operating systems. */
export const isAlwaysPassed = anyOf(`CI NODE_OPTIONS VERCEL VERCEL_* NEXT_* NOW_BUILDER GITHUB_* RUNNER_* DOCKER_*
  BUILDKIT_* COMPOSE_* TURBO_* COREPACK_* NIX_* VSCODE_* PNPM_HOME`);

const NITRO = ['NITRO_*', 'SERVER_*'];

/** A package is taken for the first of these that it depends on, and gets those names alone. */
const FRAMEWORKS: [dependencies: string[], names: string[]][] = [
  [['astro'], ['PUBLIC_*']],
  [['blitz'], ['NEXT_PUBLIC_*']],
  [['react-scripts', 'react-dev-utils'], ['REACT_APP_*']],
  [['expo'], ['EXPO_PUBLIC_*']],
  [['gatsby'], ['GATSBY_*']],
  [['next'], ['NEXT_PUBLIC_*']],
  [['nitropack', 'nitro'], NITRO],
  [['nuxt'], ['NUXT_*', ...NITRO]],
  [['@redwoodjs/core'], ['REDWOOD_ENV_*']],
  [['@remix-run/dev', '@remix-run/react', '@remix-run/serve'], ['REMIX_*']],
  [['@sanity/cli'], ['SANITY_STUDIO_*']],
  [['solid-start'], ['VITE_*']],
  [['@sveltejs/kit'], ['VITE_*', 'PUBLIC_*']],
  [['vite'], ['VITE_*']],
  [['@vue/cli-service'], ['VUE_APP_*']],
];

export function inferredNames(dependencies: readonly string[]): string[] {
  return FRAMEWORKS.find(([shownBy]) => shownBy.some((name) => dependencies.includes(name)))?.[1] ?? [];
}
