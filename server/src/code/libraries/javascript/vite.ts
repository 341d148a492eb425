// https://vite.dev/guide/api-javascript#loadenv
import { load } from '../../interpreter/effects.ts';
import { plainStringOf } from '../../interpreter/text.ts';
import { libraryOf } from '../standard.ts';
import { envFilesIn } from './dotenv.ts';

export const vite = libraryOf(
  {
    'vite.loadEnv': ({ args: [, folder], span }, frame) => {
      const isDefault = !folder || ['', '.', './'].includes(plainStringOf(folder) ?? '*');
      load(frame, span, 'vite', isDefault ? [] : envFilesIn(folder, span));
      return { kind: 'environment', options: { via: 'vite' } };
    },
  },
  {},
  [['loadEnv', 'vite']],
);
