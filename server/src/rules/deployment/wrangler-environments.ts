import type { Definition } from '../../facts/definition.ts';
import type { Fix } from '../../facts/finding.ts';
import type { Index } from '../../model/index.ts';
import { isShowableName } from '../../secrets/disclosure.ts';
import type { HostTarget } from '../../sources/deployment/deployment-facts.ts';
import { lineEndOf, LineIndex } from '../../text/line-index.ts';
import { decidingReads } from '../../values/settings.ts';
import type { Check } from '../checks.ts';
import { fixIn } from '../env-file-problems.ts';

export const environmentsThatLack: Check = (file, index) => {
  const facts = index.deploymentFacts(file);
  return (index.complete ? (facts?.targets ?? []) : []).flatMap((target) =>
    index.arrival.notInheritedBy(target).flatMap((top) => {
      const { name } = top;
      const launch = {
        valueOf: (other: string) => target.definitions.find((own) => own.name === other)?.value ?? null,
        environment: target.environment!,
      };
      const [read] = decidingReads(
        top,
        index,
        (one) => index.deployments().reaches(top, one.file) && index.routeIn(one, launch),
      );
      if (!read || !isShowableName(name)) return [];
      const title = `The environment "${target.environment}"`;
      const problem = {
        file,
        range: target.range,
        name,
        message: `${title} does not set "${name}", which ${read.file} requires. It inherits no vars, so repeat it there`,
        plural: { fault: `${title} inherits no vars, and does not set` },
        related: [
          { file, range: top.range, message: 'This is for the top level alone' },
          { file: read.file, range: read.range, message: `"${name}" is required here` },
        ],
      };
      return { problem, fixes: () => adding(top, target, index) };
    }),
  );
};

/** Above the environment's first entry, where that starts a line. The value is a person's choice. */
function adding({ file, name }: Definition, { definitions: [first] }: HostTarget, index: Index): Fix[] {
  if (!first?.valueRange || !/^\w+$/.test(name)) return [];
  const lines = new LineIndex(index.textOf(file) ?? '');
  const { line, character } = first.range.start;
  const indent = /^(\s*)"?$/.exec(lines.lineText(line).slice(0, character))?.[1];
  if (indent === undefined) return [];
  const start = { line, character: 0 };
  const newText = indent + (file.includes('.toml') ? `${name} = ""` : `"${name}": "",`) + lineEndOf(lines.text);
  return fixIn(file, `Add ${name} to the environment's vars`, [{ range: { start, end: start }, newText }]);
}
