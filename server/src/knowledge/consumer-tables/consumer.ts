/** A library or tool that reads keys with no line of the project's code. Each list is as `anyOf` takes it. */
export type Consumer = [
  /** The product, under whose name the keys are documented. */
  product: string,
  /**
   * What shows that it is in use: packages in lower case with `-` for `_`, and after a `/` the base names of its own
   * files. A package also stands for the modules below it.
   */
  shownBy: string,
  keys: string,
];
