import type { Definition } from '../facts/definition.ts';
import type { Read } from '../facts/read.ts';
import { memo } from '../incremental/memo.ts';
import { bareKeysIn, envFacts, type EnvFacts } from '../sources/dotenv/facts.ts';
import { isCompose, type LoaderName } from '../sources/dotenv/loaders.ts';
import { isComposeEnvironment } from '../sources/env-file-names.ts';
import { baseName, folderOf } from '../text/path.ts';
import type { EnvFile } from './index.ts';
import type { Inputs } from './inputs.ts';
import { detectLoaders, mainLoader } from './loader-detection.ts';
import type { Loads } from './loads.ts';
import type { Packages } from './packages.ts';

/** One file's facts, as its loader and the files that it is linked to make them. */
export interface FileFacts {
  envFile(file: string): EnvFile | undefined;
  loadersOf(file: string): LoaderName[];
  loaderOf(file: string): LoaderName | undefined;
  envFactsOf(file: string): EnvFacts | undefined;
  /** The names that stand alone in a service's `env_file`, and so are passed on. */
  bareKeysOf(file: string): Read[];
  readsIn(file: string): readonly Read[];
  definitionsIn(file: string): readonly Definition[];
}

const LOCAL_NAMES = ['.env', '.env.local'];
const NONE: readonly never[] = [];

export function fileFactsOver(inputs: Inputs, packages: Packages, loads: Loads): FileFacts {
  const { envNames, envContents, deployments, schemas, code, files } = inputs;
  const isTracked = memo((file: string) => files.discovery.gitStatus(file) === 'tracked');

  const envFile = memo((file: string): EnvFile | undefined => {
    const name = envNames.get(file);
    // The content is looked up on each use, so that typing in an env file changes no scope that holds it.
    return (
      name && {
        file,
        ...name,
        local: LOCAL_NAMES.includes(baseName(file)) && !isTracked(file),
        get document() {
          return envContents.get(file)?.document;
        },
        get encoding() {
          return envContents.get(file)?.encoding;
        },
      }
    );
  }, Object.is);

  const hasComposeFile = memo((folder: string) =>
    deployments
      .filesIn(folder)
      .some((file) => deployments.get(file)!.reads.length > 0 && !deployments.get(file)!.targets),
  );
  const loadersOf = memo((file: string): LoaderName[] => {
    const standsFor = envNames.get(file)?.standsFor;
    if (standsFor === undefined) return [];
    const folder = folderOf(file);
    const isForCompose = baseName(standsFor) === '.env' || isComposeEnvironment(envNames.get(file)!.environment);
    const isComposed = isForCompose && hasComposeFile(folder);
    return detectLoaders({
      file: standsFor,
      manifests: inputs.manifests.filesIn(folder).map((manifest) => inputs.manifests.get(manifest)!),
      dependencies: packages.dependenciesAt(folder),
      loads: [...loads.of(file), ...(isComposed ? [{ by: file, library: 'compose' }] : [])],
    });
  });
  const loaderOf = (file: string): LoaderName | undefined => mainLoader(loadersOf(file));

  const envFactsOf = memo((file: string): EnvFacts | undefined => {
    const document = envContents.get(file)?.document;
    const source = envNames.get(file)?.role === 'template' ? 'template' : 'env-file';
    return document && envFacts(file, document, inputs.policy.referencesOf(document), source, loaderOf(file));
  });

  function bareKeysOf(file: string): Read[] {
    const document = envContents.get(file)?.document;
    if (!document || !loads.of(file).some(({ library, reach }) => isCompose(library) && reach)) return [];
    return bareKeysIn(file, document).filter(({ name }) => inputs.policy.isShowableName(name));
  }

  /** dotenv-safe refuses to start unless every key of its template is set. */
  function demandsOf(file: string, definitions: readonly Definition[]): Read[] {
    const load = loads.all().find(({ template }) => template?.file === file);
    if (!load) return [];
    const demand = { requirement: 'required', via: load.library, declared: true } as const;
    const constraint = { allowsEmpty: load.template!.allowEmpty };
    return definitions.flatMap(({ name, range, commentedOut }) =>
      commentedOut ? [] : { file, range, name, ...demand, constraint },
    );
  }

  const linkedDefinitionsIn = memo((file: string) => loads.deployments().definitionsIn(file), Object.is);

  return {
    envFile: (file) => (envNames.get(file) ? envFile(file) : undefined),
    loadersOf,
    loaderOf,
    envFactsOf,
    bareKeysOf,
    readsIn(file) {
      const env = envNames.get(file) && envFactsOf(file);
      if (env) return [...env.reads, ...bareKeysOf(file), ...demandsOf(file, env.definitions)];
      return joined(schemas.get(file)?.reads ?? deployments.get(file)?.reads, code.get(file)?.reads);
    },
    definitionsIn(file) {
      if (envNames.get(file)) return envFactsOf(file)?.definitions ?? NONE;
      // .envrc is a shell script too, and would have each export twice.
      return deployments.get(file) ? linkedDefinitionsIn(file) : (code.get(file)?.definitions ?? NONE);
    },
  };
}

function joined<T>(a: readonly T[] | undefined, b: readonly T[] | undefined): readonly T[] {
  return a && b ? [...a, ...b] : (a ?? b ?? NONE);
}
