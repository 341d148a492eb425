import type { Inlined } from '../code/flow/inlined.ts';
import type { Treatment } from '../code/flow/truth-tests.ts';
import type { Lookalike } from '../code/flow/lookalikes.ts';
import type { CodeFacts } from '../facts/code-facts.ts';
import type { Definition } from '../facts/definition.ts';
import type { Need, Role, Route } from '../facts/need.ts';
import type { DynamicRead, Read, Requirement } from '../facts/read.ts';
import type { DoubtfulUse, Use } from '../facts/use.ts';
import type { GitStatus } from '../files/discovery.ts';
import type { Config } from '../sources/config.ts';
import type { DeploymentFacts } from '../sources/deployment/deployment-facts.ts';
import type { EnvDocument } from '../sources/dotenv/document.ts';
import type { LoaderName } from '../sources/dotenv/loaders.ts';
import type { EnvFileName } from '../sources/env-file-names.ts';
import type { SchemaFacts } from '../sources/schema/schema-files.ts';
import type { Encoding } from '../text/decode.ts';
import type { Place, Position } from '../text/position.ts';
import type { Arrival } from './arrival/arrival.ts';
import type { BuildWay } from './arrival/image-builds.ts';
import type { TurboLaunch } from './arrival/turbo-launches.ts';
import type { BrowserWay, Bundling } from './browser/browser-code.ts';
import type { BrowserUse } from './browser/browser-uses.ts';
import type { Deployments, LinkedService } from './deployments/deployments.ts';
import type { LateLoad } from './load-order.ts';
import type { ResolvedLoad } from './loads.ts';
import type { Launch } from './need/launch.ts';
import type { ReasonToKeep } from './usage/reason.ts';

export type { BuildWay, LinkedService, ReasonToKeep, TurboLaunch };

export type { BrowserWay, Bundling, Launch, ResolvedLoad };

export interface EnvFile extends EnvFileName {
  file: string;
  /** A `.env` or `.env.local` that git does not track. */
  local: boolean;
  /** Absent where the file cannot be read: a named pipe, too large, binary. */
  document?: EnvDocument;
  encoding?: Encoding;
}

export interface Environment {
  name: string;
  /** In the order of layering: a later file wins. */
  files: string[];
}

export interface Scope {
  folder: string;
  /** Templates included. */
  files: EnvFile[];
  /** What the other files are compared with: the plain template, or the configured `reference`. */
  reference?: string;
  /** The files in effect where no environment is chosen, in the order of layering. */
  base: string[];
  environments: Environment[];
  /** Where a new key goes. It may not exist yet. */
  target: string;
}

/** One name as one file sees it: the reads and definitions that belong together, and no sibling package's. */
export interface Variable {
  name: string;
  reads: Read[];
  /** Those in templates and comments too. */
  definitions: Definition[];
  /** The strictest of `requirementOf` over its reads. Optional where there are none. */
  requirement: Requirement;
}

/** What a schema declares of a name. It has no range, so moving lines invalidates nothing that depends on it. */
export type Declaration = Pick<Read, 'file' | 'name' | 'matching' | 'alternatives' | 'requirement' | 'deprecated'>;

/** A variable that the application or its build reads, and that no template tells of. */
export interface UnlistedVariable {
  name: string;
  /** The first file that reads it. */
  reader: string;
}

/** All that rules and features know of the workspace. */
export interface Index {
  /** The configuration of the folder being checked. A folder inside it may have its own: see `configOf`. */
  readonly config: Config;
  /** The environment that the user chose, if any. */
  readonly environment: string | undefined;
  /** False until the first scan ends, and for a file opened with no workspace. */
  readonly complete: boolean;
  configOf(file: string): Config;
  /** Of every scope. */
  environmentNames(): string[];

  textOf(file: string): string | undefined;
  /** Whether the path is on disk, be it indexed or not. */
  exists(path: string): boolean;
  /** Every path that leads to this file through symbolic links, its own among them. Each gives the same list. */
  pathsOf(file: string): string[];
  filesEndingIn(suffix: string): string[];
  gitStatus(file: string): GitStatus;

