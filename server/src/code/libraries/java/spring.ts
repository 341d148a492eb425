// https://docs.spring.io/spring-boot/reference/features/external-config.html
import type { Constraint, ValueType } from '../../../facts/constraint.ts';
import { guarded } from '../../interpreter/conditions.ts';
import { spanOf, type Frame } from '../../interpreter/frame.ts';
import { tested, withFallback } from '../../interpreter/guards.ts';
import { concatenate, literal, stringOf } from '../../interpreter/text.ts';
import { forced, UNKNOWN, type Arguments, type Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import {
  annotationsIn,
  bindField,
  useBoundKeys,
  itemsIn,
  readPlaceholders,
  readProperty,
  type Annotation,
} from './properties.ts';
import { conditionOfAnnotation, injectedField, injectedParameter, PROPERTY_CONDITION } from './property-switches.ts';
import { settingsFiles } from './settings-files.ts';

const via = 'spring';
const RESOLVERS = ['Environment', 'ConfigurableEnvironment', 'PropertyResolver', 'StandardEnvironment'];
/** Annotations whose strings may hold placeholders. */
const RESOLVED =
  /^(Value|Scheduled|FeignClient|CrossOrigin|PropertySource|ConditionalOnExpression|\w+(Listener|Mapping))$/;
const TYPES = new Map<string, ValueType>([
  ...['int', 'Int', 'Integer', 'long', 'Long'].map((name) => [name, 'integer'] as const),
  ...['double', 'Double', 'float', 'Float'].map((name) => [name, 'number'] as const),
  ...['boolean', 'Boolean'].map((name) => [name, 'boolean'] as const),
]);

export const spring: Library = {
  modules: RESOLVERS.map((name) => `org.springframework.core.env.${name}`),
  triggers: [
    ['springframework', '"${'],
    // Kotlin's two ways to write a `$`.
    ['springframework', '\\${'],
    ['springframework', '$$"'],
    ['springframework', '@Value'],
    ['springframework', 'ConfigurationProperties'],
    ['springframework', 'ConditionalOnProperty'],
    ['springframework', 'ConditionalOnBooleanProperty'],
    ['springframework.core.env'],
    ['environment.getProperty'],
    ['getEnvironment', 'getProperty'],
    ['getRequiredProperty'],
    ['resolvePlaceholders'],
    ['resolveRequiredPlaceholders'],
  ],
  settingsFiles,
  exposesEnv: ({ path }) => RESOLVERS.some((name) => path.endsWith(`.${name}()`)),
  call: (call, frame) => resolverMethod(call.method, call, frame),
  parameter: injectedParameter,
  field: injectedField,
  conditionOf: conditionOfAnnotation,
  class(object, home) {
    const annotations = annotationsIn(object);
    const conditions = annotations.filter(
      ({ name }) => /^(Profile|Lazy|Conditional\w*)$/.test(name) && !PROPERTY_CONDITION.test(name),
    );
    for (const annotation of annotations) {
      const { name, target, element } = annotation;
      const conditional = conditions.some((on) => on.target.start <= target.start && target.end <= on.target.end);
      const frame = { ...home, guard: conditional ? guarded(undefined) : undefined };
      const span = spanOf(target, frame);
      if (name === 'ConfigurationProperties')
        useBoundKeys(frame, via, stringOf(element('prefix', 'value')) ?? '', target);
      else if (PROPERTY_CONDITION.test(name)) {
        const prefix = element('prefix');
        for (const key of itemsIn(element('name', 'value'))) {
          tested(readProperty(frame, prefix ? concatenate([prefix, literal('.', span), key]) : key, span, { via }));
        }
      } else if (RESOLVED.test(name)) {
        const [, property] = /^\$\{([^{}:]*[a-z][^{}:]*)(:[^{}]*)?\}$/.exec(stringOf(element('value')) ?? '') ?? [];
        if (name === 'Value' && property) bindField({ property, field: target, type: object.term }, frame);
        const options = { via, constraint: constraintOf(annotation) };
        for (const text of annotation.elements().flatMap(itemsIn)) readPlaceholders(frame, text, span, options);
      }
    }
  },
};

function resolverMethod(method: string, { args, terms, span }: Arguments, frame: Frame): Value | undefined {
  const [key = UNKNOWN] = args;
  if (method === 'getRequiredProperty') return readProperty(frame, key, span, { via, insists: true });
  if (method === 'containsProperty') return tested(readProperty(frame, key, span, { via }));
  if (/^resolve(Required)?Placeholders$/.test(method)) {
    // The lenient one leaves a placeholder that it cannot resolve as it is.
    readPlaceholders(frame, key, span, method.includes('Required') ? { via } : { via, requirement: 'optional' });
  }
  // Kotlin's `environment[key]` calls `get`.
  if (method !== 'getProperty' && method !== 'get') return undefined;
  const last = terms?.at(-1);
  const endsInType = last && /(\.class|::class\.\w+)$/.test(span.parsed.text.slice(last.start, last.end));
  return withFallback(
    readProperty(frame, key, span, { via }),
    args.length > 1 && !endsInType ? args.at(-1) : undefined,
  );
}

const ASKS_RESOLVER = /^(get(Required)?Property|resolve(Required)?Placeholders)$/;
const OF_CONTEXT = /\.\s*(environment|getEnvironment\(\))\s*[!?]*\.\s*\w+\s*(<[\w?]+>)?\(\s*$/;

/** A call on `context.getEnvironment()`, where nothing tells the context's type. */
export function contextMethod(receiver: Value, method: string, call: Arguments, frame: Frame): Value | undefined {
  const { parsed, start } = call.span;
  if (!ASKS_RESOLVER.test(method) || !OF_CONTEXT.test(parsed.text.slice(Math.max(start - 200, 0), start)))
    return undefined;
  return ['object', 'environment'].includes(forced(receiver).kind) ? undefined : resolverMethod(method, call, frame);
}

/** The type applies where the whole value is one placeholder's. */
function constraintOf({ name, target, element }: Annotation): Constraint | undefined {
  const type = TYPES.get(target.type?.text ?? '');
  return name === 'Value' && type && /^\$\{[^{}]*\}$/.test(stringOf(element('value')) ?? '')
    ? { type, dialect: via }
    : undefined;
}
