/** A library or tool that reads keys with no line of the project's code. Each list is as `anyOf` takes it. */
export type Consumer = [
  /** The product, under whose name the keys are documented. */
  product: string,
  /**
   * What shows that it is in use: packages in lower case with `-` for `_`, and after a `/` the base names of its own
   * files, and after `image:` the end of an image's name. A package also stands for the modules below it.
   */
  shownBy: string,
  /** A whole prefix stands only where the library scans for it, or has too many names under it to list. */
  keys: string,
];

/** Each of the endings after each of the prefixes, as a list of keys. */
export function under(prefixes: string, endings: string): string {
  return prefixes
    .split(' ')
    .flatMap((prefix) => endings.split(/\s+/).map((ending) => prefix + ending))
    .join(' ');
}
