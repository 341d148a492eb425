import type { ValueType } from '../../../facts/constraint.ts';
import { readExpanded } from '../../interpreter/environment-methods.ts';
import { converted, derived, inspected, outcome, readingsOf } from '../../interpreter/guards.ts';
import { appended } from '../../interpreter/methods.ts';
import { joined } from '../../interpreter/paths.ts';
import { replaced } from '../../interpreter/text-methods.ts';
import { plainStringOf } from '../../interpreter/text.ts';
import { LISTING, listOf, UNKNOWN } from '../../interpreter/value.ts';
import {
  dirname,
  first,
  firstOrElse,
  format,
  getenv,
  joinPaths,
  libraryOf,
  lookupEnv,
  lower,
  setenv,
  startsWith,
  tolerates,
  upper,
  type Builtin,
} from '../standard.ts';

/** The value, and an error that is set where the variable is absent. */
const parsed =
  (type: ValueType): Builtin =>
  ({ args: [value = UNKNOWN, base], method }) => {
    const isDecimal = !/^Parse(Int|Uint)$/.test(method) || plainStringOf(base) === '10';
    return listOf([
      isDecimal ? converted(value, { type, dialect: 'go' }) : derived(value),
      outcome(readingsOf(value), true),
    ]);
  };

const changed =
  (change: Builtin): Builtin =>
  (call, frame) =>
    call.args[0]?.kind === 'variable' ? derived(call.args[0]) : change(call, frame);

export const standardLibrary = libraryOf({
  'os.Getenv': getenv,
  'os.LookupEnv syscall.Getenv': lookupEnv,
  'os.ExpandEnv': readExpanded,
  'os.Setenv syscall.Setenv': setenv,
  'os.Environ': () => LISTING,
  'strconv.Atoi strconv.ParseInt strconv.ParseUint': parsed('integer'),
  'strconv.ParseFloat': parsed('number'),
  'strconv.ParseBool': parsed('boolean'),
  'time.ParseDuration': parsed('duration'),
  'len string new strings.TrimSpace': first,
  'strings.ToUpper': changed(upper),
  'strings.ToLower': changed(lower),
  'strings.ReplaceAll strings.Replace': changed(({ args }) => replaced(args[0] ?? UNKNOWN, args[1], args[2])),
  'strings.Split strings.SplitN strings.Cut strings.Trim strings.TrimSuffix strings.TrimPrefix strings.TrimRight':
    changed(({ args: [value] }) => (value?.kind === 'listing' ? value : UNKNOWN)),
  'strings.Join': ({ args: [parts, separator], span }) =>
    parts?.kind === 'list' ? joined(parts.items, span, plainStringOf(separator)) : UNKNOWN,
  'strings.HasPrefix strings.CutPrefix': startsWith,
  'strings.EqualFold strings.Contains strings.HasSuffix': ({ args }) =>
    inspected(
      args.find(({ kind }) => kind === 'variable'),
      false,
    ),
  'fmt.Sprintf': format,
  'cmp.Or': firstOrElse,
  'slices.Contains flag.String flag.StringVar github.com/spf13/pflag.String github.com/spf13/pflag.StringVar':
    tolerates,
  append: ({ args: [list, ...items] }, frame) =>
    appended(list?.kind === 'list' ? list : { ...listOf([]), open: true }, items, frame),
  'path/filepath.Join path.Join': joinPaths,
  'path/filepath.Dir path.Dir': dirname,
});
