import type { Definition } from '../../facts/definition.ts';
import type { Index, Variable } from '../../model/index.ts';

/** The key that wins among the env files of the chosen environment, for code in `file`. */
export function keyInEffect(index: Index, { definitions }: Variable, file: string): Definition | undefined {
  for (const { base, environments } of index.scopesOf(file)) {
    const layers = environments.find(({ name }) => name === index.environment)?.files ?? base;
    for (const layer of layers.toReversed()) {
      const key = definitions.findLast((definition) => definition.file === layer && !definition.commentedOut);
      if (key) return key.source === 'template' ? undefined : key;
    }
  }
  return undefined;
}
