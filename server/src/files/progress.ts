export interface Progress {
  /** Files read so far, of those found so far. Once they are equal, the code is being analysed. */
  done: number;
  total: number;
}
