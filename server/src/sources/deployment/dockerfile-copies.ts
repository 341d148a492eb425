import { posix } from 'node:path';
import { commandsOf } from '../shell-words.ts';
import type { Stage, Step } from './deployment-facts.ts';
import { sourceStageOf, stagesUnder } from './dockerfile.ts';

/** A path of the build context that an instruction copies. */
export interface ShippedFolder {
  folder: string;
  step: Step;
}

const NAMES_ENV_FILE = /\.env(?![\w-]|\.(example|sample|template))/;

/** The folders of the context that are in the image as a whole: its own stages copy them, or take them from another. */
export function shippedFoldersOf(shipped: Stage[], all: Stage[]): ShippedFolder[] {
  // A Dockerfile that names an env file means it to be there, replaces it or deletes it.
  if (all.some(({ steps }) => steps.some(({ text }) => NAMES_ENV_FILE.test(text)))) return [];
  return copiesInto(shipped, all).map(({ folder, step }) => ({ folder, step }));
}

/** `stages` has the last first. Each copy comes with where it lies in that stage. */
function copiesInto(stages: Stage[], all: Stage[]): (ShippedFolder & { at: string })[] {
  let workdir = '/';
  return stages.toReversed().flatMap((stage) =>
    stage.steps.flatMap((step) => {
      const words = (commandsOf(step.text.replace(/[[\],]/g, ' '))[0] ?? []).slice(1).map(({ text }) => text);
      const paths = words.filter((word) => !word.startsWith('--'));
      if (step.keyword === 'WORKDIR') workdir = posix.resolve(workdir, paths[0] ?? '');
      if ((step.keyword !== 'COPY' && step.keyword !== 'ADD') || words.some((word) => word.startsWith('--exclude')))
        return [];
      const at = posix.resolve(workdir, paths.at(-1) ?? '');
      const sources = paths.slice(0, -1);
      if (!words.some((word) => word.startsWith('--from')))
        return sources.map((folder) => ({ folder: folder.replace(/^\/|(?<=^|\/)\*$/g, ''), step, at }));
      const source = sourceStageOf(step, all.slice(0, all.indexOf(stage)));
      const theirs = source ? stagesUnder(source, all) : [];
      return copiesInto(theirs, all)
        .filter((copy) => sources.some((path) => posix.resolve('/', path) === copy.at))
        .map((copy) => ({ ...copy, at }));
    }),
  );
}
