import { isPastedSecret } from '../secrets/disclosure.ts';
import { comparePlaces } from '../text/position.ts';
import { withChecks } from './checks.ts';
import { stepsThatLack } from './deployment/ci-steps.ts';
import { passingOn, servicesIn, titleOf } from './deployment/services.ts';
import { environmentsThatLack } from './deployment/wrangler-environments.ts';
import type { Rule } from './rule.ts';

export const notDeployed: Rule = withChecks([stepsThatLack, environmentsThatLack], {
  name: 'not-deployed',
  severity: 'warning',
  summary: 'A service, a CI step or a Wrangler environment lacks a variable that its code requires.',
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
at the read silences it for every service.

A step of a GitHub workflow gets no secret unless its \`env\` names it. It is reported where the script that it starts
requires the variable, unless an earlier action may have set it or the job has a runner or a container of its own.

A named environment in Wrangler's file inherits no \`vars\`, so it has to repeat each top-level one that the code requires.`,

  check(file, index) {
    return servicesIn(file, index).flatMap((linked) =>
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
    const linked = servicesIn(finding.file, index).find(({ service }) => comparePlaces(service, finding) === 0);
    return linked ? passingOn(finding.name, linked) : [];
  },
});
