import { groupBy } from '../group-by.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { addToTask } from '../sources/turbo-config.ts';
import { withChecks, type Check } from './checks.ts';
import { passingOn, servicesIn, titleOf } from './deployment/services.ts';
import { fixIn } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

const droppedByTurborepo: Check = (file, index) => {
  if (!index.complete || !index.codeFacts(file) || index.arrival.turbo.launchesOf(file).length === 0) return [];
  const readsByName = groupBy(index.readsIn(file), ({ name }) => name);
  return [...readsByName].flatMap(([name, [read]]) => {
    const drop = isShowableName(name) && index.arrival.turbo.dropOf(read!);
    if (!drop) return [];
    const { launch, setAt } = drop;
    const { entry, task, folder } = launch;
    const { by: bar } = index.arrival.turbo.passageOf(name, launch);
    const stop = typeof bar === 'object' ? bar : undefined;
    const mend = stop ? `"${stop.text}" in ${stop.file} keeps it out` : `add it to that task's env in ${entry.file}`;
    const problem = {
      file,
      range: read!.range,
      name,
      message: `Turborepo does not pass "${name}" on to the ${task} task of ${folder}: ${mend}`,
      related: [
        { file: setAt.file, range: setAt.range, message: `"${name}" is set here` },
        { file: (stop ?? entry).file, range: (stop ?? entry).range, message: 'It stops here' },
      ],
    };
    const edits = () => (stop ? [] : addToTask(index.textOf(entry.file) ?? '', entry.key, name));
    return { problem, fixes: () => fixIn(entry.file, `Add ${name} to the task's env`, edits()) };
  });
};

const droppedByCompose: Check = (file, index) =>
  servicesIn(file, index).flatMap((linked) =>
    index.arrival
      .composeDropsOf(linked)
      .filter(({ key }) => isShowableName(key.name))
      .map(({ key, read }) => ({
        problem: {
          file,
          range: linked.service.range,
          name: key.name,
          message: `${titleOf(linked.service)} is not passed "${key.name}", so ${read.file} never sees its value in ${key.file}. Add it to the service's environment`,
          plural: { fault: `${titleOf(linked.service)} is not passed`, fix: 'Pass them all on' },
          related: [
            { file: key.file, range: key.range, message: `"${key.name}" is set here` },
            { file: read.file, range: read.range, message: `"${key.name}" is read here` },
          ],
        },
        fixes: () => passingOn(key.name, linked),
      })),
  );

export const notPassed: Rule = withChecks([droppedByTurborepo, droppedByCompose], {
  name: 'not-passed',
  severity: 'info',
  summary: 'A variable is set and read, and Turborepo or Compose does not hand it on.',
  explanation: `Compose takes \`.env\` to fill in its own file. A service gets only the names under its \`environment\` and in
its \`env_file\`, so the code's default wins whatever \`.env\` says.

\`\`\`yaml
services:
  api:              # .env sets RANKER, and api/main.py reads it
    build: ./api
    environment:
      QUEUE_URL: \${QUEUE_URL}
\`\`\`

It is silent where the image or a mount may bring the file in, where another service takes the key, and where the service
is passed under half of the keys that it reads. A required variable is \`not-deployed\`.

Turborepo, since version 2, gives a task only the names in \`env\`, \`globalEnv\` and their pass-through lists, and those
with its framework's prefix. For \`dev\` and \`start\`, the keys of a file that is loaded before \`turbo\` are checked. For
\`build\`, so are the names that CI, an \`ARG\` or a template tells of, where the build itself runs the read. What a package
loads from its own env files needs no pass.`,
});
