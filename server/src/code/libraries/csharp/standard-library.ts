// Types of System are known with and without their namespace.
import { sourceOf } from '../../interpreter/frame.ts';
import { converted, derived, withFallback } from '../../interpreter/guards.ts';
import { equal } from '../../interpreter/operators.ts';
import { joined } from '../../interpreter/paths.ts';
import { read } from '../../interpreter/readings.ts';
import { concatenate, isLiteral, literal, plainStringOf, sliceOf, spellingsOf } from '../../interpreter/text.ts';
import { listOf, UNKNOWN } from '../../interpreter/value.ts';
import {
  demand,
  format,
  isNotThere,
  isThere,
  joinPaths,
  libraryOf,
  setenv,
  tolerates,
  type Builtin,
} from '../standard.ts';
import { widened } from './members.ts';
import { providersOf } from './providers.ts';

const inSystem = (paths: string): string => paths.replace(/\S+/g, '$& System.$&');
const ofString = (methods: string): string => methods.replace(/\S+/g, 'string.$& String.$& System.String.$&');
const ofNumbers = (method: string): string =>
  'int long short ushort uint ulong byte double float decimal bool Int32 Int64 Double Boolean Enum TimeSpan Guid'.replace(
    /\S+/g,
    `$&.${method}`,
  );

/** The second argument says where to look, on Windows, and is no fallback. */
const getVariable: Builtin = ({ args, named, span }, frame) => {
  const { hasUnseenVariables } = providersOf(frame.run.parsed.file, frame.run.surroundings.files);
  const name = args[0] ?? named.get('variable')?.value ?? UNKNOWN;
  return read(frame, name, span, hasUnseenVariables ? { provided: true } : {});
};

const expand: Builtin = ({ args: [text = UNKNOWN] }, frame) => {
  for (const piece of spellingsOf(text).spellings.flat().filter(isLiteral)) {
    for (const { 0: whole, index } of piece.text.matchAll(/%[A-Za-z_]\w*%/g)) {
      const name = sliceOf(piece, index + 1, index + whole.length - 1);
      // An absent one stays as it is written.
      read(frame, { kind: 'text', pieces: [name] }, name.span, { requirement: 'optional' });
    }
  }
  return UNKNOWN;
};

const nameOf: Builtin = ({ span }) => {
  const name = /\w*$/.exec(sourceOf(span))![0];
  return literal(name, widened({ ...span, start: span.end - name.length }));
};

/** A second argument may allow other spellings, such as hexadecimal. */
const parse =
  (type: 'integer' | 'boolean'): Builtin =>
  ({ args: [value = UNKNOWN, style] }) =>
    style ? derived(value) : converted(value, { type, dialect: 'csharp' });

/** `Convert` gives 0 or false for null. */
const convert =
  (type: 'integer' | 'boolean'): Builtin =>
  (call, frame) =>
    withFallback(parse(type)(call, frame), UNKNOWN);

const functions = libraryOf(
  {
    [inSystem('Environment.GetEnvironmentVariable')]: getVariable,
    [inSystem('Environment.GetEnvironmentVariables')]: () => ({ kind: 'environment', options: {} }),
    [inSystem('Environment.SetEnvironmentVariable')]: setenv,
    [inSystem('Environment.ExpandEnvironmentVariables')]: expand,
    nameof: nameOf,
    'List HashSet': ({ args: [items] }) =>
      items?.kind === 'list' ? items : { ...listOf([]), open: items !== undefined },
    'int.Parse long.Parse short.Parse Int32.Parse Int64.Parse': parse('integer'),
    'bool.Parse Boolean.Parse': parse('boolean'),
    [inSystem('Convert.ToInt32 Convert.ToInt64')]: convert('integer'),
    [inSystem('Convert.ToBoolean')]: convert('boolean'),
    [inSystem('Convert.ToString Convert.ToDouble Convert.ToDecimal Convert.ToInt16')]: tolerates,
    [`${ofNumbers('TryParse')} ${inSystem('Uri.TryCreate')} File.Exists Directory.Exists`]: isThere,
    [ofString('IsNullOrEmpty IsNullOrWhiteSpace')]: isNotThere,
    [ofString('Equals')]: ({ args: [left = UNKNOWN, right = UNKNOWN] }) => equal(left, right),
    [ofString('Format')]: format,
    [ofString('Concat')]: ({ args }) => concatenate(args),
    [ofString('Join')]: ({ args: [separator, ...parts], span }) => joined(parts, span, plainStringOf(separator)),
    'Path.Combine Path.Join System.IO.Path.Combine': joinPaths,
    [inSystem(
      'ArgumentNullException.ThrowIfNull ArgumentException.ThrowIfNullOrEmpty ArgumentException.ThrowIfNullOrWhiteSpace',
    )]: demand,
    // Ardalis.GuardClauses
    'Guard.Against.Null Guard.Against.NullOrEmpty Guard.Against.NullOrWhiteSpace': demand,
  },
  { [ofString('Empty')]: (_, span) => literal('', span) },
);

export const standardLibrary: typeof functions = {
  ...functions,
  exposesEnv: ({ path }) => path.endsWith('Environment.GetEnvironmentVariable'),
};
