// What the rules about Compose services and Kubernetes containers share.
import type { Fix } from '../../facts/finding.ts';
import type { Index, LinkedService } from '../../model/index.ts';
import type { Service } from '../../sources/deployment/deployment-facts.ts';
import { fixIn } from '../env-file-problems.ts';

export function servicesIn(file: string, index: Index): readonly LinkedService[] {
  return index.complete && index.deploymentFacts(file)?.services.length ? index.deployments().servicesIn(file) : [];
}

export function titleOf({ name, workload }: Service): string {
  return workload === undefined ? `Service "${name}"` : `Container "${name}" of ${workload}`;
}

export function passingOn(name: string, linked: LinkedService): Fix[] {
  // Beneath `!override` or `!reset`, a new line would have no effect.
  if (linked.layers.some(({ replaces }) => replaces?.names.includes(name))) return [];
  const service = linked.replacedBy ?? linked.service;
  if (!service.addition || !/^\w+$/.test(name)) return [];
  const { position, before, after } = service.addition;
  const title = service.platform === 'compose' ? `Pass ${name} on to the service` : `Add ${name} to the container`;
  return fixIn(service.file, title, [{ range: { start: position, end: position }, newText: before + name + after }]);
}