  /** The files that read or define anything. */
  files(): string[];
  /** Of code, schemas, references in env files and deployment files' interpolation alike. */
  readsIn(file: string): readonly Read[];
  dynamicReadsIn(file: string): readonly DynamicRead[];
  definitionsIn(file: string): readonly Definition[];
  codeFacts(file: string): CodeFacts | undefined;
  schemaFacts(file: string): SchemaFacts | undefined;
  /** The folder that the nearest schema file describes, if one reaches this file. */
  schemaFolderOf(file: string): string | undefined;
  deploymentFacts(file: string): DeploymentFacts | undefined;
  deployments(): Deployments;
  /** What hands a variable on to the code, and what drops it: Turborepo, Compose, an image's build, a CI step. */
  readonly arrival: Arrival;

  envFile(file: string): EnvFile | undefined;
  /** The loader that the project shows for this env file, if it shows one. */
  loaderOf(file: string): LoaderName | undefined;
  /** Every loader that may read it, as `detectLoaders` gives them; `loaderOf` is their `mainLoader`. */
  loadersOf(file: string): readonly LoaderName[];
  /** The loads of this file, or of the file that it is a template for. */
  loadsOf(envFile: string): readonly ResolvedLoad[];
  scopes(): Scope[];
  /** The file's own scope first, then those that it sees through a dependent package or an explicit load. */
  scopesOf(file: string): Scope[];
  /** The keys of all its files, those in templates and comments too. */
  keysOf(scope: Scope): readonly string[];
  /** The files that define names, with the templates that stand in. '' is the base, and undefined any environment. */
  filesInEffect(scope: Scope, environment: string | undefined): ReadonlySet<string>;
  /** The dependencies of the packages at and above the file, as their manifests name them. */
  dependenciesOf(file: string): ReadonlySet<string>;

