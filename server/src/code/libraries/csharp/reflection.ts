// A project's own binder, which goes over a class's properties and makes a variable's name of each.
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { fieldsOf } from '../../interpreter/objects.ts';
import { markHelper } from '../../interpreter/readings.ts';
import { forced, UNKNOWN, type Arguments, type Value } from '../../interpreter/value.ts';

/** How it spells the names is not followed, so each property keeps the keys that resemble it. */
export function reflectionMethod(
  receiver: Value,
  method: string,
  { args }: Arguments,
  frame: Frame,
): Value | undefined {
  const isReflection = /^Get(Properties|Fields)$/.test(method) || (method === 'GetType' && args.length === 0);
  if (!isReflection || !frame.module.parsed.text.includes('GetEnvironmentVariable')) return undefined;
  if (method === 'GetType') return receiver;
  const type = forced(receiver);
  if (type.kind === 'parameter') markHelper(frame, type.of);
  for (const { name } of type.kind === 'object' ? fieldsOf(type) : [])
    useImplicitly(frame, { via: 'direct', matching: 'relaxed', name });
  return UNKNOWN;
}
