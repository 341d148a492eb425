import { languageOf } from '../code/file-kinds.ts';
import { memo } from '../incremental/memo.ts';
import { platformOf, serviceLinkedBy } from '../knowledge/platform-names.ts';
import { declaresService } from '../sources/deployment/kubernetes.ts';
import { folderOf } from '../text/path.ts';
import type { Inputs } from './inputs.ts';
import type { Packages } from './packages.ts';

/** Which names are a platform's own. `file` is the code that reads the name, or the file that sets it. */
export interface Platforms {
  platformOf(name: string, file: string): string | undefined;
  isPlatformName(name: string, file: string): boolean;
}

export function platformsOver(inputs: Inputs, packages: Packages): Platforms {
  const hasService = memo((name: string) =>
    inputs.files
      .holdersOf('apiVersion')
      .some((file) => /\.ya?ml$/.test(file) && declaresService(inputs.files.textOf(file) ?? '', name)),
  );
  /** Kubernetes sets such a name for code, and reads none from a file. */
  function linkerOf(name: string, file: string): string | undefined {
    const service = serviceLinkedBy(name);
    return service !== undefined && !inputs.envNames.get(file) && hasService(service) ? 'Kubernetes' : undefined;
  }
  const ownerOf = (name: string, file: string): string | undefined =>
    platformOf(name, {
      path: file,
      language: () => languageOf(file)?.spec.runtime,
      accessors: () =>
        inputs.reads.near(name).flatMap((read) => (read.file === file && read.name === name && read.accessor) || []),
      hasDependency: (dependency) => packages.dependenciesAt(folderOf(file)).has(dependency),
      hasFileNamed: (base) => inputs.files.filesNamed(base).length > 0,
    }) ?? linkerOf(name, file);
  return { platformOf: ownerOf, isPlatformName: (name, file) => ownerOf(name, file) !== undefined };
}
