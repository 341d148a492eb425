// The variables that an image's build writes into a bundle, and whether that build gets them.
import { isTestFile } from '../../code/file-kinds.ts';
import { isInEnvFile, type Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import { browserPrefixOf, isInlinedByBundler } from '../../knowledge/browser-prefixes.ts';
import { fillsBundleAtStart } from '../../knowledge/loader-packages.ts';
import type { Stage, Step } from '../../sources/deployment/deployment-facts.ts';
import { sourceStageOf, stagesUnder } from '../../sources/deployment/dockerfile.ts';
import { injectsVariables } from '../../sources/deployment/injectors.ts';
import { folderOf, isWithin } from '../../text/path.ts';
import { isKeptOut, type BuiltImage } from '../deployments/built-images.ts';
import type { LinkedService } from '../deployments/deployments.ts';
import { homeOf } from '../deployments/service-code.ts';
import type { ArrivalQueries } from './arrival.ts';

/** How a name that the bundle needs fares in the build of a service's image. */
export interface BuildWay {
  read: Read;
  dockerfile: string;
  /** The instruction that makes the bundle. */
  step: Step;
  /** The `ARG` in that step's stage, and the service's entry under `build.args`. */
  argument?: Definition;
  passed?: Definition;
  /** Undefined where something that envls cannot follow may give it. */
  arrives: boolean | undefined;
}

const BUNDLES =
  /\b(npm|pnpm|yarn|bunx?|npx|turbo|nx|next|vite|nux[ti]|react-scripts)\b[^&;|\n]*\bbuild\b|\b(nux[ti]|run) generate\b/;
/** A container that starts so makes its bundle itself. */
const BUNDLES_AT_START = /\b(dev|build|develop)\b|\bvite\b(?!\W+preview)|docker-entrypoint\.d|envsubst/;
/** Nuxt takes these again when its server starts. */
const NUXT_AT_RUN_TIME = /^(NUXT|NITRO)_/;

/** The stages whose work ends up in the image. */
function stagesInto({ stages, allStages }: BuiltImage): Stage[] {
  const found = new Set(stages);
  for (const { steps } of found) {
    for (const source of steps.flatMap((step) => sourceStageOf(step, allStages) ?? []))
      for (const stage of stagesUnder(source, allStages)) found.add(stage);
  }
  return [...found];
}

/** Undefined unless the image's build makes a bundle that holds the name's value. */
export function buildWayOf(linked: LinkedService, name: string, queries: ArrivalQueries): BuildWay | undefined {
  const { inputs, packages, platforms, browser, variables } = queries;
  const { built, layers } = linked;
  if (!built) return undefined;
  const home = homeOf(built, packages);
  const dependencies = packages.dependenciesAt(home);
  if (!isInlinedByBundler(name) && !(dependencies.has('nuxt') && !NUXT_AT_RUN_TIME.test(name))) return undefined;
  const builds = stagesInto(built).flatMap((stage) =>
    stage.steps.filter(({ keyword, text }) => keyword === 'RUN' && BUNDLES.test(text)).map((step) => ({ stage, step })),
  );
  const steps = built.stages.flatMap((stage) => stage.steps).filter(({ keyword }) => keyword !== 'RUN');
  const starts = [
    ...layers.map(({ command = '' }) => command),
    ...steps
      .filter(({ keyword, text }) => /^(CMD|ENTRYPOINT)$/.test(keyword) || text.includes('entrypoint'))
      .map(({ text }) => text),
  ];
  if (builds.length === 0 || starts.some((command) => BUNDLES_AT_START.test(command))) return undefined;

  const reads = inputs.reads
    .near(name)
    .filter(
      (read) => read.name === name && inputs.code.get(read.file) && !isTestFile(read.file) && isWithin(read.file, home),
    );
  const read = isInlinedByBundler(name)
    ? reads.find(({ accessor, file }) => accessor !== undefined && browser.wayTo(file))
    : reads.every(({ file }) => /(^|\/)nuxt\.config\.\w+$/.test(file)) && !platforms.isPlatformName(name, `${home}/`)
      ? reads[0]
      : undefined;
  if (!read) return undefined;

  const chains = builds.flatMap(({ stage }) => stagesUnder(stage, built.allStages));
  const isNamed = (definition: Definition): boolean => definition.name === name;
  const argument = chains.flatMap(({ args }) => args).find(isNamed);
  const passed = layers.flatMap(({ build }) => build?.args ?? []).find(isNamed);
  const way = { read, dockerfile: built.dockerfile, step: builds.at(-1)!.step, argument, passed };
  if (argument && passed) return { ...way, arrives: true };

  const setOtherwise = new RegExp(`\\b${name}(?!\\w|=["']?\\$\\{?${name}\\b|\\}| +["']?\\$\\{?${name}\\b)`);
  const maySet = ({ keyword, text }: Step): boolean =>
    (keyword !== 'ARG' && setOtherwise.test(text.replaceAll(`$${name}`, ''))) ||
    /\.env\b/.test(text) ||
    (keyword === 'RUN' && injectsVariables(text));
  const isCopiedIn = (key: Definition): boolean => {
    const path = inputs.envNames.get(key.file)!.standsFor;
    return isWithin(path, built.context) && !isKeptOut(path, built, (file) => inputs.files.textOf(file));
  };
  // Some images put the container's values into the finished bundle as they start.
  const prefix = browserPrefixOf(name, dependencies) ?? name;
  const isFilledAtStart =
    [...packages.dependenciesAt(folderOf(read.file))].some(fillsBundleAtStart) ||
    inputs.files
      .filesEndingIn('.sh')
      .some(
        (file) =>
          isWithin(file, built.context) &&
          inputs.files.textOf(built.dockerfile)?.includes(file.slice(file.lastIndexOf('/') + 1)) &&
          new RegExp(`${prefix}|\\bsed |envsubst|\\bbuild\\b`).test(inputs.files.textOf(file) ?? ''),
      );
  const hasDefault =
    argument &&
    inputs.definitions
      .in(built.dockerfile)
      .some((one) => isNamed(one) && one.instruction === 'ARG' && one.value !== '' && one.valueRange);
  const isBuiltElsewhere = argument && !layers.some(({ build }) => build);
  const isUnsure =
    isFilledAtStart ||
    hasDefault ||
    isBuiltElsewhere ||
    chains.flatMap((stage) => stage.steps).some(maySet) ||
    variables
      .liveDefinitionsFor(read)
      .some((one) => (isInEnvFile(one) ? isCopiedIn(one) : one.source === 'package-script'));
  return { ...way, arrives: isUnsure ? undefined : false };
}
