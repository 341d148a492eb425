import { outcomeOfSwitch, substitute, UNKNOWN_CONDITION, type Condition } from '../../facts/condition.ts';
import { isInEnvFile, type Definition } from '../../facts/definition.ts';
import type { Role } from '../../facts/need.ts';
import type { Matching } from '../../facts/read.ts';
import { ENVIRONMENT_SELECTORS } from '../../knowledge/file-roles.ts';
import { isProductionEnvironment } from '../../sources/env-file-names.ts';
import type { Queries } from '../queries.ts';

/** One way in which a program is started, and the variables that it then gets. */
export interface Launch {
  /** Undefined where the variable is unset, and null where it is set to something that envls cannot know. */
  valueOf(name: string, matching?: Matching): string | null | undefined;
  /** '' where none is chosen. */
  environment: string;
  /** The programs that it starts. The application and its build, unless given. */
  starts?(program: string, role: Role): boolean;
}

/** Whether the launch surely meets the condition. A blank or a placeholder turns no switch on, nor off. */
export function meets(launch: Launch, condition: Condition, isPlaceholder: (value: string) => boolean): boolean {
  const { environment } = launch;
  const selected = isProductionEnvironment(environment) ? 'production' : environment || undefined;
  const outcomeUnder = (mode: string | undefined): Condition =>
    substitute(condition, (leaf) => {
      if (leaf.kind === 'environment')
        return isProductionEnvironment(leaf.name) ? selected === 'production' : leaf.name === environment;
      if (leaf.unlessSet?.some((other) => launch.valueOf(other) !== undefined)) return UNKNOWN_CONDITION;
      const given = launch.valueOf(leaf.name, leaf.matching);
      if (given === null || given === '' || (given !== undefined && isPlaceholder(given))) return UNKNOWN_CONDITION;
      return outcomeOfSwitch(leaf, given ?? (ENVIRONMENT_SELECTORS.has(leaf.name) ? mode : undefined));
    });
  // Where no environment is chosen, a development server may set NODE_ENV, and a plain start leaves it unset.
  return (selected ? [selected] : [undefined, 'development']).every((mode) => outcomeUnder(mode) === true);
}

/** The launch of this file's code on a developer's machine: the scope's env files, under the caller's own variables. */
export function localLaunch(
  file: string,
  environment: string,
  { inputs, supply, visibility }: Pick<Queries, 'inputs' | 'supply' | 'visibility'>,
): Launch {
  function valueOf(name: string, matching?: Matching): string | null | undefined {
    const ofCaller = inputs.options.processEnv?.[name];
    if (ofCaller !== undefined) return ofCaller;
    const suppliers = supply.suppliersOf({ name, file, matching }, environment);
    const layers = visibility
      .scopesOf(file)
      .toReversed()
      .flatMap((scope) => [...supply.filesInEffect(scope, environment)]);
    const rankOf = ({ file: its, source }: Definition): number => (source === 'template' ? -1 : layers.indexOf(its));
    const winner = suppliers
      .filter(isInEnvFile)
      .sort((a, b) => rankOf(a) - rankOf(b))
      .at(-1);
    if (winner) return winner.value ?? null;
    return suppliers.some(({ source }) => source === 'program' || source === 'direnv') ? null : undefined;
  }
  return { valueOf, environment };
}
