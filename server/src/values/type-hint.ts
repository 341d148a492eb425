import type { Constraint, ValueType } from '../facts/constraint.ts';
import type { Read } from '../facts/read.ts';
import type { Variable } from '../model/index.ts';
import { nameKind, wordsOf } from '../secrets/names.ts';

export interface TypeHint {
  type: ValueType;
  /** `name` is a guess, and no ground for an error. */
  from: 'schema' | 'code' | 'name' | 'nothing';
  /** What the schema or the conversion asks for, where there is one. */
  constraint?: Constraint;
}

const TYPE_BY_LAST_WORD = new Map<string, ValueType>(
  Object.entries({
    url: 'URL URI DSN',
    port: 'PORT',
    host: 'HOST HOSTNAME',
    ip: 'IP',
    email: 'EMAIL',
    uuid: 'UUID',
    json: 'JSON',
    boolean: 'ENABLED DISABLED',
    integer: 'COUNT RETRIES WORKERS ATTEMPTS CONCURRENCY MS SECONDS',
  }).flatMap(([type, words]) => words.split(' ').map((word) => [word, type as ValueType] as const)),
);

function typeSuggestedBy(name: string): ValueType | undefined {
  const words = wordsOf(name);
  if (/^(FILE|PATH|DIR)$/.test(words.at(-1) ?? '')) return undefined;
  if (words.length > 1 && /^(ENABLE|DISABLE|IS|USE|SKIP)$/.test(words[0]!)) return 'boolean';
  return ['plain', 'related'].includes(nameKind(name)) ? TYPE_BY_LAST_WORD.get(words.at(-1) ?? '') : undefined;
}

/** A schema's word first, then the code's own conversion, then the name. */
export function typeHintOf({ name, reads }: Pick<Variable, 'name' | 'reads'>): TypeHint {
  const isTyped = ({ constraint }: Read): boolean => Boolean(constraint?.type ?? constraint?.choices);
  const typed = reads.filter(isTyped);
  const read = typed.find(({ declared }) => declared) ?? typed[0];
  if (read?.constraint) {
    const { constraint, declared } = read;
    const isText = (constraint.type ?? 'string') === 'string';
    const type = constraint.choices && isText ? 'enum' : constraint.type!;
    return { type, from: declared ? 'schema' : 'code', constraint };
  }
  const type = typeSuggestedBy(name);
  const constraint = reads.find((other) => other.constraint)?.constraint;
  return { type: type ?? 'string', from: type ? 'name' : 'nothing', ...(constraint && { constraint }) };
}
