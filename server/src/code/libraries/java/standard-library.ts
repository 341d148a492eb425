// Classes of java.lang, java.util and java.net are known by their simple names.
import { readByCall } from '../../interpreter/environment-methods.ts';
import { converted, derived, tested } from '../../interpreter/guards.ts';
import { equal } from '../../interpreter/operators.ts';
import { joined } from '../../interpreter/paths.ts';
import { plainStringOf } from '../../interpreter/text.ts';
import { UNKNOWN } from '../../interpreter/value.ts';
import {
  conversion,
  demand,
  first,
  firstOrElse,
  format,
  isNotThere,
  isThere,
  libraryOf,
  list,
  tolerates,
} from '../standard.ts';

const LANG = 'org.apache.commons.lang3.StringUtils';
const SPRING = 'org.springframework.util';
const GUAVA = 'com.google.common.base';

export const standardLibrary = libraryOf({
  'System.getenv java.lang.System.getenv': (call, frame) =>
    call.args.length > 0 ? readByCall(call, frame) : { kind: 'environment', options: {} },
  'Integer.parseInt Integer.valueOf Long.parseLong Long.valueOf': ({ args: [value = UNKNOWN, radix] }) =>
    radix ? derived(value) : converted(value, { type: 'integer', dialect: 'java' }),
  'Double.parseDouble Double.valueOf Float.parseFloat': conversion('number', 'java'),
  // Anything but "true", null included, is false.
  'Boolean.parseBoolean Boolean.valueOf': isThere,
  'Optional.ofNullable': ({ args: [value = UNKNOWN] }) => {
    tested(value);
    return value;
  },
  'HashMap TreeMap Map.copyOf Collections.unmodifiableMap String.valueOf': first,
  'List.of Set.of Arrays.asList Arrays.stream stream.Stream.of': list,
  'String.format': format,
  'String.join': ({ args: [separator, ...parts], span }) => joined(parts, span, plainStringOf(separator)),
  [`System.getProperty ${GUAVA}.Strings.nullToEmpty ${LANG}.defaultString ${LANG}.trimToNull ${LANG}.trimToEmpty`]:
    tolerates,
  [`${GUAVA}.MoreObjects.firstNonNull org.apache.commons.lang3.ObjectUtils.defaultIfNull ${LANG}.firstNonBlank`]:
    firstOrElse,
  'Objects.equals': ({ args: [left = UNKNOWN, right = UNKNOWN] }) => equal(left, right),
  [`Objects.requireNonNull Optional.of ${GUAVA}.Preconditions.checkNotNull ${SPRING}.Assert.hasText ${SPRING}.Assert.notNull`]:
    demand,
  [`Objects.requireNonNullElse Objects.requireNonNullElseGet Objects.toString ${LANG}.defaultIfBlank ${LANG}.defaultIfEmpty`]:
    firstOrElse,
  [`Objects.isNull ${LANG}.isBlank ${LANG}.isEmpty ${GUAVA}.Strings.isNullOrEmpty`]: isNotThere,
  [`Objects.nonNull ${LANG}.isNotBlank ${LANG}.isNotEmpty ${SPRING}.StringUtils.hasText ${SPRING}.StringUtils.hasLength`]:
    isThere,
});
