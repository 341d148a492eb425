// A fresh clone has templates, and no env file yet.
import type { Index, Scope } from '../../model/index.ts';
import { baseName, isWithin } from '../../text/path.ts';
import { UserError } from '../../user-error.ts';
import { scopeAt } from '../inspecting/inventory.ts';
import { originalOf } from './safe-copy.ts';
import { sync, type Sync } from './sync.ts';
import { isForDevelopment, templatesFor } from './template-choice.ts';

/** The templates that the scope's first env file could be made from, the likeliest first. None once it has one. */
export function templatesToStartFrom(scope: Scope, index: Index): string[] {
  const hasValues = scope.files.some((file) => file.role === 'values' && isForDevelopment(file));
  return hasValues || index.exists(scope.target) ? [] : templatesFor(scope.target, index);
}

/** The scope's first env file: `file` is its path, `after` its text, and `blank` what is still to fill in. */
export function startFrom(template: string, scope: Scope, index: Index): Sync {
  const original = originalOf(template, index);
  if (!original) throw new UserError(`${baseName(template)} cannot be read as an env file.`);
  return sync(scope.target, index, { template: original });
}

/** The scopes below a folder that has none of its own, as at a monorepo's root. None where it is clear which is meant. */
export function scopesToChooseFrom(folder: string, index: Index): Scope[] {
  const own = scopeAt(folder, index);
  if (own && isWithin(folder, own.folder)) return [];
  const below = index
    .scopes()
    .filter((scope) => isWithin(scope.folder, folder) && templatesFor(scope.target, index).length > 0);
  return below.length === 1 && below[0]!.folder === own?.folder ? [] : below;
}
