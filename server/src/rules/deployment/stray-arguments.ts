import { shownName } from '../../secrets/disclosure.ts';
import { strayArgumentsIn } from '../../sources/deployment/dockerfile-arguments.ts';
import { lineEndOf, LineIndex } from '../../text/line-index.ts';
import type { Check } from '../checks.ts';
import { fixIn } from '../env-file-problems.ts';

export const strayArguments: Check = (file, index) => {
  const facts = index.deploymentFacts(file);
  const stray = facts?.stages ? strayArgumentsIn(facts) : [];
  if (stray.length === 0) return [];
  const lines = new LineIndex(index.textOf(file) ?? '');
  return stray.map(({ argument, isGlobal, stage: { steps }, offset }) => {
    const name = shownName(argument.name);
    const where = isGlobal ? 'above the first FROM' : 'in another stage';
    const step = steps.findLast((one) => one.offset <= offset)!;
    const edit = { range: lines.rangeOf(step.offset, step.offset), newText: `ARG ${name}${lineEndOf(lines.text)}` };
    return {
      problem: {
        file,
        range: lines.rangeOf(offset, offset + argument.name.length),
        name,
        message: `"${name}" is empty here, since its ARG is ${where}. Declare it again in this stage`,
        related: [{ file, range: argument.range, message: 'It is declared here' }],
      },
      fixes: () => fixIn(file, `Declare ARG ${name} in this stage`, [edit]),
    };
  });
};
