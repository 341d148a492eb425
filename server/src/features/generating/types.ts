import type { GeneratedField } from './fields.ts';
import { docComment, indented, isReadByBundler, propertyName, stringLiteral } from './typescript.ts';

export function typeDeclarations(all: GeneratedField[]): string[] {
  // Node's types and frameworks declare such names as NODE_ENV, and a second declaration must not differ.
  const fields = all.filter(({ ofPlatform }) => !ofPlatform);
  const bundled = fields.filter(isReadByBundler);
  const ofProcess = fields.filter((field) => !isReadByBundler(field) || field.accessors.includes('process.env'));
  const ofNode = [
    'declare namespace NodeJS {',
    ...indented(['interface ProcessEnv {', ...members(ofProcess, ''), '}']),
    '}',
  ];
  if (bundled.length === 0) return ofNode;
  return [
    ...ofNode,
    '',
    'interface ImportMetaEnv {',
    ...members(bundled, 'readonly '),
    '}',
    '',
    'interface ImportMeta {',
    '  readonly env: ImportMetaEnv;',
    '}',
  ];
}

function members(fields: GeneratedField[], modifier: string): string[] {
  return indented(
    fields.flatMap((field) => {
      const type = field.constraint.choices?.map(stringLiteral).join(' | ') || 'string';
      return [
        ...docComment(field),
        `${modifier}${propertyName(field.name)}${field.requirement === 'required' ? '' : '?'}: ${type};`,
      ];
    }),
  );
}
