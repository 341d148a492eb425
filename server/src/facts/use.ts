import type { Place } from '../text/position.ts';
import type { Member, Read } from './read.ts';

/**
 * Code takes a variable's value from a settings object, as in `env.DB_URL`, `settings.db_url` or `config.get('db.url')`.
 * The range is the member's name alone: inside the quotes of a string, and the last part of a path.
 */
export interface Use extends Place {
  /** The variable's. */
  name: string;
  /** Where the object is filled. */
  read: Read;
  /** One of the read's. The text at the range is its name. */
  member: Member;
  /** Given where the name is also a local one. To rename it, `OLD` becomes `NEW`, this separator, then `OLD`. */
  shorthand?: string;
  /** It stands in a string. */
  isQuoted?: boolean;
  /** The code gives the member a value here, as a test does. */
  isWrite?: boolean;
}

/** A place that may be a use of the member, though envls cannot tell. */
export interface DoubtfulUse extends Place {
  member: Member;
  /**
   * `unresolved`: it names the member, of an object that could not be worked out.
   * `computed`: it takes a member from the settings object by a key that is computed.
   */
  doubt: 'unresolved' | 'computed';
}
