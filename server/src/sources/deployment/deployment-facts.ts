import type { Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import type { TextEdit } from '../../text/edit.ts';
import type { Place, Position } from '../../text/position.ts';

/** What one deployment file says, before it is linked to any other. */
export interface DeploymentFacts {
  /** Every name that the file sets, whatever it reaches. Services and stores hold the same objects. */
  definitions: Definition[];
  /** Compose's `${X}` and pass-through keys, with `via: 'interpolation'`. */
  reads: Read[];
  services: Service[];
  stores: Store[];
  /** Env files that the file loads outside any service. */
  envFiles: EnvFileReference[];
  /** What a host's file deploys. */
  targets?: HostTarget[];
  /** Its `${NAME}`s are filled in from any env file beside it, and not from `.env` alone. */
  takesAnyEnvFile?: boolean;
  /** Files that it takes settings from, and that envls does not follow. */
  unreadFiles?: string[];
  /** A Dockerfile's stages. */
  stages?: Stage[];
  /** The folder that each image is built from, where a build tool's file says so. */
  builds?: { image: string; folder: string; dockerfile?: string }[];
  /** The files that a kustomization lays over others, and the scripts that an .envrc takes in. */
  includes?: string[];
  /** The projects that a Compose file takes in with `include`. */
  includedProjects?: IncludedProject[];
  /** The definitions that go to a stock image alone, such as a CI job's database. */
  forStockImages?: Definition[];
  /** What inline and JSON patches add. envls does not follow which resources they are for. */
  patch?: { definitions: Definition[]; changesStores: boolean };
  /** The entries that do not give what they seem to. */
  faults?: EntryFault[];
  /** Its tool would refuse it as it is, so some of what its author meant may be absent here. */
  isMalformed?: boolean;
  /** Completes "skipped because …". */
  skipReason?: string;
}

/** A program on a host, in one environment. The range is the environment's or the program's name, where it has one. */
export interface HostTarget extends Place {
  /** Absent for what the file sets outside any named environment. */
  environment?: string;
  /** Where the file says that the code is. None for a stock image. */
  folders: string[];
  /** Only those that are written for it. Wrangler's environments inherit no others, and Netlify's and Heroku's do. */
  definitions: Definition[];
  /** They reach the build, and not the running program. */
  isForBuild?: boolean;
}

/** The range is the name. */
export interface EntryFault extends Place {
  kind: 'colon-for-equals' | 'bare-number' | 'bare-boolean' | 'encoded-line-end' | 'forward-reference';
  name: string;
  /** None where the mend is not clear. */
  mend: TextEdit[];
}

export interface IncludedProject {
  /** A base file, then those that lie over it. */
  files: string[];
  /** What the paths in those files are relative to. */
  folder: string;
  /** They fill in those files' `${NAME}`s, in place of the folder's `.env`. */
  envFiles: EnvFileReference[];
}

/** A Compose service, or a container of a Kubernetes workload. The range is its name. */
export interface Service extends Place {
  platform: 'compose' | 'kubernetes';
  name: string;
  /** The workload's kind and name, as in `Deployment/api`. */
  workload?: string;
  namespace?: string;
  image?: string;
  build?: Build;
  /** The folders of the workspace that it mounts. */
  mounts: string[];
  /** It runs another command than its image's, and so perhaps only a part of the code. */
  ownCommand: boolean;
  /** Its own entry point and command, as they are written. */
  command?: string;
  /** A Compose service's `ports`: those on the host, and those in the container. */
  ports?: { published: string; target: string }[];
  /** Its `localhost` is not its own: it has the host's network, or another container's. */
  sharesNetwork?: boolean;
  /** It starts only where one of its Compose profiles is asked for. */
  isOptIn?: boolean;
  /** Some of its variables come from where envls cannot look. */
  opaque: boolean;
  extends?: { file: string; service: string };
  /** What `!override` and `!reset` drop from the layers beneath: all variables, all env files, or these names. */
  replaces?: { definitions: boolean; envFiles: boolean; names: string[] };
  /** What its `entrypoint` and `command` set, as in `sh -c "X=1 node app.js"`. */
  assignments?: Definition[];
  definitions: Definition[];
  envFiles: EnvFileReference[];
  storeReferences: StoreReference[];
  /** How to add a variable: the text that goes before and after its name. */
  addition?: { position: Position; before: string; after: string };
}

export interface Build {
  /** Absent where the file does not say; `..` where it is computed, or outside the workspace. */
  context?: string;
  /** Relative to the context; `-` where it is written inline. */
  dockerfile?: string;
  target?: string;
  /** Those of a Dockerfile that is written inline. */
  stages?: Stage[];
  /** These reach the build, and not the running program. */
  args: Definition[];
}

/** An instruction of a Dockerfile, with its comments blanked. */
export interface Step {
  /** In upper case. */
  keyword: string;
  text: string;
  offset: number;
}

export interface Stage {
  name?: string;
  base: string;
  /** Its `ENV` lines, which stay in the image. */
  definitions: Definition[];
  /** Its `ARG` lines. */
  args: Definition[];
  /** What its `CMD` and `ENTRYPOINT` set for the program that they start. */
  assignments: Definition[];
  /** What `RUN --mount=type=secret,env=X` sets, for that command alone. */
  secrets: Definition[];
  /** What it copies with `--from`, as paths in the other stage. */
  copiesFromStages?: string[];
  /** What it copies from the build context, relative to that. */
  copies: string[];
  /** Its instructions, `FROM` first. */
  steps: Step[];
  /** It starts through a tool that fetches variables from elsewhere. */
  opaque: boolean;
}

/** The range is the path as it is written. */
export interface EnvFileReference extends Place {
  /** From the workspace's root. */
  path: string;
  /** The tool fails where the file is absent. */
  required: boolean;
  loader: 'compose' | 'compose-raw' | 'direnv' | 'shell' | 'systemd' | 'kustomize';
}

export type StoreKind = 'ConfigMap' | 'Secret';

/** A ConfigMap or a Secret. The range is its name. */
export interface Store extends Place {
  kind: StoreKind;
  name: string;
  namespace?: string;
  /** The keys that could be variables. */
  definitions: Definition[];
  /** Every key, files such as `nginx.conf` included. */
  keys: string[];
  /** A kustomize generator's env files. */
  envFiles: EnvFileReference[];
  /** It may have keys that the file does not show. */
  opaque: boolean;
}

/** An `envFrom`, or with a `key` a `valueFrom`. The range is the key, or else the store's name. */
export interface StoreReference extends Place {
  kind: StoreKind;
  store: string;
  key?: string;
  /** The variable that gets the key's value. */
  variable?: Definition;
  prefix: string;
  optional: boolean;
}

export function emptyDeploymentFacts(): DeploymentFacts {
  return { definitions: [], reads: [], services: [], stores: [], envFiles: [] };
}
