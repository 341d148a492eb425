import { accepts } from '../../facts/name-matching.ts';
import type { Read } from '../../facts/read.ts';
import { groupBy } from '../../group-by.ts';
import { memo } from '../../incremental/memo.ts';
import { isInlinedByBundler } from '../../knowledge/browser-prefixes.ts';
import { serviceLinkedBy } from '../../knowledge/platform-names.ts';
import type { Service } from '../../sources/deployment/deployment-facts.ts';
import { isDeployedEnvironment, isProductionEnvironment, isTestEnvironment } from '../../sources/env-file-names.ts';
import { withoutIgnored } from '../../sources/ignore-comments.ts';
import { baseName, folderOf } from '../../text/path.ts';
import type { Launch } from '../need/launch.ts';
import type { LinkedService } from './deployments.ts';
import { homeOf, serviceCodeTest } from './service-code.ts';
import { namesGivenTo, type ServiceQueries } from './service-supply.ts';

export interface ServiceNeeds {
  /** The required reads of the service's code that nothing gives a value there, one for each name. */
  undeployedReads(linked: LinkedService): Read[];
  /** Whether an env file that a deployment file names is absent, though it is not one that each person makes. */
  isGone(path: string): boolean;
}

/** The compiler or the bundler fills these in, so the running service needs none. */
const AT_BUILD_TIME = /^(import\.meta\.env|\$env\/static\/.*|env!)$/;

const IN_THE_IMAGE = ['program', 'shell', 'package-script'];

export function serviceNeedsOver(queries: ServiceQueries): ServiceNeeds {
  const { inputs, packages, loads, variables } = queries;
  const { files } = inputs;

  const readsByPackage = memo(() =>
    groupBy(
      inputs.reads.all().filter(({ file, requirement }) => requirement !== 'optional' && !inputs.envNames.get(file)),
      ({ file }) => packages.around(folderOf(file)),
    ),
  );
  const readsOfPackage = memo((folder: string) => readsByPackage().get(folder) ?? []);

  /** The values that the service's own file gives it. Any other that it may get is not known. */
  function launchOf({ service, definitions }: LinkedService): Launch {
    return {
      valueOf: (name, matching) =>
        definitions.find((definition) => accepts({ name, matching }, definition.name))?.value ?? null,
      environment: isProductionEnvironment(service.file.replaceAll('/', '.')) ? 'production' : '',
    };
  }

  function mayBeNeeded(read: Read, { platform }: Service): boolean {
    if (
      read.via === 'interpolation' ||
      (read.provided && read.matching === 'sections') ||
      queries.platforms.isPlatformName(read.name, read.file) ||
      isInlinedByBundler(read.name)
    )
      return false;

    if (AT_BUILD_TIME.test(read.accessor ?? '') || inputs.code.get(read.file)?.runsInBrowser) return false;
    if (platform === 'kubernetes' && serviceLinkedBy(read.name)) return false;
    // Code may pass an empty value to a library that has a default. That is the likelier where nobody ever sets one.
    const mayDoWithout =
      !read.fatal && !read.declared && !read.constraint && variables.scopesOf(read.file).length === 0;
    return !mayDoWithout || variables.definitionsFor(read).length > 0;
  }

  /** Undefined where envls cannot tell. */
  function lackedBy(linked: LinkedService): Read[] | undefined {
    const { service, built } = linked;
    const home = homeOf(built!, packages);
    const runs = serviceCodeTest(built!, [service.name, service.workload ?? ''], packages);
    const needed = readsOfPackage(packages.around(home)).filter(
      (read) => (read.via === 'schema' ? folderOf(read.file) === home : runs(read.file)) && mayBeNeeded(read, service),
    );
    if (needed.length === 0) return [];
    const names = namesGivenTo(linked, home, queries);
    if (!names) return undefined;

    // Many programs take `X_FILE`, the path of a mounted secret, in place of `X`.
    const given = names.flatMap((name) => [name, name.replace(/_FILE$/, '')]);
    const exact = new Set(given);
    const isGiven = (read: Read): boolean =>
      exact.has(read.name) ||
      ((read.matching ?? read.alternatives) !== undefined && given.some((name) => accepts(read, name)));
    if (built!.guessed && !needed.some(isGiven)) return undefined;
    const launch = launchOf(linked);
    return needed.filter(
      (read) =>
        !isGiven(read) &&
        !variables.definitionsFor(read).some(({ source }) => IN_THE_IMAGE.includes(source)) &&
        queries.needs.routeIn(read, launch) !== undefined,
    );
  }

  /** The finding stands at the service, but the comment that silences it may stand at the read. */
  function isExcused({ file, range }: Read): boolean {
    const { ruleNames } = inputs.policy;
    return withoutIgnored([{ rule: 'not-deployed', range }], files.textOf(file) ?? '', ruleNames).length === 0;
  }

  function undeployedReads(linked: LinkedService): Read[] {
    const { service, built } = linked;
    if (!built || !isChecked(linked)) return [];
    const lacked = lackedBy(linked) ?? [];
    // Where one body of code runs as several programs, each needs only a part of what it reads.
    const isVariant = (other: LinkedService): boolean => other.layers.some((layer) => layer.ownCommand);
    const peers = (lacked.length === 0 ? [] : loads.deployments().servicesBuiltFrom(built.context)).filter(
      (peer) =>
        peer.service.platform === service.platform &&
        !linked.layers.includes(peer.service) &&
        homeOf(peer.built!, packages) === homeOf(built, packages) &&
        (peer.service.workload ?? peer.service.name) !== (service.workload ?? service.name),
    );
    if (isVariant(linked) && peers.some((peer) => !isVariant(peer))) return [];
    const others = peers.filter(
      (peer) =>
        isVariant(linked) ||
        isVariant(peer) ||
        peer.built!.dockerfile !== built.dockerfile ||
        peer.built!.stages[0] !== built.stages[0],
    );
    const lackedByOthers = others.map((peer) => new Set(lackedBy(peer)?.map(({ name }) => name)));
    const sure = lacked.filter((read) => lackedByOthers.every((names) => names.has(read.name)) && !isExcused(read));
    return [...groupBy(sure, ({ name }) => name).values()].map(([first]) => first!);
  }

  function isGone(path: string): boolean {
    if (files.kindAt(path) !== undefined) return false;
    const status = files.discovery.gitStatus(path);
    // A tracked `.env` that is not there is most likely a link to one that each person makes.
    if (status === 'tracked') return baseName(path) !== '.env';
    const isPersonal =
      /^\.env$|local|secret|private|credential/i.test(baseName(path)) || loads.fileOrTemplate(path) !== undefined;
    // A server's secrets are kept on that server.
    return !isPersonal && !isDeployedEnvironment(baseName(path)) && !files.discovery.isIgnored(path, false);
  }

  return { undeployedReads, isGone };
}

/** Containers for tests and for development shells do not start the service. */
export function isChecked({ service, built, fragment }: LinkedService): boolean {
  const isForTests = isTestEnvironment(baseName(service.file)) || isTestEnvironment(service.name);
  return built!.runsOwnCode && !fragment && !isForTests && !service.file.includes('.devcontainer/');
}
