// What a type annotation says of a value, as pydantic reads it: https://docs.pydantic.dev/latest/api/standard_library_types/
import type { Constraint } from '../../../facts/constraint.ts';
import { evaluate } from '../../interpreter/evaluate.ts';
import { textOf, type Frame } from '../../interpreter/frame.ts';
import { basesOf, fieldsOf } from '../../interpreter/objects.ts';
import { stringOf } from '../../interpreter/text.ts';
import { forced, type ObjectValue, type Value } from '../../interpreter/value.ts';
import { unwrapped, type Term } from '../../syntax/term.ts';

export interface TypeHint {
  constraint: Constraint;
  /** What follows the type in `Annotated[…]`. */
  metadata: Value[];
  allowsNone?: boolean;
  /** It is a `ClassVar`, and so no field. */
  isShared?: boolean;
  /** A class of the project, other than an enum. */
  model?: ObjectValue;
  /** The names of an enum's members. */
  memberNames?: string[];
  /** Its value may be given in parts, under longer names. */
  hasParts?: boolean;
}

const TYPES = new Map<string, Constraint>(
  Object.entries<Constraint>({
    'str StrictStr constr': { type: 'string' },
    'SecretStr SecretBytes': { type: 'string', secret: true },
    'int conint': { type: 'integer' },
    PositiveInt: { type: 'integer', min: 1 },
    NonNegativeInt: { type: 'integer', min: 0 },
    NegativeInt: { type: 'integer', max: -1 },
    'float Decimal confloat': { type: 'number' },
    PositiveFloat: { type: 'number', above: 0 },
    NonNegativeFloat: { type: 'number', min: 0 },
    bool: { type: 'boolean' },
    'AnyUrl KafkaDsn NatsDsn': { type: 'url' },
    PostgresDsn: { type: 'url', protocols: ['postgres', 'postgresql'] },
    RedisDsn: { type: 'url', protocols: ['redis', 'rediss'] },
    MongoDsn: { type: 'url', protocols: ['mongodb'] },
    MySQLDsn: { type: 'url', protocols: ['mysql'] },
    MariaDBDsn: { type: 'url', protocols: ['mariadb'] },
    AmqpDsn: { type: 'url', protocols: ['amqp', 'amqps'] },
    'HttpUrl AnyHttpUrl': { type: 'url', protocols: ['http', 'https'] },
    EmailStr: { type: 'email' },
    'UUID UUID4': { type: 'uuid' },
    'IPvAnyAddress IPv4Address IPv6Address': { type: 'ip' },
    'Json list List set Set frozenset tuple Tuple Sequence dict Dict Mapping': { type: 'json' },
  }).flatMap(([names, constraint]) => names.split(' ').map((name) => [name, constraint] as const)),
);

/** The last name of `typing.Optional`, `Optional[int]` or `conint(gt=0)`. */
export function lastNameOf(term: Term | undefined): string {
  const bare = term && unwrapped(term);
  if (bare?.kind === 'index' || bare?.kind === 'call') return lastNameOf(bare.target);
  return (bare?.name ?? bare)?.text ?? '';
}

function argumentsOf({ key, items = [], inner = [] }: Term): Term[] {
  return [...(key ? [key] : []), ...items, ...inner].sort((a, b) => a.start - b.start);
}

export function annotationOf(written: Term | undefined, frame: Frame): TypeHint {
  const term = written && unwrapped(written);
  if (!term) return { constraint: {}, metadata: [] };
  if (term.kind === 'binary') return unionOf([term.left!, term.right!], frame);
  const name = lastNameOf(term);
  const given = term.kind === 'index' ? argumentsOf(term) : [];
  switch (name) {
    case 'ClassVar':
      return { constraint: {}, metadata: [], isShared: true };
    case 'Final':
      return annotationOf(given[0], frame);
    case 'Optional':
      return { ...annotationOf(given[0], frame), allowsNone: true };
    case 'Union':
      return unionOf(given, frame);
    case 'Annotated': {
      const inner = annotationOf(given[0], frame);
      return { ...inner, metadata: [...inner.metadata, ...given.slice(1).map((item) => evaluate(item, frame))] };
    }
    case 'Literal':
      return { constraint: oneOf(given.map((item) => evaluate(item, frame))), metadata: [] };
  }
  const constraint = TYPES.get(name);
  if (constraint) return { constraint, metadata: [], hasParts: constraint.type === 'json' };
  const type = term.kind === 'name' || term.kind === 'member' ? forced(evaluate(term, frame)) : undefined;
  if (type?.kind !== 'object') return { constraint: {}, metadata: [], hasParts: true };
  if (!isEnum(type)) return { constraint: {}, metadata: [], model: type };
  return { constraint: membersOf(type), metadata: [], memberNames: fieldsOf(type).map((member) => member.name) };
}

function unionOf(options: Term[], frame: Frame): TypeHint {
  const types = options.filter((option) => textOf(option, frame) !== 'None');
  const each = types.map((type) => annotationOf(type, frame));
  const allowsNone = types.length < options.length || each.some((type) => type.allowsNone);
  const hasParts = each.some((type) => type.hasParts || type.model);
  return { ...(each.length === 1 ? each[0]! : { constraint: {}, metadata: [], hasParts }), allowsNone };
}

function oneOf(values: (Value | undefined)[]): Constraint {
  const choices = values.map((value) => (forced(value).kind === 'text' ? stringOf(value) : undefined));
  return choices.length > 0 && choices.every((choice) => choice !== undefined) ? { type: 'enum', choices } : {};
}

const isEnum = ({ term }: ObjectValue): boolean => term.bases?.some((base) => /Enum$/.test(lastNameOf(base))) === true;

function membersOf(type: ObjectValue): Constraint {
  // `_missing_`, or a base of the project's own, may accept other spellings.
  const isLenient = type.members.has('_missing_') || basesOf(type).some((base) => forced(base).kind === 'object');
  return isLenient ? {} : oneOf(fieldsOf(type).map((member) => member.value()));
}
