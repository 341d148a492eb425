// https://github.com/cdimascio/dotenv-java#usage
import { load } from '../../interpreter/effects.ts';
import { joined } from '../../interpreter/paths.ts';
import { literal } from '../../interpreter/text.ts';
import type { Library } from '../library.ts';

const via = 'dotenv-java';

export const dotenvJava: Library = {
  modules: ['io.github.cdimascio.dotenv.Dotenv', 'io.github.cdimascio.dotenv.DotenvBuilder'],
  triggers: [['cdimascio']],
  call({ method, isType, earlier, span }, frame) {
    if (method === 'load') {
      const [folder, file] = ['directory', 'filename'].map(
        (name) => earlier.findLast((call) => call.method === name)?.args[0],
      );
      load(frame, span, via, folder ? [joined([folder, file ?? literal('.env', span)], span)] : file ? [file] : []);
    }
    return method === 'load' || (isType && method === 'Dotenv') ? { kind: 'environment', options: { via } } : undefined;
  },
};
