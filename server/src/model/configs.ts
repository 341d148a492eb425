import type { Problem } from '../facts/finding.ts';
import { memo } from '../incremental/memo.ts';
import { defaultConfig, parseConfig, type Config } from '../sources/config.ts';
import { folderOf, foldersUpFrom, isWithin } from '../text/path.ts';
import { START_OF_FILE } from '../text/position.ts';
import type { Inputs } from './inputs.ts';

export interface Configs {
  /** The nearest at or above the folder. It takes nothing from those above it. */
  at(folder: string): Config;
  /** That of the first focus folder. */
  main(): Config;
  /** Those that bear on the focus folders. */
  filesInFocus(): string[];
  problemsIn(file: string): Problem[];
  /** Of every configuration that bears on the focus folders. */
  problems(): Problem[];
}

/** The paths in a file that the user named are relative to the folder that is checked. */
export function configFrom(
  file: string,
  text: string | { reason: string | undefined },
  { options: { configFile, focus = [''] }, policy }: Inputs,
): { config: Config; problems: Problem[] } {
  const folder = configFile === undefined ? folderOf(file) : focus[0];
  if (typeof text === 'string') return parseConfig(file, text, policy.ruleNames, folder);
  const message = `The configuration cannot be read, because ${text.reason ?? 'it is gone'}`;
  return { config: defaultConfig(), problems: [{ file, range: START_OF_FILE, name: '', message }] };
}

export function configsOver({ configs, choices, files, options }: Inputs): Configs {
  const at = memo((folder: string): Config => {
    const file = options.configFile ?? foldersUpFrom(folder).flatMap((above) => configs.filesIn(above))[0];
    return (file !== undefined && configs.get(file)?.config) || defaultConfig();
  });

  function problemsIn(file: string): Problem[] {
    const { config, problems = [] } = configs.get(file) ?? {};
    const schema = config?.schema;
    if (schema === undefined || files.kindAt(schema) === 'file') return problems;
    return [...problems, { file, range: START_OF_FILE, name: '', message: `There is no schema file "${schema}"` }];
  }

  const bearsOnFocus = (file: string): boolean =>
    file === options.configFile ||
    choices.isInFocus(file) ||
    choices.get('focus').some((folder) => isWithin(folder, folderOf(file)) && at(folder).file === file);
  const filesInFocus = (): string[] => configs.entries().flatMap(([file]) => (bearsOnFocus(file) ? file : []));

  return {
    at,
    main: () => at(choices.get('focus')[0] ?? ''),
    filesInFocus,
    problemsIn,
    problems: () => filesInFocus().flatMap(problemsIn),
  };
}
