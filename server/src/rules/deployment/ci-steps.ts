import { isShowableName } from '../../secrets/disclosure.ts';
import type { Check } from '../checks.ts';
import { fixIn } from '../env-file-problems.ts';

export const stepsThatLack: Check = (file, index) =>
  (index.complete && index.deploymentFacts(file) ? index.arrival.ci.stepsIn(file) : []).flatMap((step) =>
    index.arrival.ci
      .lackedBy(step)
      .filter(({ name }) => isShowableName(name))
      .map(({ name, file: reader, range }) => ({
        problem: {
          file,
          range: step.range,
          name,
          message: `This step does not set "${name}", which ${reader} requires. Add it to the step's env`,
          plural: { fault: 'This step does not set' },
          related: [{ file: reader, range, message: `"${name}" is required here` }],
        },
        fixes() {
          if (!step.addition || !/^\w+$/.test(name)) return [];
          const { before, after } = step.addition;
          const newText = `${before}${name}: \${{ secrets.${name} }}${after}`;
          return fixIn(file, `Give the step the secret ${name}`, [{ range: step.addition.range, newText }]);
        },
      })),
  );
