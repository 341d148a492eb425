// Walks back from a place through its callers and importers, to the programs that get there.
import { isTestFile, settingsReaderOf } from '../../code/file-kinds.ts';
import type { Named, Site } from '../../code/flow/site.ts';
import type { DemandSite } from '../../code/flow/value-fates.ts';
import { allOf, canBeSure, outcomeOfSwitch, substitute, type Condition } from '../../facts/condition.ts';
import type { Role, Route } from '../../facts/need.ts';
import { environmentOfSettingsFile, isEndpointFile } from '../../knowledge/file-roles.ts';
import type { Place } from '../../text/position.ts';
import type { Inputs } from '../inputs.ts';
import type { Programs } from './programs.ts';

/** A walk that has not found its answer by then leaves the variable optional. */
const MOST_STEPS = 400;
const MOST_SWITCHED_ROUTES = 12;

export interface RouteQuestion {
  /** The variable that is taken to be unset. */
  absent: string;
  /** The programs that are asked about. */
  isWanted(program: string, role: Role): boolean;
  /** Only what runs as the program starts counts, and not what a request or an event may run later. */
  isStartOnly: boolean;
}

export interface Routes {
  /** Of the wanted programs. One with no condition ends the walk, and is then the only one. */
  wanted: Route[];
  /** Of any other program. */
  others: Route[];
  /** Some way was given up at a condition that cannot be worked out. */
  isUncertain: boolean;
}

/** How far the walk has come. */
interface Way {
  condition: Condition;
  steps: Place[];
  /** Something on the way is called by code that envls cannot see. */
  isLate: boolean;
  fails: boolean;
  /** The way leads from a method to its class, and is only taken where the method of that very instance is called. */
  isFromMember?: boolean;
}

/** The condition that a settings file for one environment puts on all that it holds. */
export function conditionOfFile(file: string): Condition {
  const name = environmentOfSettingsFile(file);
  return name === undefined ? true : { kind: 'environment', name };
}

export function routesTo(demands: DemandSite[], question: RouteQuestion, inputs: Inputs, programs: Programs): Routes {
  const { flow } = inputs;
  const routes: Routes = { wanted: [], others: [], isUncertain: false };
  const visited = new Set<string>();
  /** Ways that pass a switch wait until no plainer one is left. */
  const switched: (() => void)[] = [];
  const isDone = (): boolean =>
    routes.wanted[0]?.condition === true || routes.wanted.length >= MOST_SWITCHED_ROUTES || visited.size > MOST_STEPS;
  const isNew = (key: unknown, { condition, isLate, fails, isFromMember }: Way): boolean =>
    visited.size < visited.add(JSON.stringify([key, condition, isLate, fails, isFromMember])).size;

  function arrive(program: string, role: Role, { condition, steps, isLate, fails }: Way): void {
    const route = { role, program, condition, steps };
    // What fails on import also fails the build, which loads every endpoint.
    if (question.isStartOnly && (isLate || (!fails && isEndpointFile(program)))) routes.isUncertain = true;
    else (question.isWanted(program, role) ? routes.wanted : routes.others).push(route);
  }

  function fromSite(site: Site, outer: Way): void {
    const own = substitute(allOf([conditionOfFile(site.file), site.condition]), (leaf) =>
      leaf.kind === 'switch' && leaf.name === question.absent ? outcomeOfSwitch(leaf, undefined) : leaf,
    );
    const condition = allOf([own, outer.condition]);
    if (!canBeSure(condition) || (site.isCaught && outer.fails)) {
      routes.isUncertain ||= condition !== false;
      return;
    }
    const { file, range, owner } = site;
    const way = {
      condition,
      steps: [{ file, range }, ...outer.steps],
      isLate: outer.isLate || site.isInCallback === true,
      fails: outer.fails,
    };
    const goOn = (): void => {
      if (site.isInMainBlock) arrive(file, programs.roleOfMainBlock(file), way);
      else if (owner) fromNamed(owner, way);
      else fromModule(file, way);
    };
    if (own === true) goOn();
    else switched.push(goOn);
  }

  function fromModule(file: string, way: Way): void {
    if (!isNew(file, way)) return;
    const role = programs.ownRoleOf(file);
    const isStart = programs.isStart(file);
    if (isStart) arrive(file, role, way);
    if (role === 'test' || (isStart && question.isWanted(file, role))) return;
    for (const importer of programs.importersOf(file)) {
      if (isDone()) return;
      for (const site of flow.importsIn(importer, file)) fromSite(site, way);
    }
  }

  function fromNamed(named: Named, way: Way): void {
    if (!isNew(named, way)) return;
    let [isReferredTo, isUsedByTests] = [false, false];
    const names = new Map([[`${named.file} ${named.name}`, named]]);
    for (const name of names.values()) {
      for (const file of flow.mayReferTo(name)) {
        if (isDone()) return;
        isUsedByTests ||= isTestFile(file);
        if (isTestFile(file)) continue;
        const { references, aliases } = flow.referencesIn(file, name);
        for (const alias of aliases) names.set(`${alias.file} ${alias.name}`, alias);
        for (const reference of references) {
          if (liesIn(reference.owner, named) || isDone()) continue;
          isReferredTo = true;
          if (reference.isInTable && (!reference.isCalled || way.isFromMember)) routes.isUncertain = true;
          else fromSite(reference, way);
        }
      }
    }
    // Until the scan ends, its callers may only not have been found yet.
    if ((isReferredTo && !named.isAnnotated) || !inputs.choices.get('scanned')) return;
    const isForTests = isUsedByTests && named.kind === 'top-level' && !isCalledFromOutside(named);
    // What has no visible caller counts as reached, where whatever holds it is. Go, Rust and Java start at `main`.
    const unseen = {
      ...way,
      isLate: way.isLate || !/^([mM]ain|init)$/.test(named.name),
      isFromMember: named.kind === 'member',
    };
    if (isForTests) arrive(named.file, 'test', way);
    else if (named.holder) fromNamed(named.holder, unseen);
    else fromModule(named.file, unseen);
  }

  /** Ktor's application.conf names the functions that it starts. */
  function isCalledFromOutside({ file, name, isAnnotated }: Named): boolean {
    const { files } = inputs;
    const namesIt = (other: string): boolean =>
      settingsReaderOf(other) !== undefined && new RegExp(`\\w\\.${name}\\b`).test(files.textOf(other) ?? '');
    return (
      isAnnotated ||
      name === 'main' ||
      programs.isEntry(file) ||
      (/^\w+$/.test(name) && files.holdersOf(name).some(namesIt))
    );
  }

  for (const demand of demands)
    if (!isDone()) fromSite(demand, { condition: true, steps: [], isLate: false, fails: demand.kind !== 'handed-on' });
  for (const goOn of switched) if (!isDone()) goOn();
  routes.isUncertain ||= visited.size > MOST_STEPS;
  return routes;
}

function liesIn(inner: Named | undefined, outer: Named): boolean {
  return (
    inner !== undefined &&
    ((inner.file === outer.file && inner.name === outer.name && inner.kind === outer.kind) ||
      liesIn(inner.holder, outer))
  );
}
