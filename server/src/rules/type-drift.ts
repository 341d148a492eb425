import type { Read } from '../facts/read.ts';
import { isSecret } from '../secrets/disclosure.ts';
import { isOpaque, isPlaceholder } from '../secrets/stand-ins.ts';
import { decidingReads, settingsIn } from '../values/settings.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

/** `0` and `1` have two shapes. */
const SHAPES = Object.entries({
  'a number': /^[+-]?\d+(\.\d+)?$/,
  'a boolean': /^(true|false|yes|no|on|off|0|1)$/i,
  'a URL': /^[a-z][a-z\d+.:-]{0,40}:\/\/|^(file|sqlite):/i,
});

function shapesOf(value: string): string[] {
  const shapes = SHAPES.filter(([, form]) => form.test(value)).map(([shape]) => shape);
  return shapes.length > 0 ? shapes : ['text'];
}

const isFilled = (value = ''): boolean => value !== '' && !isPlaceholder(value) && !isOpaque(value);

const givesType = ({ constraint }: Read): boolean =>
  constraint?.choices !== undefined || (constraint?.type ?? 'string') !== 'string';

export const typeDrift: Rule = {
  name: 'type-drift',
  severity: 'info',
  summary: 'A variable has one kind of value in one environment, and another kind in another.',
  explanation: `Code that was tried with a number seldom copes with a URL. A variable's values are compared across the env
files of one scope, as numbers, booleans, URLs or text, and the later file is reported.

\`\`\`sh
CACHE=300                # .env.development
CACHE=redis://cache:6379 # .env.production
\`\`\`

Secrets, identifiers and variables whose schema gives a type are not compared.`,

  check(file, index) {
    if (index.envFile(file)?.role !== 'values') return [];
    const files = (index.scopesOf(file)[0]?.files ?? [])
      .filter(({ role }) => role === 'values')
      .map((other) => other.file);
    const earlier = files
      .filter((other) => other < file)
      .sort()
      .flatMap((other) => settingsIn(other, index));
    const first = new Map(
      earlier
        .filter(({ value }) => isFilled(value))
        .reverse()
        .map((other) => [other.name, other]),
    );
    return settingsIn(file, index).flatMap((setting) => {
      const { name, value } = setting;
      const other = first.get(name);
      if (!other || !isFilled(value) || /(^|_)(ID|VERSION|TAG|NAME|USER)$/.test(name)) return [];
      const [here, there] = [shapesOf(value), shapesOf(other.value)];
      if (here.some((shape) => there.includes(shape)) || isSecret(name, undefined, index)) return [];
      if (decidingReads(setting, index, givesType).length > 0) return [];
      const related = [{ file: other.file, range: other.range, message: `Here it is ${there[0]}` }];
      return [{ ...problemAt(setting, `is ${here[0]} here, but ${there[0]} in ${other.file}`), related }];
    });
  },
};
