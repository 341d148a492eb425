// A key of .NET's configuration as a variable: `Mail:Host` is `Mail__Host`, in any letter case.
import type { Constraint } from '../../../facts/constraint.ts';
import { asMatched } from '../../../facts/name-matching.ts';
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { markHelper, read, type ReadOptions } from '../../interpreter/readings.ts';
import { concatenate, fixedPartsOf, isLiteral, literal, spellingsOf, transformed } from '../../interpreter/text.ts';
import type { Span, Value, VariableValue } from '../../interpreter/value.ts';
import { behind } from '../naming.ts';
import { providersOf, type Providers } from './providers.ts';

export const via = '.NET configuration';

/** The host sets these itself, or takes them from variables that start with `ASPNETCORE_` or `DOTNET_`. */
const HOST_KEYS = /^(urls|environment|applicationName|contentRoot|webroot|https?_ports?)$/i;

const providersIn = ({ run }: Frame): Providers => providersOf(run.parsed.file, run.surroundings.files);

/** `path` holds the sections, and then the key. */
export function nameAt(path: readonly Value[], span: Span, prefix = ''): Value {
  const parts = path.map((part) => transformed(part, (text) => text.replaceAll(':', '__')));
  const sections = parts.slice(0, -1).flatMap((section) => [section, literal('__', span)]);
  return behind(prefix ? [literal(prefix, span), ...sections] : sections, parts.at(-1) ?? concatenate([]));
}

export function readKey(frame: Frame, path: readonly Value[], span: Span, options: ReadOptions = {}): VariableValue {
  const { prefixes, settings, isOpen } = providersIn(frame);
  const [prefix, ...otherPrefixes] = prefixes;
  if (prefix === undefined) return { kind: 'variable', readings: [], form: 'raw' };
  const settingOf = (name: string) => settings.get(asMatched(name.slice(prefix.length), 'sections'));
  const forName = (name: string): ReadOptions => {
    const setting = settingOf(name);
    return {
      ...options,
      via,
      matching: 'sections',
      ...(otherPrefixes.length > 0 && {
        alternatives: otherPrefixes.map((other) => other + name.slice(prefix.length)),
      }),
      ...((isOpen || setting || HOST_KEYS.test(name)) && { provided: true }),
      ...(setting && { requirement: 'optional' }),
      ...(setting?.value && { fallback: setting.value }),
    };
  };
  const name = nameAt(path, span, prefix);
  const value = read(frame, name, span, { via, forName });
  for (const reading of value.readings) reading.defaulted ||= settingOf(reading.name) !== undefined;
  // A key with a dot is no read, and the fixed start of a computed one counts in any letter case.
  if (value.readings.length === 0) useKeysAt(frame, path, span, 'key');
  return value;
}

/** Something reads the key, or what lies beneath it too, by names that are not known. */
export function useKeysAt(
  frame: Frame,
  path: readonly Value[],
  span: Span,
  reach: 'key' | 'section' = 'section',
): void {
  for (const spelt of spellingsOf(nameAt(path, span)).spellings) {
    for (const piece of spelt) if (!isLiteral(piece) && piece.kind === 'parameter') markHelper(frame, piece.of);
    const { whole, prefix: start } = fixedPartsOf(spelt);
    const isGivenLater = spelt.some((piece) => !isLiteral(piece) && piece.kind === 'parameter');
    const beneath = whole ? reach === 'section' && `${whole}__` : !isGivenLater && start;
    for (const prefix of providersIn(frame).prefixes) {
      if (whole) useImplicitly(frame, { via, matching: 'sections', name: prefix + whole });
      if (beneath) useImplicitly(frame, { via, matching: 'sections', prefix: prefix + beneath });
    }
  }
}

const INTEGER = /^(u?int|u?long|u?short|s?byte|U?Int\d\d)$/;
const SCALAR = /^(string|String|bool|Boolean|char|double|float|decimal|Double|TimeSpan|Date\w+|Time(Only)?|Guid|Uri)$/;

const plainType = (written: string): string => written.replace(/^<|>$|\?/g, '').replace(/^System\./, '');

/** Whether the binder makes a value of this type from one key's text. */
export const isScalar = (type: string): boolean => INTEGER.test(plainType(type)) || SCALAR.test(plainType(type));

/** The binder throws on a text that its type's converter refuses. A blank will only do for a nullable type. */
export function constraintOf(type: string): Pick<ReadOptions, 'constraint'> {
  const plain = plainType(type);
  const kind: Constraint['type'] = INTEGER.test(plain)
    ? 'integer'
    : /^bool(ean)?$/i.test(plain)
      ? 'boolean'
      : undefined;
  return kind ? { constraint: { type: kind, dialect: via, allowsEmpty: type.includes('?') } } : {};
}
