import type { Index } from '../../model/index.ts';
import { isSecret } from '../../secrets/disclosure.ts';
import { isOpaque, isPlaceholder } from '../../secrets/stand-ins.ts';

/** A value is undefined where the source sets the name without showing to what, as `valueFrom` does. */
export type Values = ReadonlyMap<string, string | undefined>;

export interface Comparison {
  name: string;
  /** `unknown`: both set it, and at least one does not show its value. */
  status: 'only-a' | 'only-b' | 'different' | 'same' | 'unknown';
  /** Both hold the same secret, so a leak in one is a leak in the other. */
  sharedSecret: boolean;
}

export function compare(a: Values, b: Values, index?: Index): Comparison[] {
  const valuesOfB = new Set(b.values());
  return [...new Set([...a.keys(), ...b.keys()])].sort().map((name) => {
    const value = a.get(name);
    const isReal = Boolean(value) && !isPlaceholder(value!) && !isOpaque(value!) && isSecret(name, value, index);
    // Under another name it is shared too, but a short value may match by chance.
    const isInB = value === b.get(name) || (isReal && value!.length >= 16 && valuesOfB.has(value));
    return { name, status: statusOf(name, a, b), sharedSecret: isReal && isInB };
  });
}

export function isDifference({ status }: Comparison): boolean {
  return status !== 'same' && status !== 'unknown';
}

function statusOf(name: string, a: Values, b: Values): Comparison['status'] {
  if (!a.has(name) || !b.has(name)) return a.has(name) ? 'only-a' : 'only-b';
  if (a.get(name) === undefined || b.get(name) === undefined) return 'unknown';
  return a.get(name) === b.get(name) ? 'same' : 'different';
}
