// Aspire's AppHost starts the other projects, and sets their variables.
import { define } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import type { Arguments, Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';

export const aspire: Library = { modules: [], triggers: [['WithEnvironment']] };

export function aspireMethod(resource: Value, method: string, { args }: Arguments, frame: Frame): Value | undefined {
  if (method !== 'WithEnvironment' || args.length < 2) return undefined;
  define(frame, args[0], args[1]);
  return resource;
}
