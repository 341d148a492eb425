// A class that class-transformer fills from the environment: https://github.com/typestack/class-validator#validation-decorators
import { useImplicitly } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { readingsOf } from '../../interpreter/guards.ts';
import { basesOf, fieldsOf, type Field } from '../../interpreter/objects.ts';
import { stringOf } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type Call, type RecordEntry, type Value } from '../../interpreter/value.ts';
import { booleanOf, numberOf, optionOf } from '../declared.ts';
import type { Library } from '../library.ts';
import * as step from './schema-steps.ts';
import { constrained, loosened, optional, unchecked, type Schema } from './schema.ts';
import { declareKey } from './validation.ts';

const via = 'class-validator';
const MODULES = [via, 'class-transformer'];
const DEEPEST_BASE = 8;

const DECORATORS = step.stepsOf({
  'IsInt IsNumber': (schema, { method }) => constrained(schema, { type: method === 'IsInt' ? 'integer' : 'number' }),
  IsPort: step.typed('port'),
  'IsBoolean IsBooleanString': step.typed('boolean'),
  IsUrl: step.typed('url'),
  IsEmail: (schema, { args }) => (args.length > 0 ? schema : constrained(schema, { type: 'email' })),
  IsUUID: step.typed('uuid'),
  IsIP: step.typed('ip'),
  IsJSON: step.typed('json'),
  'IsEnum IsIn': step.oneOf,
  IsNotEmpty: step.checks({ allowsEmpty: false }),
  Min: (schema, { args }) => constrained(schema, { min: numberOf(args[0]) }),
  Max: (schema, { args }) => constrained(schema, { max: numberOf(args[0]) }),
  IsPositive: step.checks({ min: 0 }),
  MinLength: (schema, { args }) => constrained(schema, { minLength: numberOf(args[0]) }),
  MaxLength: (schema, { args }) => constrained(schema, { maxLength: numberOf(args[0]) }),
  Length: (schema, { args }) => constrained(schema, { minLength: numberOf(args[0]), maxLength: numberOf(args[1]) }),
  Matches: step.matches,
  Contains: step.includes,
});

/** These accept an absent value, or check nothing. */
const LENIENT = /^(Allow|IsEmpty|IsNotIn|NotEquals|Validate|ValidateNested|Type|Expose|Exclude)$/;

function schemaOf(field: Field, decorators: (Call | undefined)[]): Schema {
  const calls = decorators.filter((call) => call !== undefined);
  const has = (pattern: RegExp): boolean => calls.some(({ method }) => pattern.test(method));
  const requirement = calls.every(({ method }) => LENIENT.test(method)) ? 'optional' : 'required';
  let schema = step.folded({ requirement, constraint: { dialect: via } }, calls, DECORATORS);
  const initial = field.value();
  if (initial) schema = step.defaulted(schema, initial);
  // Implicit conversion makes every text that is not blank `true`.
  if (field.typeText.includes('boolean') || calls.some(({ args }) => optionOf(args.at(-1), 'each')))
    schema = unchecked(schema);
  const isGrouped = calls.some(({ args }) => optionOf(args.at(-1), 'groups'));
  if (calls.length < decorators.length || isGrouped || has(/^(ValidateIf|Transform)$/)) return loosened(schema);
  return has(/^IsOptional$/) ? optional(schema) : schema;
}

/** The fields of a class and its bases, with `undefined` for those that cannot be seen. */
function allFieldsOf(type: Value, depth = 0): (Field | undefined)[] {
  if (type.kind !== 'object' || depth > DEEPEST_BASE) return [undefined];
  return [...basesOf(type).flatMap((base) => allFieldsOf(forced(base), depth + 1)), ...fieldsOf(type)];
}

function fill({ args: [type], span }: Call, frame: Frame): Value {
  const fields = allFieldsOf(forced(type));
  if (fields.includes(undefined)) useImplicitly(frame, { via, prefix: '' });
  const entries = new Map<string, RecordEntry>();
  for (const field of new Map(fields.map((own) => [own?.name, own])).values()) {
    if (!field) continue;
    const decorators = field.annotations().map((annotation) => step.chainOf(forced(annotation), MODULES)[0]);
    const alias = optionOf(decorators.find((call) => call?.method === 'Expose')?.args[0], 'name');
    const key = alias && stringOf(alias) !== undefined ? alias : field.key;
    const readings = declareKey(key, schemaOf(field, decorators), { via, frame, span, renames: key === alias });
    entries.set(field.name, { key: field.key, value: { kind: 'variable', readings, form: 'opaque' } });
  }
  return { kind: 'record', entries, spreads: [] };
}

export const classValidator: Library = {
  modules: MODULES,
  call(call, frame) {
    const { method, args } = call;
    const [first, second] = args;
    if (/^plainTo(Class|Instance)$/.test(method)) {
      const parts = second?.kind === 'record' ? second.spreads : [second];
      return parts.some((part) => part?.kind === 'environment') ? fill(call, frame) : UNKNOWN;
    }
    if (!method.startsWith('validate') || first?.kind !== 'record') return undefined;
    if (['skipMissingProperties', 'skipUndefinedProperties'].some((name) => booleanOf(optionOf(second, name)))) {
      const readings = [...first.entries.values()].flatMap(({ value }) => readingsOf(value));
      for (const { options } of readings) options.requirement = 'optional';
    }
    return UNKNOWN;
  },
};
