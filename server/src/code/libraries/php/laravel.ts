// `config('services.mail.key')` takes a member of what config/services.php returns: https://laravel.com/docs/12.x/configuration
import { CONFIGURATION_FOLDERS, LARAVEL_PACKAGE } from '../../../knowledge/laravel.ts';
import { joinPath } from '../../../text/path.ts';
import { leaveUnless } from '../../interpreter/flow.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { negated, tested } from '../../interpreter/guards.ts';
import { memberAtPath } from '../../interpreter/settings.ts';
import { plainStringOf } from '../../interpreter/text.ts';
import { UNKNOWN, type Native, type Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { demand, isNotThere, isThere, libraryOf, type Builtin } from '../standard.ts';
import { dependsOn, packagesAround } from './composer.ts';
import { returnedBy } from './returned-values.ts';

const GETTERS = ['get', 'string', 'integer', 'float', 'boolean', 'array', 'collection', 'has'];
const REPOSITORIES = [
  'Config',
  'Illuminate\\Support\\Facades.Config',
  'Illuminate\\Config.Repository',
  'Illuminate\\Contracts\\Config.Repository',
];

/** Its members are the files and folders in one of the configuration's folders. */
const folderAt = (path: string): Native => ({
  kind: 'native',
  member(name, _, frame) {
    const { files } = frame.run.surroundings;
    const places = packagesAround(frame.module.parsed.file, files).flatMap((home) =>
      CONFIGURATION_FOLDERS.map((folder) => joinPath(home, folder, path, name)),
    );
    const stem = places.find((place) => files.has(`${place}.php`));
    if (stem !== undefined) return returnedBy(`${stem}.php`, frame);
    return places.some((place) => files.filesIn(place).length > 0) ? folderAt(joinPath(path, name)) : UNKNOWN;
  },
});

const configuration = folderAt('');

function settingAt([path, fallback]: Value[], frame: Frame): Value {
  const value = memberAtPath(configuration, path, frame);
  // The default serves only where the key is not there at all, but it shows that the code expects no value.
  if (fallback) tested(value);
  return value;
}

const repository: Native = {
  kind: 'native',
  member: (name, span, frame) =>
    GETTERS.includes(name)
      ? { kind: 'native', call: (_, { args }, caller) => settingAt(args, caller) }
      : memberAtPath(configuration, { kind: 'text', pieces: [{ text: name, span }] }, frame),
  // A parameter's declared type.
  call: () => repository,
};

const config: Builtin = ({ args }, frame) => (args.length === 0 ? repository : settingAt(args, frame));

const functions = libraryOf(
  {
    'config Illuminate\\Container\\Attributes.Config': config,
    // The container, which gives an instance of a class.
    'app resolve': ({ args: [wanted = UNKNOWN] }) =>
      wanted.kind === 'object' || wanted.kind === 'native'
        ? wanted
        : plainStringOf(wanted) === 'config'
          ? repository
          : UNKNOWN,
    filled: isThere,
    blank: isNotThere,
    throw_unless: demand,
    throw_if: (call, frame) => demand({ ...call, args: [negated(call.args[0])] }, frame),
    abort_unless: ({ args: [condition = UNKNOWN] }, frame) => leaveUnless(condition, frame),
    abort_if: ({ args }, frame) => leaveUnless(negated(args[0]), frame),
  },
  { [REPOSITORIES.join(' ')]: () => repository },
);

/** Other projects have a `config()` or a `Config` of their own. */
export const laravel: Library = {
  ...functions,
  appliesTo: (frame) => dependsOn(LARAVEL_PACKAGE, frame.module.parsed.file, frame),
};
