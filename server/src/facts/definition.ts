import type { Place, Range } from '../text/position.ts';

/**
 * `launcher` and `ci` start commands, Compose among them. `deployment` gives a running program all that it gets.
 * `host` gives it some variables, and a dashboard or a secret store may give it any other.
 */
type SourceKind = 'env-file' | 'program' | 'launcher' | 'ci' | 'deployment' | 'host';

const SOURCE_KINDS = {
  'env-file': 'env-file',
  template: 'env-file',
  program: 'program',
  direnv: 'launcher',
  shell: 'launcher',
  'package-script': 'launcher',
  'launch-settings': 'launcher',
  dockerfile: 'deployment',
  compose: 'deployment',
  kubernetes: 'deployment',
  helm: 'deployment',
  systemd: 'deployment',
  'github-actions': 'ci',
  'gitlab-ci': 'ci',
  circleci: 'ci',
  wrangler: 'host',
  fly: 'host',
  render: 'host',
  netlify: 'host',
  vercel: 'host',
  heroku: 'host',
  serverless: 'host',
  cloudformation: 'host',
  terraform: 'host',
  cdk: 'host',
} as const satisfies Record<string, SourceKind>;

export type DefinitionSource = keyof typeof SOURCE_KINDS;

export function kindOfSource(source: DefinitionSource): SourceKind {
  return SOURCE_KINDS[source];
}

/** A place that sets a name. The range is the name itself. */
export interface Definition extends Place {
  name: string;
  source: DefinitionSource;
  /** As the program would get it; absent where that cannot be known. It may be a secret. */
  value?: string;
  valueRange?: Range;
  /** The comment above or beside it, without its markers. It may hold a secret too. */
  comment?: string;
  /** The first lines of that comment, where they head a section. */
  heading?: string;
  /** Only a comment sets it: a template's optional key, or an env file's former one. */
  commentedOut?: boolean;
  /** A package script or a CI job that only runs tests sets it. */
  isForTests?: boolean;
  /** A host gives it in this named environment alone, as with Wrangler's `[env.staging.vars]`. */
  environment?: string;
  /** Infrastructure code gives it to a stock image, and so to none of the workspace's code. */
  isForStockImage?: boolean;
  /** A set-up script writes it into an env file. */
  isWritten?: boolean;
  /** The Dockerfile instruction that sets it. */
  instruction?: 'ARG' | 'ENV';
  /** A container's command sets it for what it starts, as in `CMD X=1 node app.js`. */
  inCommand?: boolean;
  /** A Kubernetes Secret holds it, so its value is a secret whatever it looks like. */
  inSecret?: boolean;
  /** The name is also that of the local variable which holds its value, as in `{ QUEUE }`. */
  isShorthand?: boolean;
  /** The start of the name that is not written here, because an `envFrom` adds it. */
  prefix?: string;
}

export function isInEnvFile({ source }: Definition): boolean {
  return source === 'env-file' || source === 'template';
}

/** `wrangler dev` and `serverless invoke local` give a function these too, so no env file need hold them. */
export function isGivenToFunction({ source, valueRange }: Definition): boolean {
  return source === 'serverless' || (source === 'wrangler' && valueRange !== undefined);
}
