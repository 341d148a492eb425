// https://pkg.go.dev/github.com/sethvargo/go-envconfig
import type { Frame } from '../../interpreter/frame.ts';
import { sliceOf } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type Value } from '../../interpreter/value.ts';
import { booleanOf, declare, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { behind } from '../naming.ts';
import { asText, useKeysUnder, constraintOf, filledBy, partsOf, type StructField } from './structs.ts';

const via = 'go-envconfig';

interface Lookup {
  prefixes: Value[];
  /** The environment is its only source. */
  isSure: boolean;
  /** Every field is required. */
  demands?: boolean;
}

export const goEnvconfig: Library = {
  modules: ['github.com/sethvargo/go-envconfig'],
  triggers: [['sethvargo/go-envconfig']],
  call(call, frame) {
    if (!/^(Must)?Process(With)?$/.test(call.method)) return undefined;
    const [, given, third] = call.args;
    const target = optionOf(given, 'Target');
    const lookuper = target ? optionOf(given, 'Lookuper') : call.method === 'ProcessWith' ? third : undefined;
    const lookup = { ...lookupOf(lookuper), demands: booleanOf(optionOf(given, 'DefaultRequired')) };
    const fields = filledBy(call, 1, frame, target ?? given);
    if (fields) declareFields(fields, lookup, frame);
    else useKeysUnder(frame, via, lookup.prefixes);
    return UNKNOWN;
  },
};

function lookupOf(lookuper: Value | undefined): Lookup {
  const known = forced(lookuper);
  const call = known.kind === 'external' ? known.calls.at(-1) : undefined;
  if (call?.method !== 'PrefixLookuper') return { prefixes: [], isSure: !lookuper || call?.method === 'OsLookuper' };
  const { prefixes, isSure } = lookupOf(call.args[1]);
  return { prefixes: [...prefixes, call.args[0] ?? UNKNOWN], isSure };
}

function declareFields(fields: StructField[], lookup: Lookup, frame: Frame): void {
  for (const field of fields) {
    const tag = field.tags.get('env');
    const [name, ...rest] = tag ? partsOf(tag) : [];
    // A default takes all that follows it, commas included.
    const defaultAt = rest.findIndex(({ text }) => text.startsWith('default='));
    const flags = defaultAt < 0 ? rest : rest.slice(0, defaultAt);
    const fallback = defaultAt < 0 ? undefined : tag!.text.slice(tag!.text.indexOf('default=') + 'default='.length);
    const demands = lookup.demands || flags.some(({ text }) => text === 'required');
    const prefix = flags.find(({ text }) => text.startsWith('prefix='));
    const added = prefix ? [asText(sliceOf(prefix, 'prefix='.length, prefix.text.length))] : [];
    const prefixes = [...lookup.prefixes, ...added];
    const nested = field.fields();
    if (nested) declareFields(nested, { ...lookup, prefixes, demands }, frame);
    else if (prefix) useKeysUnder(frame, via, prefixes);
    if (nested || !name?.text) continue;
    const isKept = field.isPreset && !flags.some(({ text }) => text === 'overwrite');
    declare(frame, behind(lookup.prefixes, asText(name)), field.span, {
      via,
      requirement: lookup.isSure && demands && !field.isPreset && fallback === undefined ? 'required' : 'optional',
      fallback: fallback?.includes('$') ? undefined : fallback,
      // A blank satisfies `required`, and leaves the field at zero.
      constraint: { ...(!isKept && constraintOf(field, 'envconfig')), allowsEmpty: true },
      description: field.description,
    });
  }
}
