import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import { onceEach } from '../once-each.ts';
import { matchesName } from '../text/name-patterns.ts';

const hasSecretConstraint = onceEach((reads: readonly Read[]) =>
  reads.some(({ constraint }) => constraint?.secret || constraint?.strong),
);

/** A schema or .envls.json calls this name a secret. */
export function isMarkedSecret(name: string, index: Index | undefined): boolean {
  if (!index) return false;
  return (
    index.config.secrets.names.some((pattern) => matchesName(pattern, name)) || hasSecretConstraint(index.readsOf(name))
  );
}

/** .envls.json says that this name's value is no secret. That silences findings, and never reveals the value. */
export function isAllowedSecret(name: string, index: Index): boolean {
  return index.config.secrets.allow.some((pattern) => matchesName(pattern, name));
}
