// The fields of a HOCON file, as far as its substitutions need them: https://github.com/lightbend/config/blob/main/HOCON.md

export interface Substitution {
  path: string;
  /** Where the path starts in the text. */
  start: number;
  /** `${?path}` */
  isOptional: boolean;
}

export interface Field {
  /** With the keys of the objects around it, parted by dots. An item of a list has `[]` for its key. */
  key: string;
  substitutions: Substitution[];
  /** The rest of its value, without quotes. */
  text: string;
}

const TOKEN =
  /(?<comment>(?:#|\/\/).*)|"""(?<long>[^]*?)"{3,}|"(?<quoted>(?:[^"\\\n]|\\.)*)"|\$\{(?<mark>\??) *(?<path>[^{}\s]+) *\}|(?<sign>\+=|[{}[\],:=\n])|(?:[^\s"#${}[\],:=+/]|\/(?!\/)|\+(?!=))+/dg;

export function fieldsIn(text: string): Field[] {
  const fields: Field[] = [];
  const open: { key: string; isList: boolean }[] = [];
  let name = '';
  let field: Field | undefined;
  const keyOf = (own: string): string => [open.at(-1)?.key, own].filter(Boolean).join('.');
  const start = (key: string): Field => fields[fields.push({ key, substitutions: [], text: '' }) - 1]!;

  for (const { 0: token, groups, indices } of text.matchAll(TOKEN)) {
    const { comment, long, quoted, mark, path, sign } = groups!;
    if (comment !== undefined) continue;
    if (sign === '{' || sign === '[') {
      open.push({ key: field?.key ?? keyOf(name || (open.length > 0 ? '[]' : '')), isList: sign === '[' });
      if (field && field.text === '' && field.substitutions.length === 0) fields.pop();
      [name, field] = ['', undefined];
    } else if (sign === '}' || sign === ']' || sign === ',' || sign === '\n') {
      // A value may stand on the line after its key.
      const isAwaited = field ? field.text === '' && field.substitutions.length === 0 && name !== '' : false;
      if (sign === '\n' && isAwaited) continue;
      if (sign === '}' || sign === ']') open.pop();
      [name, field] = ['', undefined];
    } else if (sign && !field) field = start(keyOf(name));
    else if (path === undefined && !field && !open.at(-1)?.isList) name += long ?? quoted ?? token;
    else {
      name = '';
      field ??= start(keyOf('[]'));
      if (path === undefined) field.text += long ?? quoted ?? token;
      else field.substitutions.push({ path, start: indices!.groups!.path![0], isOptional: mark === '?' });
    }
  }
  return fields;
}
