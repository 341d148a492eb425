import { envFilesNamedBy } from '../sources/config.ts';
import { envFileNameOf, type EnvFileName } from '../sources/env-file-names.ts';
import type { Inputs } from './inputs.ts';
import type { Loads } from './loads.ts';

/** A file that an option, the configuration or a load names. It is read even if its name is unusual or git ignores it. */
export type NamedFile = { kind: 'env'; name: EnvFileName } | { kind: 'schema'; folder: string } | { kind: 'config' };

export function namedFilesOf({ options, configs, files }: Inputs, loads: Loads): Map<string, NamedFile> {
  const named = new Map<string, NamedFile>();
  const addEnvFile = (file: string, standsFor = file): void => {
    const role = standsFor === file ? 'values' : 'template';
    named.set(file, { kind: 'env', name: envFileNameOf(file) ?? { role, environment: '', standsFor, overlay: false } });
  };
  const addLoaded = (path: string): void => {
    const file = loads.fileOrTemplate(path);
    if (file !== undefined && !files.discovery.isExcluded(file)) addEnvFile(file, path);
  };

  for (const { paths, template } of loads.all()) {
    paths.forEach(addLoaded);
    if (template) addEnvFile(template.file, paths[0] ?? template.file);
  }
  for (const [, { config }] of configs.entries()) {
    envFilesNamedBy(config).forEach(addLoaded);
    if (config.schema !== undefined && !options.schemaFile)
      named.set(config.schema, { kind: 'schema', folder: config.folder });
  }
  for (const file of options.envFiles ?? []) addEnvFile(file);
  if (options.schemaFile) named.set(options.schemaFile, { kind: 'schema', folder: options.focus?.[0] ?? '' });
  if (options.configFile) named.set(options.configFile, { kind: 'config' });
  return named;
}
