// PHP's own functions and superglobals: https://www.php.net/manual/en/
import { isOfRequest, isOfRequestInServer, mayBeOfRequest } from '../../../knowledge/request-names.ts';
import { callBack } from '../../interpreter/calls.ts';
import { define, pathsOf } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { derived, inspected, outcome, tested } from '../../interpreter/guards.ts';
import { filtered } from '../../interpreter/loops.ts';
import { valueAt } from '../../interpreter/members.ts';
import { collectionMethod } from '../../interpreter/methods.ts';
import { within } from '../../interpreter/operators.ts';
import { globalNamed } from '../../interpreter/outer-names.ts';
import { joined, parentOf, thisFile, thisFolder } from '../../interpreter/paths.ts';
import { read, type ReadOptions } from '../../interpreter/readings.ts';
import { isLiteral, literal, plainStringOf, sliceOf, spellingsOf } from '../../interpreter/text.ts';
import {
  constant,
  LISTING,
  NOTHING,
  UNKNOWN,
  type Call,
  type EnvironmentObject,
  type Text,
  type Value,
} from '../../interpreter/value.ts';
import { numberOf } from '../declared.ts';
import type { Library } from '../library.ts';
import { first, format, isNotThere, isThere, libraryOf, lower, startsWith, upper, type Builtin } from '../standard.ts';
import { returnedBy } from './returned-values.ts';

const MOST_PARENTS = 8;

/** The options of a read that may meet a request's data among the variables. */
export const withoutRequest = (options: ReadOptions = {}): ReadOptions => ({
  ...options,
  forName: (name) =>
    isOfRequest(name)
      ? undefined
      : mayBeOfRequest(name)
        ? { ...options, requirement: 'optional', provided: true }
        : options,
});

const environment = (): EnvironmentObject => ({ kind: 'environment', options: withoutRequest() });
const server = (): EnvironmentObject => ({
  kind: 'environment',
  options: { forName: (name) => (isOfRequestInServer(name) ? undefined : {}) },
});

/** Its second argument is no default. */
const getenv: Builtin = ({ args: [name], span }, frame) =>
  name ? read(frame, name, span, withoutRequest()) : environment();

const putenv: Builtin = ({ args: [setting = UNKNOWN] }, frame) => {
  for (const [head, ...rest] of spellingsOf(setting).spellings) {
    const at = head && isLiteral(head) ? head.text.indexOf('=') : -1;
    if (!head || !isLiteral(head)) define(frame, head);
    else if (at > 0) {
      const part = (from: number, to: number): Text => ({ kind: 'text', pieces: [sliceOf(head, from, to)] });
      define(frame, part(0, at), rest.length === 0 ? part(at + 1, head.text.length) : UNKNOWN);
    }
  }
  return UNKNOWN;
};

/** It makes something of an absent value too, such as 0 or false. */
const lenient =
  (position: number) =>
  ({ args }: Pick<Call, 'args'>): Value => {
    const value = args[position] ?? UNKNOWN;
    tested(value);
    return value.kind === 'variable' || value.kind === 'parameter' || value.kind === 'deferred'
      ? derived(value)
      : UNKNOWN;
  };

const require: Builtin = ({ args }, frame) => {
  const [only, ...others] = pathsOf(args[0]);
  if (!only || others.length > 0) return UNKNOWN;
  const beside = frame.module.parsed.file.replace(/[^/]*$/, only.path);
  return returnedBy(
    only.from === 'working-folder' && frame.run.surroundings.files.has(beside) ? beside : only.path,
    frame,
  );
};

function isDotEnv(path: Value | undefined): boolean {
  const last = path?.kind === 'text' ? path.pieces.at(-1) : undefined;
  return last !== undefined && (isLiteral(last) ? /(^|\/)\.env$/.test(last.text) : isDotEnv(last));
}

const enclosingClass = ({ scope }: Frame): Value => scope.lookup('this') ?? UNKNOWN;

