import { isShowableName } from '../../secrets/disclosure.ts';
import type { EntryFault } from '../../sources/deployment/deployment-facts.ts';
import type { Check } from '../checks.ts';
import { fixIn } from '../env-file-problems.ts';

const TEXTS: Record<EntryFault['kind'], { fault: string; fix?: string }> = {
  'colon-for-equals': {
    fault: 'is not set: an item of a list takes "=", and this one has a colon',
    fix: 'Change the colon to "="',
  },
  'bare-number': { fault: 'is a bare number, and Kubernetes takes only a string. Quote it', fix: 'Quote the value' },
  'bare-boolean': { fault: 'is a bare boolean, and Kubernetes takes only a string. Quote it', fix: 'Quote the value' },
  'encoded-line-end': {
    fault: 'was encoded with a line end, which the program gets too. Encode it again with echo -n',
  },
  'forward-reference': {
    fault: 'is defined further down the list, so Kubernetes leaves this reference as it is written',
    fix: 'Move its entry above this one',
  },
};

export function entryFaults(...kinds: EntryFault['kind'][]): Check {
  return (file, index) =>
    (index.deploymentFacts(file)?.faults ?? [])
      .filter(({ kind, name }) => kinds.includes(kind) && isShowableName(name))
      .map(({ kind, name, range, mend }) => ({
        problem: { file, range, name, message: `"${name}" ${TEXTS[kind].fault}` },
        fixes: () => fixIn(file, TEXTS[kind].fix ?? '', mend),
      }));
}
