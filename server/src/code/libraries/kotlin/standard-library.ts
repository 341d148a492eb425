// The functions that every Kotlin file sees. Those that stand for statements, such as `error`, are rewritten to them.
import type { Frame } from '../../interpreter/frame.ts';
import { listOf } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { demand, getenv, libraryOf, tolerates } from '../standard.ts';

export const isKotlin = ({ module }: Frame): boolean => /\.kts?$/.test(module.parsed.file);

export const standardLibrary: Library = {
  ...libraryOf({
    'require check requireNotNull checkNotNull': demand,
    'platform.posix.getenv': getenv,
    emptyList: () => listOf([]),
    'listOfNotNull setOfNotNull': tolerates,
  }),
  appliesTo: isKotlin,
};
