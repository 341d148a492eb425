// What a change does to the environment. Nothing that this returns holds a value that may be a secret.
import type { ValueType } from '../../facts/constraint.ts';
import type { Requirement } from '../../facts/read.ts';
import type { Index } from '../../model/index.ts';
import { switchesOf } from '../../rules/evidence.ts';
import { MASK } from '../../secrets/disclosure.ts';
import { comparePlaces, type Place } from '../../text/position.ts';
import { gapsFor, type Gap } from './gaps.ts';
import { formerNamesOf } from './renamed-variables.ts';
import type { VariableState, VariableStates } from './variable-states.ts';

/** A variable on one side of the change. A value that may be a secret is `MASK`. */
export interface Description {
  name: string;
  place: Place;
  requirement: Requirement;
  type: ValueType;
  choices: string[];
  defaults: string[];
  secret: boolean;
}

export type Aspect = 'requirement' | 'type' | 'default';

export interface Change {
  kind: 'added' | 'removed' | 'renamed' | 'changed';
  /** Its name now, or the one that was removed. */
  name: string;
  before?: Description;
  after?: Description;
  /** What differs, where there are both. */
  aspects: Aspect[];
  /** The packages that now require it, where another did already. */
  newlyRequiredIn: string[];
  /** The variables that can make it required, where it is new and only needed behind a switch. */
  switches: string[];
  /** Where a newly required variable has yet to be set. */
  lacking: Gap[];
  /** Where the name that went is still set. */
  stillSet: Place[];
}

/** In the order of their names. The index must be in the later state. */
export function changesBetween(earlier: VariableStates, later: VariableStates, index: Index): Change[] {
  const onlyIn = (own: VariableStates, other: VariableStates): VariableState[] =>
    [...own.values()].filter(({ name, isSetting }) => isSetting && !other.has(name));
  const [added, removed] = [onlyIn(later, earlier), onlyIn(earlier, later)];
  const formerNames = formerNamesOf(added, removed);
  const renamed = new Set(formerNames.values());
  const kept = [...later.values()].filter(({ name }) => earlier.has(name));
  return [
    ...added.map((state) => changeOf(earlier.get(formerNames.get(state.name) ?? ''), state, index)),
    ...removed.filter(({ name }) => !renamed.has(name)).map((state) => changeOf(state, undefined, index)),
    ...kept.map((state) => changeOf(earlier.get(state.name), state, index)),
  ]
    .filter(({ kind, aspects, newlyRequiredIn }) => kind !== 'changed' || aspects.length + newlyRequiredIn.length > 0)
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

const STRICTNESS: Requirement[] = ['optional', 'production', 'required'];

function changeOf(before: VariableState | undefined, after: VariableState | undefined, index: Index): Change {
  const kind = !before ? 'added' : !after ? 'removed' : before.name === after.name ? 'changed' : 'renamed';
  const aspects = before && after ? aspectsOf(before, after) : [];
  const isNewName = kind === 'added' || kind === 'renamed';
  const isStricter =
    aspects.includes('requirement') && STRICTNESS.indexOf(after!.requirement) > STRICTNESS.indexOf(before!.requirement);
  const packages =
    isNewName || isStricter ? [] : (after?.requiredIn.filter((home) => !before!.requiredIn.includes(home)) ?? []);
  const newReads =
    after?.reads.filter(({ file }) => isNewName || isStricter || packages.includes(index.packageOf(file))) ?? [];
  const lacking = newReads.length > 0 ? gapsFor(newReads, index) : [];
  const sides = [before, after].filter((side) => side !== undefined);
  return {
    kind,
    name: sides.at(-1)!.name,
    before: before && descriptionOf(before, sides),
    after: after && descriptionOf(after, sides),
    aspects,
    // Code that only moved to another package asks nothing new of anyone.
    newlyRequiredIn: lacking.length > 0 ? packages : [],
    switches: isNewName ? switchesFor(after!, index) : [],
    lacking,
    stillSet: kind === 'removed' || kind === 'renamed' ? placesSetting(before!, index) : [],
  };
}

function aspectsOf(before: VariableState, after: VariableState): Aspect[] {
  // Of a key that only a library reads, envls knows none of them.
  if (before.reads.length === 0 || after.reads.length === 0) return [];
  const differ = (a: string[], b: string[]): boolean => JSON.stringify(a) !== JSON.stringify(b);
  const isSetting = before.isSetting || after.isSetting;
  const differences: Record<Aspect, boolean> = {
    requirement: isSetting && before.requirement !== after.requirement,
    type: isSetting && (before.type !== after.type || differ(before.choices, after.choices)),
    default:
      differ(before.defaults, after.defaults) &&
      (isSetting || (before.defaults.length > 0 && after.defaults.length > 0)),
  };
  return (Object.keys(differences) as Aspect[]).filter((aspect) => differences[aspect]);
}

/** What either side knows to be a secret is one on both. */
function descriptionOf(state: VariableState, sides: readonly VariableState[]): Description {
  const { name, place, requirement, type, choices, defaults, harmless } = state;
  const secret = sides.some(({ isSecret }) => isSecret);
  const shown = (value: string): string => (!secret && harmless.includes(value) ? value : MASK);
  return { name, place, requirement, type, choices: choices.map(shown), defaults: defaults.map(shown), secret };
}

function switchesFor({ reads }: VariableState, index: Index): string[] {
  const needs = reads.map(index.needOf);
  if (needs.some(({ kind }) => kind === 'always')) return [];
  const routes = needs.flatMap((need) => (need.kind === 'switched' ? need.routes : []));
  return [...new Set(routes.flatMap((route) => switchesOf(route) ?? []))];
}

/** A definition that other code still reads, as a sibling package's may be, is not left over. */
function placesSetting({ name }: VariableState, index: Index): Place[] {
  return index
    .definitionsOf(name)
    .filter(({ commentedOut, source }) => !commentedOut || source === 'template')
    .filter(({ file }) =>
      index.variable(name, file).reads.every((read) => index.roleOf(read) === 'test' || read.via === 'reference'),
    )
    .map(({ file, range }) => ({ file, range }))
    .sort(comparePlaces);
}
