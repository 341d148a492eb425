// https://pkg.go.dev/github.com/joho/godotenv
import { load } from '../../interpreter/effects.ts';
import { UNKNOWN } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';

const via = 'godotenv';

export const godotenv: Library = {
  modules: ['github.com/joho/godotenv'],
  triggers: [['joho/godotenv']],
  value({ path }, frame, span) {
    if (path.endsWith('/autoload')) load(frame, span, via);
    return undefined;
  },
  call({ method, args, span }, frame) {
    if (method === 'Load' || method === 'Overload' || method === 'Read') load(frame, span, via, args);
    return method === 'Read' ? { kind: 'environment', options: { via } } : UNKNOWN;
  },
};
