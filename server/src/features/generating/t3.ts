import { BROWSER_PREFIXES } from '../../knowledge/browser-prefixes.ts';
import type { GeneratedField } from './fields.ts';
import { indented, memberOf, properties, propertyName, stringLiteral } from './typescript.ts';
import { environmentOf, zodSchema } from './zod.ts';

export function t3Module(fields: GeneratedField[], dependencies: ReadonlySet<string>): string[] {
  const isNext =
    dependencies.has('@t3-oss/env-nextjs') || (dependencies.has('next') && !dependencies.has('@t3-oss/env-core'));
  // t3-env takes one prefix for the client, so this picks the commonest of those in use.
  const prefix = isNext
    ? 'NEXT_PUBLIC_'
    : BROWSER_PREFIXES.find((one) => fields.some(({ name }) => name.startsWith(one.prefix)))?.prefix;
  const isClient = ({ name }: GeneratedField): boolean => prefix !== undefined && name.startsWith(prefix);
  const section = (title: string, members: GeneratedField[]): string[] => [
    `${title}: {`,
    ...properties(members, zodSchema),
    '},',
  ];

  // A bundler replaces `process.env.NAME` only where it is written out.
  const source = environmentOf(fields);
  const runtimeEnv =
    prefix !== undefined && source === 'process.env'
      ? [
          'runtimeEnv: {',
          ...indented(fields.map(({ name }) => `${propertyName(name)}: ${memberOf(source, name)},`)),
          '},',
        ]
      : [`runtimeEnv: ${source},`];
  return [
    `import { createEnv } from "@t3-oss/${isNext ? 'env-nextjs' : 'env-core'}";`,
    'import { z } from "zod";',
    '',
    'export const env = createEnv({',
    ...indented([
      ...section(
        'server',
        fields.filter((field) => !isClient(field)),
      ),
      ...(prefix === undefined || isNext ? [] : [`clientPrefix: ${stringLiteral(prefix)},`]),
      ...(prefix === undefined ? [] : section('client', fields.filter(isClient))),
      ...runtimeEnv,
      'emptyStringAsUndefined: true,',
    ]),
    '});',
  ];
}
