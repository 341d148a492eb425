import type { Definition } from '../facts/definition.ts';
import type { Index } from '../model/index.ts';
import type { Stage } from '../sources/deployment/deployment-facts.ts';
import { stagesOf } from '../sources/deployment/dockerfile.ts';
import { LineIndex } from '../text/line-index.ts';
import { comparePlaces, type Place } from '../text/position.ts';
import { secretIn } from './detect.ts';

/** A Dockerfile's blank or made-up value, in a stage that is thrown away, for which no build passes a real one. */
export function isBuildStandIn(subject: Pick<Definition, 'name' | 'file' | 'range'>, index: Index): boolean {
  const { name, file } = subject;
  const stages = index.deploymentFacts(file)?.stages ?? [];
  const linesOf = ({ args, definitions }: Stage): Definition[] =>
    [...args, ...definitions].filter((line) => line.name === name);
  const stageOf = (place: Place): Stage | undefined =>
    stages.find((one) => linesOf(one).some((line) => comparePlaces(line, place) === 0));
  const stage = stageOf(subject);
  if (!stage || stagesOf(stages, undefined).includes(stage)) return false;

  const isMadeUp = ({ value }: Definition): boolean => !value || secretIn(name, value, true) === undefined;
  const lines = new LineIndex(index.textOf(file) ?? '');
  // `ENV X=$X` only hands the argument on.
  const copiesArgument = ({ instruction, valueRange }: Definition): boolean => {
    if (instruction !== 'ENV' || !valueRange) return false;
    const written = lines.lineText(valueRange.start.line).slice(valueRange.start.character, valueRange.end.character);
    return written.replace(/["{}]/g, '') === `$${name}`;
  };
  // An `ARG` with no value takes the one above the first `FROM`.
  const outer = index.definitionsIn(file).filter((line) => line.name === name && !stageOf(line));
  const own = [...linesOf(stage), ...outer].filter((line) => !copiesArgument(line));
  if (own.length === 0 || !own.every(isMadeUp)) return false;
  return own.every(({ instruction }) => instruction === 'ENV') || !isPassed(name, file, index);
}

/** By Compose's `args`, or by a file that has the name and passes build arguments: a script, a workflow, a host's settings. */
function isPassed(name: string, dockerfile: string, index: Index): boolean {
  return index.filesMentioning(name, dockerfile).some((other) => {
    const services = index.deploymentFacts(other)?.services ?? [];
    if (services.length > 0) return services.some(({ build }) => build?.args.some((arg) => arg.name === name));
    return other !== dockerfile && /build[-_.]?args?\b|^\s*args\s*=/im.test(index.textOf(other) ?? '');
  });
}
