// The keys of a struct that derives `Deserialize`: https://serde.rs/field-attrs.html
import { valueOfPath } from '../../interpreter/declared-types.ts';
import { useImplicitly } from '../../interpreter/effects.ts';
import { spanOf, type Frame } from '../../interpreter/frame.ts';
import { parsedAs } from '../../interpreter/methods.ts';
import { fieldsOf, type Field } from '../../interpreter/objects.ts';
import { concatenate, literal, stringOf, transformed } from '../../interpreter/text.ts';
import { forced, type Call, type ObjectValue, type Value } from '../../interpreter/value.ts';
import { declare, KEY_IS_PROPERTY } from '../declared.ts';
import { behind, inUpperCase } from '../naming.ts';
import { attributesOf, descriptionOf, innerTypeOf, isOption, keyOf } from './attributes.ts';

/** How a library turns variables into keys. All of them ignore case. */
export interface Source {
  via: string;
  prefixes: Value[];
  /** What parts a struct's key from its fields'. Without one, they cannot be reached. */
  separator?: string;
  /** Nothing but the environment can give a value. */
  isSure: boolean;
  /** It parses a value with the type's own `FromStr`. */
  isStrict?: boolean;
}

const DEEPEST = 5;
const SCALAR = /^(String|PathBuf|bool|char|[iuf](\d+|size)|(Secret\w*|Url|IpAddr|SocketAddr|Uuid)\b.*)$/;

function structAt(path: string, at: Field['term'], frame: Frame): ObjectValue | undefined {
  if (SCALAR.test(path) || !/^[\w:]+$/.test(path)) return undefined;
  const type = forced(valueOfPath(path, at, frame));
  const isDerived = type.kind === 'object' && attributesOf(type.term, ['derive'], type.module.frame).has('Deserialize');
  return isDerived && fieldsOf(type).length > 0 ? type : undefined;
}

/** The struct that a call makes: its type argument, the type of its `let`, or what its function returns. */
export function madeBy({ type, span }: Call, frame: Frame): ObjectValue | undefined {
  const { parsed } = span;
  const around = frame.followed.at(-1)?.callee ?? frame.within?.term;
  const signature = around?.body ? parsed.text.slice(around.start, around.body.start) : '';
  const written = type?.text ?? /->(.*)$/s.exec(signature)?.[1] ?? '';
  const path = /^\s*(?:(?:\w+::)*(?:\w*Result|Option|Lazy\w*)\s*<\s*)*([\w:]+)/.exec(written)?.[1];
  return path ? structAt(path, { kind: 'name', start: span.start, end: span.end }, frame) : undefined;
}

export function useAllKeys({ via, prefixes }: Source, frame: Frame): void {
  useImplicitly(frame, { via, prefix: stringOf(concatenate(prefixes)) ?? '', matching: 'any-case' });
}

export function declareStruct(struct: ObjectValue, source: Source, frame: Frame, depth = 0): void {
  const { via, prefixes, separator } = source;
  const container = attributesOf(struct.term, ['serde'], struct.module.frame);
  const casing = stringOf(container.get('rename_all')?.[0]) ?? '';
  if (depth > DEEPEST || container.has('from') || container.has('try_from')) return useAllKeys(source, frame);
  for (const field of fieldsOf(struct)) {
    const attributes = attributesOf(field.term, ['serde'], field.frame);
    if (attributes.has('skip') || attributes.has('skip_deserializing')) continue;
    const renamed = attributes.get('rename')?.find((name) => stringOf(name) !== undefined);
    const own = renamed ?? transformed(keyOf(field), (name) => withCasing(name, casing));
    const key = inUpperCase(behind(prefixes, own));
    const isCompiledIn = attributesOf(field.term, ['cfg'], field.frame).size === 0;
    const hasDefault = isOption(field) || attributes.has('default') || container.has('default');
    const isSure = source.isSure && isCompiledIn && !hasDefault;
    const type = innerTypeOf(field);
    const isCustom = attributes.has('deserialize_with') || attributes.has('with');
    const nested = isCustom ? undefined : structAt(type, field.term, { ...field.frame, scope: struct.outer });
    const span = spanOf(field.term, field.frame);

    const isFlat = attributes.has('flatten');
    const inner = { ...source, isSure, prefixes: isFlat ? prefixes : [key, literal(separator ?? '', span)] };
    const hasParts = isFlat || (separator !== undefined && !SCALAR.test(type));
    if (hasParts && nested) declareStruct(nested, inner, frame, depth + 1);
    else if (hasParts) useAllKeys(inner, frame);
    if (nested || isFlat) continue;

    const aliases = attributes.get('alias')?.flatMap((alias) => stringOf(inUpperCase(behind(prefixes, alias))) ?? []);
    const isSplit = isSure && !hasParts && !aliases?.length && separator && stringOf(own)?.includes(separator);
    const refusal = `never reaches its field, because the separator "${separator}" splits the field's name too`;
    const variable = declare(frame, key, span, {
      via,
      requirement: isSure && !hasParts ? 'required' : 'optional',
      matching: 'any-case',
      alternatives: aliases,
      constraint: isSplit ? { refusal } : undefined,
      description: descriptionOf(field),
      fixed: renamed ? undefined : KEY_IS_PROPERTY,
    });
    if (!isCustom && (source.isStrict || type !== 'bool')) parsedAs(variable, type);
  }
}

/** Only the separators matter, since case does not. */
function withCasing(name: string, casing: string): string {
  return /kebab/i.test(casing)
    ? name.replaceAll('_', '-')
    : /camel|pascal/i.test(casing)
      ? name.replaceAll('_', '')
      : name;
}
