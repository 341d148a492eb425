// https://turborepo.com/docs/reference/run
import type { Word } from './shell-words.ts';

/** What one `turbo run` asks for. */
export interface TurboCommand {
  tasks: string[];
  filters: string[];
  isLoose: boolean;
}

const FILTER = /^(--filter|-F)$/;
const TAKES_VALUE = /^(--(filter|concurrency|env-mode|cache|cache-dir|log-order|output-logs|ui|cwd|team|token)|-F)$/;

export function turboCommandIn(words: readonly Word[]): TurboCommand | undefined {
  const all = words.map(({ text }) => text);
  const start = all.findIndex((word) => /^turbo(@.+)?$/.test(word));
  if (start < 0) return undefined;
  const end = all.indexOf('--', start);
  const own = all.slice(start + 1, end < 0 ? undefined : end).flatMap((word) => word.split(/(?<=^-[\w-]+)=/));
  const isValue = (at: number): boolean => TAKES_VALUE.test(own[at - 1] ?? '');
  const named = own.filter((word, at) => !word.startsWith('-') && !isValue(at));
  return {
    tasks: /^(run|watch)$/.test(named[0] ?? '') ? named.slice(1) : named,
    filters: own.filter((_, at) => FILTER.test(own[at - 1] ?? '')),
    isLoose: all.some((word) => /^((--env-mode|TURBO_ENV_MODE)=)?loose$/.test(word)),
  };
}