const functions = libraryOf(
  {
    'getenv apache_getenv': getenv,
    putenv,
    filter_input: ({ args: [source = UNKNOWN, name = UNKNOWN], span }, frame) =>
      source.kind === 'environment' ? lenient(0)({ args: [valueAt(source, name, span, frame)] }) : UNKNOWN,
    'require require_once include include_once': require,
    isset: ({ args }) => (args.length === 1 ? tested(args[0]) : (args.map(tested), UNKNOWN)),
    'is_string is_numeric strlen': isThere,
    'empty is_null': isNotThere,
    'array_key_exists key_exists': ({ args: [key = UNKNOWN, holder = UNKNOWN], span }, frame) =>
      holder.kind === 'environment' ? tested(valueAt(holder, key, span, frame)) : inspected(key, undefined),
    in_array: ({ args: [value = UNKNOWN, collection = UNKNOWN] }) => within(value, collection),
    'str_starts_with strpos strncmp': startsWith,
    'str_contains str_ends_with is_dir': ({ args }) => inspected(args[0], false),
    // What the code asks of a `.env` that is there, it asks of the file that is being checked.
    'file_exists is_file is_readable': ({ args: [path] }) =>
      isDotEnv(path) ? outcome([], false, () => true) : inspected(path, false),
    preg_match: ({ args }) => inspected(args[1], false),
    'int integer float double bool boolean array intval floatval boolval filter_var json_decode': lenient(0),
    'max min round': ({ args }) => lenient(0)({ args: args.filter(({ kind }) => kind !== 'constant') }),
    'explode preg_split': lenient(1),
    'string strval trim ltrim rtrim realpath array_values array_unique': first,
    'strtoupper mb_strtoupper': upper,
    'strtolower mb_strtolower': lower,
    sprintf: format,
    'implode join': ({ args: [separator, parts], span }) =>
      parts?.kind === 'list' && !parts.open ? joined(parts.items, span, plainStringOf(separator)) : UNKNOWN,
    array_keys: (call, frame) => {
      const [holder = UNKNOWN] = call.args;
      return holder.kind === 'environment' ? LISTING : (collectionMethod(holder, 'keys', call, frame) ?? UNKNOWN);
    },
    array_map: ({ args: [callback = UNKNOWN, values = UNKNOWN], ...call }, frame) => {
      // A function can be named in a string.
      const name = callback.kind === 'text' ? plainStringOf(callback) : undefined;
      const named = name && (frame.scope.lookup(name) ?? globalNamed(name, call.span, frame));
      return collectionMethod(values, 'map', { ...call, args: [named || callback] }, frame) ?? UNKNOWN;
    },
    array_filter: (call, frame) => {
      const [values = UNKNOWN, test] = call.args;
      if (values.kind === 'list')
        return filtered(values.items, values.open === true, (item) =>
          test ? callBack(test, [item], call.span, frame) : item,
        );
      return collectionMethod(values, test ? 'filter' : 'compact', call, frame) ?? UNKNOWN;
    },
    array_merge: ({ args }) => args.find(({ kind }) => kind === 'environment') ?? UNKNOWN,
    count: ({ args: [values = UNKNOWN] }) => (values.kind === 'list' ? values : UNKNOWN),
    dirname: ({ args: [path, levels], span }) =>
      parentOf(path, span, Math.min(Math.max(numberOf(levels) ?? 1, 1), MOST_PARENTS)),
    getcwd: ({ span }) => literal('.', span),
  },
  {
    '$_ENV INPUT_ENV': environment,
    '$_SERVER INPUT_SERVER': server,
    __DIR__: thisFolder,
    __FILE__: thisFile,
    DIRECTORY_SEPARATOR: (_, span) => literal('/', span),
    self: enclosingClass,
    NULL: () => NOTHING,
    TRUE: () => constant(true),
    FALSE: () => constant(false),
  },
);

export const core: Library = { ...functions, exposesEnv: ({ path }) => path === 'getenv' };
