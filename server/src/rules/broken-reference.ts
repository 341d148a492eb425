import type { Problem } from '../facts/finding.ts';
import type { Index } from '../model/index.ts';
import { shownName } from '../secrets/disclosure.ts';
import type { Service, Store, StoreReference } from '../sources/deployment/deployment-facts.ts';
import { comparePlaces } from '../text/position.ts';
import { didYouMean, nearestTo } from '../text/spelling.ts';
import { fixIn } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

export const brokenReference: Rule = {
  name: 'broken-reference',
  severity: 'error',
  summary: 'A manifest names a key that its ConfigMap or Secret lacks, or an env file that is gone.',
  explanation: `Kubernetes will not start the container, and Compose and kustomize stop with an error.

\`\`\`yaml
- name: API_TOKEN
  valueFrom:
    secretKeyRef: { name: keys, key: tokn } # the Secret has "token"
\`\`\`

A ConfigMap or Secret that is not in the workspace is taken to be managed elsewhere. An absent env file is not reported
where it is optional, or where each person makes their own: it is a \`.env\`, git ignores it, or it has a template.
Nor is one for production or staging that git does not track.`,

  check(file, index) {
    const facts = index.deploymentFacts(file);
    if (!facts || !index.complete) return [];
    const lostKeys = lackingReferences(file, index).map(({ reference, stores, keys }): Problem => {
      const { range, kind, store, key = '', variable } = reference;
      return {
        file,
        range,
        name: variable!.name,
        message: `${kind} "${store}" has no key "${shownName(key)}"${didYouMean(key, keys)}`,
        related: stores.map((found) => ({ file: found.file, range: found.range, message: `The ${kind} is here` })),
      };
    });
    const envFiles = [
      ...index
        .deployments()
        .servicesIn(file)
        .map(({ service }) => service),
      ...facts.stores,
    ].flatMap((owner) => owner.envFiles);
    const lostFiles = envFiles
      .filter(({ path, required }) => required && index.isGone(path))
      .map(({ range, path }) => ({ file, range, name: '', message: `The env file ${path} does not exist` }));
    // Services that share an anchor share its faults.
    return [...lostKeys, ...lostFiles]
      .sort(comparePlaces)
      .filter((problem, at, all) => at === 0 || comparePlaces(problem, all[at - 1]!) !== 0);
  },

  fixes(finding, index) {
    const found = lackingReferences(finding.file, index).find(
      ({ reference }) => comparePlaces(reference, finding) === 0,
    );
    const nearest = found && nearestTo(found.reference.key!, found.keys);
    if (nearest === undefined) return [];
    return fixIn(finding.file, `Change the key to "${nearest}"`, [{ range: finding.range, newText: nearest }]);
  },
};

function lackingReferences(
  file: string,
  index: Index,
): { reference: StoreReference; stores: Store[]; keys: string[] }[] {
  const lacking = (service: Service, reference: StoreReference) => {
    if (reference.key === undefined || reference.optional) return [];
    const stores = index.deployments().storesFor(service, reference);
    const keys = keysOf(stores, index);
    return keys && !keys.includes(reference.key) ? { reference, stores, keys } : [];
  };
  const services = index.deploymentFacts(file)?.services ?? [];
  return services.flatMap((service) => service.storeReferences.flatMap((reference) => lacking(service, reference)));
}

/** Undefined unless all of them can be seen. */
function keysOf(stores: Store[], index: Index): string[] | undefined {
  const envFiles = stores.flatMap((store) => store.envFiles).map(({ path }) => path);
  const isHidden = stores.some(({ opaque }) => opaque) || envFiles.some((path) => !index.envFile(path)?.document);
  if (stores.length === 0 || isHidden || index.deployments().patched === undefined) return undefined;
  const generated = envFiles.flatMap((path) => index.definitionsIn(path)).filter(({ commentedOut }) => !commentedOut);
  return [...stores.flatMap((store) => store.keys), ...generated.map(({ name }) => name)];
}
