// The variables that an image's build writes into a bundle, and whether that build gets them.
import { isTestFile } from '../../code/file-kinds.ts';
import { isInEnvFile, type Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import { browserPrefixOf, isInlinedByBundler } from '../../knowledge/browser-prefixes.ts';
import { fillsBundleAtStart } from '../../knowledge/loader-packages.ts';
import type { Stage, Step } from '../../sources/deployment/deployment-facts.ts';
import { sourceStageOf, stagesUnder } from '../../sources/deployment/dockerfile.ts';
import { injectsVariables } from '../../sources/deployment/injectors.ts';
import { baseName, folderOf, isWithin } from '../../text/path.ts';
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
  /** The `ARG` in that step's stage. */
  argument?: Definition;
  /** The service's entry under `build.args`. */
  passed?: Definition;
  /** Undefined where something that envls cannot follow may give it. */
  arrives: boolean | undefined;
}

const BUNDLES =
  /\b(npm|pnpm|yarn|bunx?|npx|turbo|nx|next|vite|nux[ti]|react-scripts)\b[^&;|\n]*\bbuild\b|\b(nux[ti]|run) generate\b/;
/** A container that starts so makes its bundle itself, or edits it. */
const BUNDLES_AT_START =
  /(?<![\w/])(dev|build|develop|envsubst|sed)(?![\w/])|\bvite\b(?!\W+preview)|docker-entrypoint\.d/;
/** Nuxt takes these again when its server starts. */
const NUXT_AT_RUN_TIME = /^(NUXT|NITRO)_/;
/** Code that looks in such a global gets its settings from the server, and has the bundle's value only to fall back on. */
const SETTINGS_IN_THE_PAGE = /\b(window|globalThis|self)\b[^;\n]{0,40}?[.["'](_\w*|runtime\w*)?(env|config)/i;

/** Undefined unless the image's build makes a bundle that holds the name's value. */
export function buildWayOf(linked: LinkedService, name: string, queries: ArrivalQueries): BuildWay | undefined {
  const { built, layers } = linked;
  const read = built && bundledRead(name, homeOf(built, queries.packages), queries);
  const builds = read ? bundlingSteps(linked) : [];
  if (!built || !read || builds.length === 0) return undefined;

  const isNamed = (definition: Definition): boolean => definition.name === name;
  const stages = builds.flatMap(({ stage }) => stagesUnder(stage, built.allStages));
  const argument = stages.flatMap(({ args }) => args).find(isNamed);
  const passed = layers.flatMap(({ build }) => build?.args ?? []).find(isNamed);
  const way = { read, dockerfile: built.dockerfile, step: builds.at(-1)!.step, argument, passed };
  if (argument && passed) return { ...way, arrives: true };

  const hasDefault = (one: Definition): boolean =>
    isNamed(one) && one.instruction === 'ARG' && one.valueRange !== undefined && one.value !== '';
  const isBuiltElsewhere = !layers.some(({ build }) => build);
  const isUnsure =
    (argument && (isBuiltElsewhere || queries.inputs.definitions.in(built.dockerfile).some(hasDefault))) ||
    stages.some(({ steps }) => steps.some((step) => maySet(step, name))) ||
    isInBuildContext(read, built, queries) ||
    isFilledAtStart(read, built, queries);
  return { ...way, arrives: isUnsure ? undefined : false };
}

function bundledRead(name: string, home: string, queries: ArrivalQueries): Read | undefined {
  const { inputs, packages, platforms, browser } = queries;
  const isForNuxt = packages.dependenciesAt(home).has('nuxt') && !NUXT_AT_RUN_TIME.test(name);
  if (!isInlinedByBundler(name) && !isForNuxt) return undefined;
  const reads = inputs.reads
    .near(name)
    .filter(
      ({ name: its, file }) => its === name && inputs.code.get(file) && !isTestFile(file) && isWithin(file, home),
    );
  if (isInlinedByBundler(name))
    return reads.find(({ accessor, declared, file }) => (accessor ?? declared) && browser.wayTo(file));
  const isInConfig = reads.every(({ file }) => baseName(file).startsWith('nuxt.config.'));
  return isInConfig ? reads.find(({ file }) => !platforms.isPlatformName(name, file)) : undefined;
}

function bundlingSteps({ built, layers }: LinkedService): { stage: Stage; step: Step }[] {
  const ofImage = built!.stages
    .flatMap(({ steps }) => steps)
    .filter(({ keyword, text }) => /^(CMD|ENTRYPOINT)$/.test(keyword) || text.includes('docker-entrypoint.d'));
  const starts = [...layers.map(({ command = '' }) => command), ...ofImage.map(({ text }) => text)];
  if (starts.some((command) => BUNDLES_AT_START.test(command))) return [];
  return stagesInto(built!).flatMap((stage) =>
    stage.steps.filter(({ keyword, text }) => keyword === 'RUN' && BUNDLES.test(text)).map((step) => ({ stage, step })),
  );
}

/** The stages whose work ends up in the image. */
function stagesInto({ stages, allStages }: BuiltImage): Stage[] {
  const found = new Set(stages);
  for (const { steps } of found) {
    for (const source of steps.flatMap((step) => sourceStageOf(step, allStages) ?? []))
      for (const stage of stagesUnder(source, allStages)) found.add(stage);
  }
  return [...found];
}

/** `ENV X=$X` only hands on what the argument has. */
function maySet({ keyword, text }: Step, name: string): boolean {
  const rest = text.replace(new RegExp(`(\\b${name}[= ]+["']?)?\\$\\{?${name}\\b(?!:?-)`, 'g'), '');
  const isSet = keyword !== 'ARG' && new RegExp(`\\b${name}\\b`).test(rest);
  return isSet || /\.env\b/.test(text) || (keyword === 'RUN' && injectsVariables(text));
}

/** An env file with the key gets into the build, or would once it is made from its template. */
function isInBuildContext(read: Read, built: BuiltImage, { inputs, variables }: ArrivalQueries): boolean {
  return variables.liveDefinitionsFor(read).some((definition) => {
    if (!isInEnvFile(definition)) return definition.source === 'package-script';
    const path = inputs.envNames.get(definition.file)!.standsFor;
    return isWithin(path, built.context) && !isKeptOut(path, built, (file) => inputs.files.textOf(file));
  });
}

/** Some images put the container's values into the finished bundle, or the page, as they start. */
function isFilledAtStart(
  { name, file }: Read,
  built: BuiltImage,
  { inputs: { files }, packages }: ArrivalQueries,
): boolean {
  const dependencies = packages.dependenciesAt(folderOf(file));
  const edits = new RegExp(`${browserPrefixOf(name, dependencies) ?? name}|${BUNDLES_AT_START.source}`);
  const isRun = (script: string): boolean => files.textOf(built.dockerfile)?.includes(baseName(script)) === true;
  return (
    [...dependencies].some(fillsBundleAtStart) ||
    SETTINGS_IN_THE_PAGE.test(files.textOf(file) ?? '') ||
    files.filesEndingIn('.sh').some((script) => isRun(script) && edits.test(files.textOf(script) ?? ''))
  );
}
