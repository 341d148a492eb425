import type { Term } from './term.ts';

/** A file to parse. */
export interface ParseOrder {
  file: string;
  firstLine: string;
  text: string;
}

/** The terms, or why there are none. */
export type ParseResult = { terms: Term[] } | { limit: string } | { failure: string };

/** Parses on another thread, while this one scans and interprets. It gives the same terms, only sooner. */
export interface ParserElsewhere {
  /** False until it can answer, and the caller parses for itself meanwhile. */
  readonly isReady: boolean;
  /** This file will be asked for. */
  expect(order: ParseOrder): void;
  /** Waits for the result. Undefined where the thread has stopped. */
  resultOf(order: ParseOrder): ParseResult | undefined;
  stop(): void;
}
