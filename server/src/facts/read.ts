import type { Place } from '../text/position.ts';
import type { Constraint } from './constraint.ts';

/** `production`: required there, with a default for development. */
export type Requirement = 'required' | 'production' | 'optional';

/**
 * `relaxed` ignores case and the separators `.`, `-` and `_`, as Spring and Quarkus do. `sections` ignores case and
 * takes `:` for `__`, as .NET does; code then writes the name with colons.
 */
export type Matching = 'exact' | 'any-case' | 'relaxed' | 'sections';

/** Where a name is written, and so how a rename changes it. */
export type Spelling =
  /** The text at `place` is the name without `prefix` and `suffix`, which the code adds. It may also upper-case it. */
  | { kind: 'text'; place: Place; prefix?: string; suffix?: string; inLowerCase?: boolean }
  /** The name is also a local one: `OLD` becomes `NEW`, the separator, then `OLD`. */
  | { kind: 'shorthand'; place: Place; separator: string }
  /** No edit of the name keeps the program working. The reason completes "cannot be renamed, because …". */
  | { kind: 'fixed'; reason: string };

/** A key of a record, a field of a class or a constant of a module that holds a variable's value. The range is its name. */
export interface Member extends Place {
  /** Equal for the same member. Several variables share one where a class is nested under several prefixes. */
  id: string;
  /** As the code writes it. */
  name: string;
  kind: 'key' | 'field' | 'constant';
  /** The variable's name is made from the member's, as with a schema's key, so a rename must change both. */
  givesName?: boolean;
  /** All code that uses it names its file, as Laravel's `config('mail.host')` does, and so is among that file's users. */
  isAskedForByFile?: boolean;
  /** The field of the class around it that gives the variable's name its prefix. */
  through?: string;
  /** The names of the members, classes, functions and module around it, the innermost first. */
  holders: string[];
}

/** Code, or a file that interpolates, asks for a name. The range is the name itself. */
export interface Read extends Place {
  name: string;
  /** What the code at the read asks for, if a program gets there. `Index.requirementOf` has the verdict. */
  requirement: Requirement;
  /** The source file whose interpretation found it, where one did. A list of names may lie in another. */
  foundIn?: string;
  /** `direct`, `helper`, `shell`, `reference` (in an env file's value), `interpolation`, `schema`, or a library. */
  via: string;
  /** The environment object, where a bundler treats them apart: `process.env`, `import.meta.env`, `$env/static/public`. */
  accessor?: string;
  /** A schema declares it, which outranks a plain read of the same name. */
  declared?: boolean;
  /** The program stops where the name is absent, and does not go on with an empty value. */
  fatal?: boolean;
  /** Exact unless given. */
  matching?: Matching;
  /** Other names, any of which satisfies this read. */
  alternatives?: string[];
  /** Names that make it unnecessary, though their values have another form: a whole model as JSON, or an override. */
  unlessSet?: string[];
  /** The library has a value from a source of its own, such as decouple's settings.ini or a Worker's secret store. */
  provided?: boolean;
  /** It fails for a name that a schema leaves optional, so the schema does not decide its need. */
  outranksSchema?: boolean;
  /** The library has no way to require it and leaves its member empty, so the uses of that member say who needs it. */
  isLeftToUses?: boolean;
  /** The literal that the code falls back on. It may be a secret. */
  fallback?: string;
  /** It takes `true`, `false`, `null` and `empty`, also in parentheses, for those values, as Laravel's `env()` does. */
  takesWords?: boolean;
  /** The fallback is for an unset variable alone, as with `??`, and the file never tests the value. So a blank is used. */
  keepsBlank?: boolean;
  constraint?: Constraint;
  description?: string;
  example?: string;
  deprecated?: boolean;
  /** The key in a framework's settings file whose whole value it is, as `pay.url` in `pay.url=${PAY_URL}`. */
  property?: string;
  /** The members that its value is put in, from which other code takes it. */
  members?: Member[];
  /** The text at the read's own place unless given. */
  spelling?: Spelling;
}

/** A read whose name is computed. Its fixed parts, unless both are empty, count as a use of the keys that match. */
export interface DynamicRead extends Place {
  prefix: string;
  suffix: string;
  via: string;
}

/** A library may consume these keys, so they are not unused, though nothing reads them by name. */
export type ImplicitUse = { file: string; via: string; matching?: Matching } & (
  | { name: string }
  /** An empty prefix matches every key. */
  | { prefix: string }
);

/** A file asks for env files to be loaded. */
export interface Load extends Place {
  /** The package or flag that loads: `dotenv`, `dotenv-expand`, `dotenv-safe`, `python-dotenv`, `godotenv`, `viper`… */
  library: string;
  /** Empty where the library's default applies. */
  paths: LoadedPath[];
  /** A run loads just one file: one of these paths, or that of another branch of the same condition. */
  isChoice?: boolean;
  /** Which of its paths gives the value of a key that several have. Given only where the library takes a list. */
  winner?: 'first' | 'last';
  /** It hands the keys to its caller, and leaves the process's own variables as they are. */
  leavesEnvironment?: boolean;
  /** The class that it fills refuses any key but these names, and those under these prefixes. */
  takesOnly?: { className: string; names: string[]; prefixes: string[]; matching: Matching };
  /** Every key of this template is required (dotenv-safe). */
  template?: { path: LoadedPath; allowEmpty: boolean };
}

export interface LoadedPath {
  /** A part that cannot be worked out is `*`, as in `.env.*`. */
  path: string;
  /** What the path is relative to: the workspace's root, or the unknown folder that the program is started in. */
  from: 'root' | 'working-folder';
}

export function strictest(requirements: readonly Requirement[]): Requirement {
  return (['required', 'production'] as const).find((level) => requirements.includes(level)) ?? 'optional';
}
