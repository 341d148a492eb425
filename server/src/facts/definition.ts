import type { Place, Range } from '../text/position.ts';

export type DefinitionSource =
  | 'env-file'
  | 'template'
  | 'program'
  | 'direnv'
  | 'shell'
  | 'package-script'
  | 'dockerfile'
  | 'compose'
  | 'kubernetes'
  | 'helm'
  | 'systemd'
  | 'github-actions'
  | 'gitlab-ci';

/** A place that sets a name. The range is the name itself. */
export interface Definition extends Place {
  name: string;
  source: DefinitionSource;
  /** As the program would get it; absent where that cannot be known. It may be a secret. */
  value?: string;
  valueRange?: Range;
  /** The comment above or beside it, without its markers. It may hold a secret too. */
  comment?: string;
  /** Only a comment sets it: a template's optional key, or an env file's former one. */
  commentedOut?: boolean;
  /** A package script or a CI job that only runs tests sets it. */
  isForTests?: boolean;
  /** A set-up script writes it into an env file. */
  isWritten?: boolean;
  /** The Dockerfile instruction that sets it. */
  instruction?: 'ARG' | 'ENV';
  /** A Kubernetes Secret holds it, so its value is a secret whatever it looks like. */
  inSecret?: boolean;
  /** The start of the name that is not written here, because an `envFrom` adds it. */
  prefix?: string;
}

export function isInEnvFile({ source }: Definition): boolean {
  return source === 'env-file' || source === 'template';
}
