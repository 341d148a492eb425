import { LIMITS } from '../limits.ts';
import type { EnvDocument } from '../sources/dotenv/document.ts';
import type { LoaderName } from '../sources/dotenv/loaders.ts';
import { valuesOf } from '../sources/dotenv/values.ts';
import { UserError } from '../user-error.ts';
import { environmentValues } from './environment-values.ts';

/** Env files that one loader reads together, or values that are ready. */
export type Layer = EnvDocument[] | ReadonlyMap<string, string>;

/** The environment that a program would start with: a later layer wins, and this process's own variables over all. */
export function startValues(layers: readonly Layer[], loader: LoaderName | undefined): Map<string, string> {
  const real = Object.entries(process.env as Record<string, string>);
  const values = environmentValues();
  for (const layer of layers) {
    if (!Array.isArray(layer)) {
      for (const [name, value] of layer) values.set(name, value);
      continue;
    }
    const setHere = new Set(layer.flatMap(({ assignments }) => assignments.map(({ name }) => name)));
    const beneath = [...values].filter(([name]) => !setHere.has(name));
    for (const [name, { value, doubt }] of valuesOf(layer, loader, environmentValues([...beneath, ...real]))) {
      if (doubt === 'too-large')
        throw new UserError(`The value of ${name} expands to more than ${LIMITS.expandedValueLength / 2 ** 20} MB.`);
      values.set(name, value);
    }
  }
  return environmentValues([...values, ...real]);
}