  /** Every name that is read or defined anywhere. */
  names(): string[];
  readsOf(name: string): readonly Read[];
  /** Those of `readsOf` for which `isSeen` may hold. It does not visit a monorepo's other packages. */
  readsNear(name: string, seenFrom: string): readonly Read[];
  definitionsOf(name: string): readonly Definition[];
  /** Invalidated by a change to any of its reads, so rules for code files use a narrower query. */
  variable(name: string, seenFrom: string): Variable;
  /** Whether this read of the name is one of `variable`'s. */
  isSeen(read: Read, name: string, seenFrom: string): boolean;
  declarationsOf(name: string, seenFrom: string): Declaration[];
  /** Every variable that the file's scopes define or their code reads. */
  variables(seenFrom: string): Variable[];
  /** Where code takes the variable from a settings object: from one of its reads' `members`. It may parse many files. */
  usesOf(variable: Pick<Variable, 'reads'>, files?: readonly string[]): Use[];
  /** The places that may be uses too. Only those of a member that `givesName` stand in the way of a rename. */
  doubtfulUsesOf(variable: Pick<Variable, 'reads'>): DoubtfulUse[];
  /** The files that `usesOf` looks into. A caller that must not block asks it of each one first. */
  filesToSearch(variable: Pick<Variable, 'reads'>): string[];
  /** False where a member's name is too common for every file that holds it to be searched. */
  isSearchWhole(variable: Pick<Variable, 'reads'>): boolean;
  usesIn(file: string): readonly Use[];
  /** Several where the member may hold any of several variables. */
  usesAt(file: string, position: Position): Use[];
  useAt(file: string, position: Position): Use | undefined;
  /** What a word is that is no read and no use. Undefined where the code shows it to be something of its own. */
  lookalikeAt(place: Place, word: string): Lookalike | undefined;
  /** Whether anything defines the name for code in this file, in the chosen environment. */
  isDefined(name: string, seenFrom: string): boolean;
  isDefinedIn(environment: string, name: string, seenFrom: string): boolean;
  /** Whether a platform sets or reads the name as its own, for the code that reads it or the file that sets it. */
  isPlatformName(name: string, file: string): boolean;
  /** The same for each of its reads, or else for the file that it is seen from. */
  isPlatformVariable(variable: Variable, seenFrom?: string): boolean;
  /** Whether the process that runs envls has the variable, where the user asked to count those. */
  isSetByCaller(name: string): boolean;
  /** Who needs the read's value, and when. The next two are short forms of it. */
  needOf(read: Read): Need;
  /** The route on which the launch needs the value, if it does. The chosen environment's launch, unless one is given. */
  routeIn(read: Read, launch?: Launch): Route | undefined;
  /** Whether a blank or a placeholder keeps the launch from starting. What only a later request needs does not. */
  needsFilling(read: Read, launch?: Launch): boolean;
  /** The launch of the file's code on a developer's machine, with one environment's env files. '' is the base. */
  launchOf(file: string, environment: string): Launch;
  /** For the application, in the chosen environment. */
  requirementOf(read: Read): Requirement;
  /** The entry points that this command would start, run in this folder. */
  programsStartedBy(command: readonly string[], folder: string): { program: string; role: Role }[];
  /** Whether the project's own commands start the file, and only ever in a container. */
  startsInContainer(file: string): boolean;
  /** The bundlers of the file's package, a framework before the bundler that it is built on. */
  bundlingsOf(file: string): readonly Bundling[];
  /** How the browser's entry points come to import the file, if they do. It parses nothing. */
  browserWayTo(file: string): BrowserWay | undefined;
  /** The first of the browser's files that has these words. `folder` is the package's. */
  browserFileWith(phrase: string, folder: string): string | undefined;
  /** Where the browser's code wants the read's value, if it does. */
  browserUseOf(read: Read): BrowserUse | undefined;
  /** What a bundler's configuration writes into the code, under this option or through a plugin. */
  inlinedIn(file: string, option: string): readonly Inlined[];
  /** The load that would give the read its value, if a program makes the read first. */
  lateLoadFor(read: Read): LateLoad | undefined;
  /** Whether the code only asks if the value at this read or use is truthy. */
  treatmentAt(place: Place): Treatment;
  /** The folder of the package that the file lies in. */
  packageOf(file: string): string;
  /** Whether the two files see a scope in common, or neither sees any. */
  belongTogether(a: string, b: string): boolean;
  /** The role of the most important program that the read is a part of. */
  roleOf(read: Place): Role;
  /** The definitions that give the read its value in the chosen environment. */
  suppliersOf(read: Read): Definition[];
  /** Whether an env file or a schema file reaches the file, and all of those can be read. */
  isCovered(file: string): boolean;
  /** Whether a read that gets no value is required or optional. Undefined where it gets one, or envls cannot be sure. */
  lackOf(read: Read): 'required' | 'optional' | undefined;
  /** Why the key counts as used; for a read, what else uses its name. Each is worked out only when it is asked for. */
  reasonsToKeep(key: Definition | Read): Iterable<ReasonToKeep>;
  /** Whether the key is set, and there is no reason to keep it. */
  isUnused(definition: Definition): boolean;
  /** The required reads of the service's code that surely get no value there, one for each name. */
  undeployedReads(service: LinkedService): Read[];
  /** Whether an env file is absent, though it is not one that each person makes. */
  isGone(path: string): boolean;
  /** The files, other than env files, that have the name as a word outside comments. Those of other scopes are left out. */
  filesMentioning(name: string, seenFrom: string): string[];
  /** The reads that this env file's scope leaves undefined, one for each name, the required ones first. */
  missingIn(envFile: string): Read[];
  /** The files that tell a newcomer of the scope's keys: its templates, and its committed base files. */
  listingFilesOf(scope: Scope): EnvFile[];
  /** What this template should list and does not, in the order of their names. */
  unlistedIn(template: string): readonly UnlistedVariable[];
}
