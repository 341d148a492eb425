import type { Definition } from '../../facts/definition.ts';
import type { DeploymentFacts, HostTarget } from '../../sources/deployment/deployment-facts.ts';

/** The top-level `vars` that a named environment lacks. https://developers.cloudflare.com/workers/wrangler/environments/ */
export function notInheritedBy(target: HostTarget, { targets = [], isMalformed }: DeploymentFacts): Definition[] {
  const top = targets.find(({ environment }) => environment === undefined);
  if (!top || top === target || isMalformed) return [];
  // An entry with no value is a secret, which each environment keeps in its own store.
  return top.definitions.filter(
    ({ source, name, valueRange }) =>
      source === 'wrangler' && valueRange && !target.definitions.some((own) => own.name === name),
  );
}
