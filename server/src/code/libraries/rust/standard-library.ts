// A macro `name!` is known here as `name_`.
import { callBack } from '../../interpreter/calls.ts';
import { inspected, tested } from '../../interpreter/guards.ts';
import { read } from '../../interpreter/readings.ts';
import { concatenate } from '../../interpreter/text.ts';
import { LISTING, UNKNOWN } from '../../interpreter/value.ts';
import { demand, first, format, getenv, libraryOf, setenv } from '../standard.ts';

export const standardLibrary = libraryOf({
  'std.env.var': getenv,
  // It gives an option, and `?` only passes that on.
  'std.env.var_os': (call, frame) => {
    const value = getenv(call, frame);
    tested(value);
    return value;
  },
  matches_: ({ args }) => inspected(args[0], undefined),
  'option_env_ std.option_env_': ({ args: [name = UNKNOWN], span }, frame) =>
    read(frame, name, span, { requirement: 'optional' }),
  'env_ std.env_ core.env_': ({ args: [name = UNKNOWN], span }, frame) =>
    read(frame, name, span, { insists: true, accessor: 'env!' }),
  'std.env.set_var': setenv,
  'std.env.vars std.env.vars_os': () => LISTING,
  'Some Ok String.from Box.new std.sync.Arc.new std.path.Path.new std.path.PathBuf.from': first,
  'std.sync.LazyLock.new once_cell.sync.Lazy.new': ({ args, span }, frame) => callBack(args[0], [], span, frame),
  format_: format,
  concat_: ({ args }) => concatenate(args),
  'assert_ ensure_': demand,
});
