// https://github.com/cdimascio/dotenv-kotlin. Its `dotenv { … }` sets dotenv-java up.
import { evaluate } from '../../interpreter/evaluate.ts';
import { frameIn } from '../../interpreter/frame.ts';
import type { Value } from '../../interpreter/value.ts';
import { loadedDotenv } from '../java/dotenv-java.ts';
import type { Library } from '../library.ts';

export const dotenvKotlin: Library = {
  modules: ['io.github.cdimascio.dotenv.dotenv'],
  call({ method, args: [block], span }, frame) {
    const optionNamed = (name: string): Value | undefined => {
      if (block?.kind !== 'function') return undefined;
      const set = block.term.body?.value?.inner?.findLast(({ left }) => (left?.name ?? left)?.text === name);
      return set && evaluate(set.right, { ...frameIn(block.module, block.scope), isReported: false });
    };
    return method === 'dotenv' ? loadedDotenv(optionNamed, span, frame) : undefined;
  },
};
