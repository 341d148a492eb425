import { isPastedSecret } from '../secrets/disclosure.ts';
import type { Service } from '../sources/deployment/deployment-facts.ts';
import { comparePlaces } from '../text/position.ts';
import { fixIn } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

export const notDeployed: Rule = {
  name: 'not-deployed',
  severity: 'warning',
  summary: 'A service that is built from this workspace lacks a variable that its code requires.',
  explanation: `The code works on your machine, where \`.env\` has the variable, and fails in its container.

\`\`\`yaml
services:
  api:              # api/main.py also reads DB_URL
    build: ./api
    environment:
      QUEUE_URL: amqp://queue
\`\`\`

It checks Compose services and Kubernetes containers. It is silent where a source of the service's variables cannot be
seen, such as an absent \`env_file\`, a Secret that is managed elsewhere, or a secret manager's command. An ignore comment
at the read silences it for every service.`,

  check(file, index) {
    if (!index.complete || !index.deploymentFacts(file)?.services.length) return [];
    return index
      .deployments()
      .servicesIn(file)
      .flatMap((linked) =>
        index
          .undeployedReads(linked)
          .filter(({ name }) => !isPastedSecret(name))
          .map((read) => ({
            file,
            range: linked.service.range,
            name: read.name,
            message: `${titleOf(linked.service)} does not set "${read.name}", which ${read.file} requires`,
            plural: { fault: `${titleOf(linked.service)} does not set`, fix: 'Add them all' },
            related: [{ file: read.file, range: read.range, message: `"${read.name}" is required here` }],
          })),
      );
  },

  fixes(finding, index) {
    const { file, name } = finding;
    const linked = index
      .deployments()
      .servicesIn(file)
      .find(({ service }) => comparePlaces(service, finding) === 0);
    // Beneath `!override` or `!reset`, a new line would have no effect.
    if (!linked || linked.layers.some(({ replaces }) => replaces?.names.includes(name))) return [];
    const service = linked.replacedBy ?? linked.service;
    if (!service.addition || !/^\w+$/.test(name)) return [];
    const { position, before, after } = service.addition;
    const title = service.platform === 'compose' ? `Pass ${name} on to the service` : `Add ${name} to the container`;
    return fixIn(service.file, title, [{ range: { start: position, end: position }, newText: before + name + after }]);
  },
};

function titleOf({ name, workload }: Service): string {
  return workload === undefined ? `Service "${name}"` : `Container "${name}" of ${workload}`;
}
