import { accepts } from '../facts/name-matching.ts';
import { strictest, type Read } from '../facts/read.ts';
import { memo } from '../incremental/memo.ts';
import { onceEach } from '../once-each.ts';
import { matchesName } from '../text/name-patterns.ts';
import { folderOf } from '../text/path.ts';
import { browserUseOf } from './browser/browser-uses.ts';
import type { Index, Variable } from './index.ts';
import { lateLoadsOver } from './load-order.ts';
import { localLaunch } from './need/launch.ts';
import type { Queries } from './queries.ts';
import { listingFilesOf, unlistedVariablesOver } from './templates.ts';
import type { Occurrences } from './variables.ts';

/** Builds the `Index`, which is all that rules and features see of the queries. */
export function indexOver(queries: Queries): Index {
  const { programs, uses, needs, lack, services } = queries;
  /** Working out the requirement may parse other files, so it waits until it is asked for. */
  const withRequirement = onceEach((occurrences: Occurrences): Variable => ({
    ...occurrences,
    get requirement() {
      const isRequired = occurrences.reads.some((read) => needs.routeIn(read));
      return isRequired ? 'required' : strictest(occurrences.reads.map(needs.requirementOf));
    },
  }));
  const { inputs, configs, packages, loads, facts, scopes, variables, supply, usage } = queries;
  const { files, choices, reads, definitions } = inputs;

  // A shared package's file is asked about once for each application.
  const lackingIn = memo((file: string) => {
    const { ignore } = configs.at(folderOf(file));
    return reads.in(file).flatMap((read) => {
      const level = !ignore.some((pattern) => matchesName(pattern, read.name)) && lack.lackOf(read);
      return level ? { read, level } : [];
    });
  });
  const missingIn = memo((envFile: string): Read[] => {
    const byName = new Map<string, Read>();
    const readers = queries.neighbours.readersAround(envFile).filter((file) => variables.belongTogether(envFile, file));
    const lacking = readers.flatMap((file) => lackingIn(file));
    for (const wanted of ['required', 'optional']) {
      for (const { read, level } of lacking)
        if (level === wanted && !byName.has(read.name)) byName.set(read.name, read);
    }
    return [...byName.values()];
  });

  const keysIn = memo((folder: string) => [
    ...new Set(scopes.at(folder)?.files.flatMap(({ file }) => facts.definitionsIn(file).map(({ name }) => name))),
  ]);

  const environmentNames = memo(() => {
    const ofFiles = inputs.envNames.entries().map(([, { environment }]) => environment);
    const configured = inputs.configs.entries().flatMap(([, { config }]) => [...config.environments.keys()]);
    return [...new Set([...ofFiles, ...configured])].filter(Boolean).sort();
  });

  const index: Index = {
    get config() {
      return configs.main();
    },
    get environment() {
      return choices.get('environment');
    },
    get complete() {
      return choices.get('scanned') && !inputs.options.singleFiles;
    },
    configOf: (file) => configs.at(folderOf(file)),
    environmentNames,

    textOf: (file) => files.textOf(file),
    exists: (path) => files.kindAt(path) !== undefined,
    pathsOf: (file) => files.pathsOf(file),
    filesEndingIn: (suffix) => files.filesEndingIn(suffix),
    gitStatus: (file) => files.discovery.gitStatus(file),

    files: memo(() =>
      [
        ...new Set([
          ...reads.files(),
          ...definitions.files(),
          ...inputs.code.entries().flatMap(([file, { dynamicReads }]) => (dynamicReads.length > 0 ? file : [])),
        ]),
      ].sort(),
    ),
    readsIn: facts.readsIn,
    dynamicReadsIn: (file) => inputs.code.get(file)?.dynamicReads ?? [],
    definitionsIn: facts.definitionsIn,
    codeFacts: (file) => inputs.code.get(file),
    schemaFacts: (file) => inputs.schemas.get(file),
    schemaFolderOf: (file) =>
      lack
        .schemasOf(file)
        .map((schema) => inputs.schemaFolders.get(schema))
        .at(-1),
    deploymentFacts: (file) => inputs.deployments.get(file),
    deployments: loads.deployments,
    arrival: queries.arrival,

    envFile: facts.envFile,
    loaderOf: facts.loaderOf,
    loadersOf: facts.loadersOf,
    loadsOf: loads.of,
    scopes: () => scopes.folders().map((folder) => scopes.at(folder)!),
    scopesOf: variables.scopesOf,
    keysOf: (scope) => keysIn(scope.folder),
    filesInEffect: (scope, environment) => supply.filesInEffect(scope.folder, environment),
    dependenciesOf: (file) => packages.dependenciesAt(folderOf(file)),

    names: memo(() => [...new Set([...reads.all(), ...definitions.all()].map(({ name }) => name))].sort()),
    readsOf: memo((name: string) => reads.near(name).filter((read) => accepts(read, name)), Object.is),
    readsNear: variables.readsNear,
    definitionsOf: memo(
      (name: string) => definitions.near(name).filter((definition) => definition.name === name),
      Object.is,
    ),
    variable: (name, seenFrom) => withRequirement(variables.variable(name, seenFrom)),
    variables: (seenFrom) => variables.variables(seenFrom).map(withRequirement),
    usesOf: (variable, files) => uses.usesOf(variable.reads, files),
    doubtfulUsesOf: (variable) => uses.doubtfulUsesOf(variable.reads),
    filesToSearch: (variable) => uses.filesToSearch(variable.reads),
    isSearchWhole: (variable) => uses.isSearchWhole(variable.reads),
    usesIn: uses.usesIn,
    usesAt: uses.usesAt,
    useAt: (file, position) => uses.usesAt(file, position)[0],
    lookalikeAt: inputs.flow.lookalikeAt,
    isSeen: variables.isSeen,
    declarationsOf: variables.declarationsOf,
    needOf: needs.needOf,
    routeIn: needs.routeIn,
    needsFilling: needs.needsFilling,
    launchOf: (file, environment) => localLaunch(file, environment, queries),
    requirementOf: needs.requirementOf,
    roleOf: programs.roleOf,
    programsStartedBy: (command, folder) =>
      programs.startedBy(command, folder).map((program) => ({ program, role: programs.ownRoleOf(program) })),
    startsInContainer: programs.startsInContainer,
    bundlingsOf: queries.browser.bundlingsOf,
    browserWayTo: queries.browser.wayTo,
    browserFileWith: queries.browser.fileWith,
    browserUseOf: (read) => browserUseOf(read, inputs, queries.browser, uses),
    inlinedIn: inputs.flow.inlinedIn,
    lateLoadFor: lateLoadsOver(queries),
    treatmentAt: inputs.flow.treatmentAt,
    packageOf: (file) => packages.around(folderOf(file)),
    belongTogether: variables.belongTogether,
    isDefined: (name, seenFrom) => supply.isDefined({ name, file: seenFrom }),
    isDefinedIn: (environment, name, seenFrom) => supply.isSet({ name, file: seenFrom }, environment),
    isPlatformName: queries.platforms.isPlatformName,
    isPlatformVariable: ({ name, reads: own }, seenFrom = '') =>
      (own.length > 0 ? own.map(({ file }) => file) : [seenFrom]).every((file) =>
        queries.platforms.isPlatformName(name, file),
      ),
    isSetByCaller: (name) => Object.hasOwn(inputs.options.processEnv ?? {}, name),
    suppliersOf: (read) => supply.suppliersOf(read, choices.get('environment')),
    isCovered: lack.isCovered,
    lackOf: lack.lackOf,
    reasonsToKeep: usage.reasonsToKeep,
    isUnused: usage.isUnused,
    undeployedReads: services.undeployedReads,
    isGone: services.isGone,
    filesMentioning: usage.filesMentioning,
    missingIn,
    listingFilesOf: (scope) => listingFilesOf(scope, index),
    unlistedIn: (template) => unlistedIn(template),
  };
  const unlistedIn = unlistedVariablesOver(queries, index);
  return index;
}
