import type { Fix } from '../facts/finding.ts';
import type { BuildWay, Index } from '../model/index.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { lineEndOf, LineIndex } from '../text/line-index.ts';
import type { Range } from '../text/position.ts';
import { withChecks, type Check } from './checks.ts';
import { servicesIn, titleOf } from './deployment/services.ts';
import { fixIn } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

const givenTooLate: Check = (file, index) =>
  servicesIn(file, index).flatMap((linked) => {
    const { service, built } = linked;
    if (!built) return [];
    const args = service.build?.args ?? [];
    const names = new Set(
      [...args.map(({ name }) => name), ...index.arrival.namesOf(linked)].filter((name) => /^\w+$/.test(name)),
    );
    return [...names].filter(isShowableName).flatMap((name) => {
      const way = index.arrival.buildWayOf(linked, name);
      if (way?.arrives !== false) return [];
      const given = index.arrival.valueIn(linked, name);
      // What another file lays over the service is reported there.
      const place = way.passed ?? given?.through ?? given?.entry;
      const isBlank = !way.passed && given?.entry.value === '';
      if (!place || isBlank || (place.file !== file && service.platform === 'compose')) return [];
      const { range } = place.file === file ? place : service;
      const { read, dockerfile, argument } = way;
      const mend = argument
        ? 'Pass it under build.args'
        : `Declare it with ARG in ${dockerfile}, and pass it as a build argument`;
      const fault = way.passed
        ? `passes "${name}" to the build, but the stage of ${dockerfile} that makes the bundle has no ARG for it`
        : `gets "${name}" only when it runs, but the build has put its value into the bundle by then. ${mend}`;
      const problem = {
        file,
        range,
        name,
        message: `${titleOf(service)} ${fault}`,
        plural: { fault: `The build of ${dockerfile} does not get` },
        related: [
          { file: dockerfile, range: startOfStep(way, index), message: 'The bundle is made here' },
          { file: read.file, range: read.range, message: `"${name}" is read here` },
        ],
      };
      return { problem, fixes: () => (way.passed ? declaring(name, way, index) : []) };
    });
  });

function startOfStep({ dockerfile, step }: BuildWay, index: Index): Range {
  return new LineIndex(index.textOf(dockerfile) ?? '').rangeOf(step.offset, step.offset);
}

function declaring(name: string, way: BuildWay, index: Index): Fix[] {
  const text = index.textOf(way.dockerfile);
  const newText = `ARG ${name}${lineEndOf(text ?? '')}`;
  return fixIn(way.dockerfile, `Declare ARG ${name}`, text ? [{ range: startOfStep(way, index), newText }] : []);
}

export const notAtBuild: Rule = withChecks([givenTooLate], {
  name: 'not-at-build',
  severity: 'info',
  summary: "A variable that the build puts into the bundle, and that the image's build does not get.",
  explanation: `Next.js, Vite and their like write a browser variable's value into the bundle. What the container gets
later changes nothing, and the page has \`undefined\`.

\`\`\`yaml
services:
  web:
    build: .
    environment:
      NEXT_PUBLIC_MAP_URL: https://maps.example.com
\`\`\`

Pass it under \`build.args\`, and declare it with \`ARG\` in the stage that runs the build. The same holds for a name that
only \`nuxt.config\` reads; Nuxt takes \`NUXT_\` names again as it starts. It is silent where an env file with the key gets
into the build, where the container runs a development server, and where a start script or a library fills the bundle in.`,
});
