// A variable's way in each launch: where it is set, what passes it on, and where it stops.
import { isTestFile } from '../../code/file-kinds.ts';
import type { Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import type { Index, LinkedService, TurboLaunch, Variable } from '../../model/index.ts';
import { LineIndex } from '../../text/line-index.ts';
import { isWithin } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import type { Outcome } from './explain.ts';

export interface WayStep extends Place {
  action: 'set' | 'passed' | 'stopped';
  /** It holds no value. */
  note: string;
}

export interface Way {
  kind: 'local' | 'container' | 'image-build' | 'turborepo' | 'ci' | 'host';
  /** Where the launch is described. A local one has only its scope's folder. */
  file: string;
  /** The environment, service, task or job. */
  name: string;
  steps: WayStep[];
  /** Undefined where something that envls cannot see may set it. */
  arrives: boolean | undefined;
}

const step = (action: WayStep['action'], place: Place | undefined, note = ''): WayStep[] =>
  place ? [{ action, file: place.file, range: place.range, note }] : [];
const setAt = (key: Definition | undefined): WayStep[] =>
  step('set', key, key?.source === 'template' ? 'once the template is copied' : '');

export function waysOf(variable: Variable, outcomes: Outcome[], index: Index): Way[] {
  const reads = variable.reads.filter(({ file }) => index.codeFacts(file) && !isTestFile(file));
  if (reads.length === 0) return [];
  const local = outcomes.map(({ folder, environment, winner }): Way => ({
    kind: 'local',
    file: folder,
    name: environment,
    steps: setAt(winner),
    arrives: winner ? true : undefined,
  }));
  const isServed = (folders: readonly string[]): boolean =>
    reads.some(({ file }) => folders.some((folder) => isWithin(file, folder)));
  const services = index
    .deployments()
    .services.filter(({ built, fragment, reach }) => built && !fragment && isServed(reach));
  return [
    ...local,
    ...throughTurborepo(reads, index),
    ...services.flatMap((linked) => [...intoImage(variable, linked, index), ...intoContainer(variable, linked, index)]),
    ...intoCiSteps(variable.name, reads, index),
    ...ontoHosts(variable.name, isServed, index),
  ];
}

function throughTurborepo(reads: Read[], index: Index): Way[] {
  const { turbo } = index.arrival;
  const launches = new Map(
    reads.flatMap((read) => turbo.launchesOf(read.file).map((launch) => [launch, read] as const)),
  );
  return [...launches].map(([launch, read]): Way => {
    const way = { kind: 'turborepo', file: launch.entry.file, name: `${launch.task} in ${launch.folder}` } as const;
    const own = turbo.ownKeyOf(read, launch);
    if (own) return { ...way, steps: step('set', own, 'the task loads this file itself'), arrives: true };
    if (turbo.bringsItsOwn(launch, read.name)) return { ...way, steps: [], arrives: undefined };
    const outer = turbo.outerKeyOf(read, launch);
    const gate = gateOf(read.name, launch, index);
    const arrives = gate[0]!.action === 'stopped' ? false : outer ? true : undefined;
    return { ...way, steps: [...setAt(outer), ...gate], arrives };
  });
}

function gateOf(name: string, launch: TurboLaunch, index: Index): WayStep[] {
  const { passes, by } = index.arrival.turbo.passageOf(name, launch);
  if (typeof by === 'object') return step(passes ? 'passed' : 'stopped', by, passes ? 'listed' : 'excluded');
  if (!passes) return step('stopped', launch.entry, 'no list of the task has it');
  return step('passed', launch.entry, by === 'framework' ? "by its framework's prefix" : 'Turborepo always passes it');
}

function intoContainer({ name, definitions }: Variable, linked: LinkedService, index: Index): Way[] {
  const { service } = linked;
  const way = { kind: 'container', file: service.file, name: service.name } as const;
  const given = index.arrival.valueIn(linked, name);
  if (given) {
    const { entry, through, references } = given;
    const keys = references.flatMap(({ key }) => setAt(key));
    // With no key and no default, only whoever starts Compose can fill it in.
    const isLeftToCaller = references.some(({ key, read }) => !key && !read.fallback);
    const own = keys.length > 0 || isLeftToCaller ? step('passed', entry, 'environment') : setAt(entry);
    const steps = [...keys, ...own, ...step('passed', through, 'env_file')];
    return [{ ...way, steps, arrives: isLeftToCaller ? undefined : true }];
  }
  // An image that only may be this workspace's, and is not given the name, is more likely someone else's.
  if (linked.built!.guessed) return [];
  const keys = definitions.filter(({ file, commentedOut }) => index.envFile(file)?.environment === '' && !commentedOut);
  const key = keys.find(({ source }) => source === 'env-file') ?? keys[0];
  const arrives = index.arrival.isGiven(linked, name);
  if (arrives === undefined) return [{ ...way, steps: [], arrives }];
  const gate = arrives
    ? step('passed', service, 'the program loads an env file in its image')
    : step('stopped', service, 'the service is not given it');
  return [{ ...way, steps: [...setAt(key), ...gate], arrives }];
}

function intoImage({ name }: Variable, linked: LinkedService, index: Index): Way[] {
  const build = index.arrival.buildWayOf(linked, name);
  if (!build) return [];
  const { dockerfile, passed, argument, arrives } = build;
  const range = new LineIndex(index.textOf(dockerfile) ?? '').rangeOf(build.step.offset, build.step.offset);
  const stop = argument
    ? step('stopped', linked.service, 'build.args lacks it')
    : step('stopped', { file: dockerfile, range }, 'the stage that makes the bundle has no ARG for it');
  const steps = [...step('set', passed, 'build.args'), ...(arrives === false ? stop : step('passed', argument, 'ARG'))];
  return [{ kind: 'image-build', file: linked.service.file, name: linked.service.name, steps, arrives }];
}

function intoCiSteps(name: string, reads: Read[], index: Index): Way[] {
  const { ci } = index.arrival;
  return ['.yml', '.yaml']
    .flatMap((ending) => index.filesEndingIn(ending))
    .flatMap((file) => ci.stepsIn(file))
    .filter((one) => reads.some((read) => ci.runs(one, read)))
    .map((one): Way => {
      const way = { kind: 'ci', file: one.file, name: one.job } as const;
      const given = one.definitions.findLast((definition) => definition.name === name);
      if (given) return { ...way, steps: setAt(given), arrives: true };
      if (reads.some((read) => ci.mayGetUnseen(one, read))) return { ...way, steps: [], arrives: undefined };
      return { ...way, steps: step('stopped', one, 'no env of the step has it'), arrives: false };
    });
}

function ontoHosts(name: string, isServed: (folders: string[]) => boolean, index: Index): Way[] {
  const files = new Set(index.definitionsOf(name).map(({ file }) => file));
  return [...files].flatMap((file) => {
    return (index.deploymentFacts(file)?.targets ?? [])
      .filter(({ folders }) => isServed(folders))
      .flatMap((target): Way[] => {
        const way = { kind: 'host', file, name: target.environment ?? '' } as const;
        const own = target.definitions.find((definition) => definition.name === name);
        if (own) return [{ ...way, steps: setAt(own), arrives: true }];
        const top = index.arrival.notInheritedBy(target).find((definition) => definition.name === name);
        const stop = step('stopped', target, 'an environment inherits no vars');
        return top ? [{ ...way, steps: [...setAt(top), ...stop], arrives: false }] : [];
      });
  });
}
