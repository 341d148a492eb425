// https://github.com/cdimascio/dotenv-java#usage
import { load } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { joined } from '../../interpreter/paths.ts';
import { literal } from '../../interpreter/text.ts';
import type { Span, Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';

const via = 'dotenv-java';

export const dotenvJava: Library = {
  modules: ['io.github.cdimascio.dotenv.Dotenv', 'io.github.cdimascio.dotenv.DotenvBuilder'],
  triggers: [['cdimascio']],
  call({ method, isType, earlier, span }, frame) {
    if (method === 'load')
      return loadedDotenv((name) => earlier.findLast((call) => call.method === name)?.args[0], span, frame);
    return isType && method === 'Dotenv' ? { kind: 'environment', options: { via } } : undefined;
  },
};

export function loadedDotenv(optionNamed: (name: string) => Value | undefined, span: Span, frame: Frame): Value {
  const [folder, file] = ['directory', 'filename'].map(optionNamed);
  load(frame, span, via, folder ? [joined([folder, file ?? literal('.env', span)], span)] : file ? [file] : []);
  return { kind: 'environment', options: { via } };
}
