// Random changes to a small project. They lean towards what a shortcut in the engine would get wrong.
import fc from 'fast-check';

/** The exit comes last, after more lines than a quick look would read. */
export const LONG_EXIT = `function giveUp(reason) {\n${'  tidy();\n'.repeat(24)}  process.exit(1);\n}\n`;
export const MODE_SCHEMA = `import { z } from 'zod';
z.object({ mode: z.enum(['development', 'production']) }).parse({ mode: process.env.NODE_ENV });
`;

const name = fc.constantFrom('ALPHA', 'BETA', 'APP_GAMMA', 'lower');
const linesOf = (...lines: ((name: string) => string)[]) =>
  fc
    .array(fc.tuple(fc.constantFrom(...lines), name), { maxLength: 4 })
    .map((all) => all.map(([line, key]) => `${line(key)}\n`).join(''));
const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((texts) => texts.join(''));

const envText = joined(
  fc.constantFrom('', 'NODE_ENV=staging\n', 'NODE_ENV=staging\n', 'NODE_ENV=production\n'),
  linesOf(
    (key) => `${key}=1`,
    (key) => `${key} = `,
    (key) => `# ${key}=1`,
    (key) => `MIXED=\${${key}}`,
    (key) => `${key}="`,
  ),
);
const script = joined(
  fc.constant("import { get } from './get.js';\n"),
  linesOf(
    (key) => `use(process.env.${key});`,
    (key) => `use(process.env.${key} ?? 1);`,
    (key) => `use(get('${key}'));`,
    (key) => `if (!process.env.${key}) giveUp('unset');`,
  ),
  fc.constantFrom(LONG_EXIT, LONG_EXIT, LONG_EXIT.replace('process.exit', 'log')),
);
const inFolder = (...names: string[]) => joined(fc.constantFrom('', 'app/', 'app/deep/'), fc.constantFrom(...names));

const content = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.tuple(inFolder('.env', '.env', '.env.local', '.env.example', '.env.production'), envText),
  },
  { weight: 4, arbitrary: fc.tuple(inFolder('a.js', 'b.ts'), script) },
  { weight: 2, arbitrary: fc.tuple(inFolder('a.test.js', 'test/c.js'), script) },
  {
    weight: 2,
    arbitrary: fc.tuple(
      inFolder('mode.js', 'mode.js', 'mode.test.js'),
      fc.constantFrom(MODE_SCHEMA, MODE_SCHEMA, "use(process.env.NODE_ENV === 'test');\n"),
    ),
  },
  fc.tuple(
    inFolder('get.js'),
    fc.constantFrom('', 'APP_').map((prefix) => `export const get = (key) => process.env['${prefix}' + key];\n`),
  ),
  fc.tuple(inFolder('.gitignore'), fc.constantFrom('', 'deep/\n', '*.ts\n')),
  fc.tuple(
    inFolder('.envls.json'),
    fc.constantFrom(
      '{}',
      '{ "ignore": ["A*"] }',
      '{ "exclude": ["deep"] }',
      '{ "rules": { "missing-optional": "info" } }',
    ),
  ),
);

export const step = fc.record({
  content,
  act: fc.constantFrom('write', 'write', 'edit', 'edit', 'discard', 'remove', 'move'),
  waits: fc.boolean(),
});
