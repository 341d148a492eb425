import { kindOfSource, type Definition } from '../../facts/definition.ts';
import { memo } from '../../incremental/memo.ts';
import { canMention, mayUse, mentions } from '../../sources/mentions.ts';
import type { Range } from '../../text/position.ts';
import type { Inputs } from '../inputs.ts';

/** Where a name stands as a word, in files other than env files. `counts` is asked first, since it reads nothing. */
export interface Mentions {
  /** Every file that has it outside comments. */
  filesWith(name: string, counts: (file: string) => boolean): string[];
  /** Those in which it may be a use, and is not just set, passed on or shown to people. */
  filesUsing(name: string, counts: (file: string) => boolean): Iterable<string>;
}

/** A script, a command or a program that sets a variable also starts what reads it. */
function onlySets({ source, inCommand }: Definition): boolean {
  return source === 'direnv' || (!inCommand && ['ci', 'deployment', 'host'].includes(kindOfSource(source)));
}

export function mentionsOver(inputs: Inputs): Mentions {
  const { files, envNames, options } = inputs;

  const holdersOf = memo((name: string) =>
    files.holdersOf(name).filter((file) => canMention(file) && !envNames.get(file) && !inputs.configs.get(file)),
  );
  const candidatesFor = (name: string): string[] => holdersOf(options.textFilter === false ? '' : name);

  /** Where the file sets the name, with the value: in `X: ${X}`, neither is a use. */
  function settingsIn(file: string, name: string): Range[] {
    const { definitions = inputs.code.get(file)?.definitions ?? [], services = [] } =
      inputs.deployments.get(file) ?? {};
    const isSetting = (one: Definition | undefined): boolean => one?.name === name && onlySets(one);
    return [
      ...definitions.filter(isSetting).flatMap(({ range, valueRange }) => [range, valueRange ?? range]),
      ...services
        .flatMap((service) => service.storeReferences)
        .flatMap((one) => (isSetting(one.variable) ? one.range : [])),
    ];
  }

  const isIn = memo((file: string, name: string) => mentions(file, files.textOf(file) ?? '', name));
  const isUsedIn = memo((file: string, name: string) =>
    mayUse(file, files.textOf(file) ?? '', name, settingsIn(file, name)),
  );

  return {
    filesWith: (name, counts) => candidatesFor(name).filter((file) => counts(file) && isIn(file, name)),
    *filesUsing(name, counts) {
      for (const file of candidatesFor(name)) if (counts(file) && isUsedIn(file, name)) yield file;
    },
  };
}
