// The keys of Compose's .env that a service's code reads, and that the service is not handed.
import type { Definition } from '../../facts/definition.ts';
import { accepts } from '../../facts/name-matching.ts';
import type { Read } from '../../facts/read.ts';
import { isInlinedByBundler } from '../../knowledge/browser-prefixes.ts';
import { folderOf } from '../../text/path.ts';
import type { LinkedService } from '../deployments/deployments.ts';
import { homeOf, serviceCodeTest } from '../deployments/service-code.ts';
import { isChecked } from '../deployments/service-needs.ts';
import { namesGivenTo } from '../deployments/service-supply.ts';
import type { ArrivalQueries } from './arrival.ts';

export interface ComposeDrop {
  key: Definition;
  read: Read;
}

/** Such a key is for a run outside the container. */
const FOR_THE_HOST = /\b(localhost|127\.0\.0\.1)\b|^\.{1,2}\//;

export function composeDropsOf(linked: LinkedService, queries: ArrivalQueries): ComposeDrop[] {
  const { inputs, packages, platforms, loads, facts, supply, services, programs } = queries;
  const { service, built } = linked;
  if (service.platform !== 'compose' || !built || built.guessed || !isChecked(linked)) return [];
  const home = homeOf(built, packages);
  const given = namesGivenTo(linked, home, queries);
  if (!given) return [];

  const runs = serviceCodeTest(built, [service.name], packages);
  const live = supply
    .filesToInterpolate(service.file)
    .flatMap(facts.definitionsIn)
    .filter((key) => !key.commentedOut);
  const read = [...new Map(live.toReversed().map((key) => [key.name, key])).values()].toReversed().flatMap((key) => {
    const reads = inputs.reads
      .near(key.name)
      .filter((one) => inputs.code.get(one.file) && accepts(one, key.name) && runs(one.file));
    return reads.length > 0 && !isInlinedByBundler(key.name) ? { key, reads } : [];
  });
  const dropped = read.filter(({ reads }) => !reads.some((one) => given.some((name) => accepts(one, name))));
  // Where it is handed few of them, the file is for a run outside Compose.
  if (dropped.length === 0 || dropped.length * 2 > read.length) return [];

  const peers = loads.deployments().servicesBuiltFrom(built.context);
  const isForAnother = (name: string): boolean =>
    inputs.reads
      .near(name)
      .some(({ via, file }) => via === 'interpolation' && folderOf(file) === folderOf(service.file)) ||
    peers.some((peer) => peer.definitions.some((definition) => definition.name === name));
  const required = new Set(services.undeployedReads(linked).map(({ name }) => name));
  return dropped.flatMap(({ key, reads }) => {
    if (required.has(key.name) || isForAnother(key.name) || FOR_THE_HOST.test(key.value ?? '')) return [];
    const first = reads.find(
      (one) => !platforms.isPlatformName(one.name, one.file) && programs.roleOf(one) === 'application',
    );
    return first ? { key, read: first } : [];
  });
}
