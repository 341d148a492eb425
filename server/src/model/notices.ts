import { isTestFile } from '../code/file-kinds.ts';
import { envFilesNamedBy } from '../sources/config.ts';
import type { Queries } from './queries.ts';

/** Why a report may differ from what its reader expects. */
export function noticesOf(queries: Queries): string[] {
  return [...unreachedCode(queries), ...absentEnvFiles(queries)];
}

/** No error, since a checkout often lacks the files that hold secrets. */
function absentEnvFiles({ configs, inputs, loads }: Queries): string[] {
  return configs.filesInFocus().flatMap((file) =>
    envFilesNamedBy(inputs.configs.get(file)!.config)
      .filter((path) => inputs.files.kindAt(path) === undefined && loads.fileOrTemplate(path) === undefined)
      .map((path) => `${file} names the env file ${JSON.stringify(path)}, which does not exist.`),
  );
}

function unreachedCode({ inputs, platforms, lack, visibility }: Queries): string[] {
  const readers = inputs.code
    .entries()
    .filter(
      ([file, { reads }]) =>
        inputs.choices.isInFocus(file) &&
        !isTestFile(file) &&
        reads.some(({ name }) => !platforms.isPlatformName(name, file)),
    )
    .map(([file]) => file);
  const unreached = readers.filter((file) => !lack.isCovered(file) && visibility.scopesReaching(file).length === 0);
  if (unreached.length === 0) return [];
  if (unreached.length === readers.length) {
    return [
      'No env file or schema reaches this code, so nothing is reported as missing. Add a .env or a .env.example to have it checked.',
    ];
  }
  const count = unreached.length === 1 ? '1 file that reads' : `${unreached.length} files that read`;
  return [`No env file or schema reaches ${count} variables, so nothing is reported as missing there.`];
}
