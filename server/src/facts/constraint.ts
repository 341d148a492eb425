export type ValueType =
  | 'string'
  | 'integer'
  | 'number'
  | 'boolean'
  | 'url'
  | 'email'
  | 'host'
  | 'ip'
  | 'port'
  | 'uuid'
  | 'duration'
  | 'json'
  | 'list'
  | 'enum';

/** What a value must be. Whatever envls cannot evaluate is left out, and so is not checked. */
export interface Constraint {
  type?: ValueType;
  /**
   * Whose spelling of the type applies, since they differ: a language (`javascript`, `python`, `go`, `rust`, `java`,
   * `ruby`), a library as `Read.via` names it, or one function (`parseInt`). With an unknown one the type is a hint only.
   */
  dialect?: string;
  /** The allowed values. */
  choices?: string[];
  anyCase?: boolean;
  /** A regular expression, searched for in the value; it carries its own anchors. */
  pattern?: string;
  patternFlags?: string;
  min?: number;
  max?: number;
  /** Bounds that the value may not equal. */
  above?: number;
  below?: number;
  minLength?: number;
  maxLength?: number;
  /** For a URL, without the colon. A driver may follow, as in `postgresql+asyncpg`. */
  protocols?: string[];
  /** A URL's host must be a domain name with a dot, so not `localhost` or an IP address. */
  needsDomain?: boolean;
  /** Whether an empty value is refused (`false`) or passes whatever the type (`true`). Unless given, the type decides. */
  allowsEmpty?: boolean;
  /** Why no value can pass, since the code is at fault. It follows the variable's name. */
  refusal?: string;
  /** Any text but the empty one becomes true. */
  takesAnyText?: boolean;
  existingFile?: boolean;
  secret?: boolean;
  strong?: boolean;
}
