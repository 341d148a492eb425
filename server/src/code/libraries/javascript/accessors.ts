// Packages that only give another way to the environment.
// https://github.com/expatfile/next-runtime-env, https://github.com/unjs/std-env, and the global of Netlify's functions.
import { readByCall } from '../../interpreter/environment-methods.ts';
import type { Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { libraryOf } from '../standard.ts';

export const nextRuntimeEnv: Library = {
  modules: ['next-runtime-env.env'],
  triggers: [['next-runtime-env']],
  exposesEnv: ({ path }) => path === 'next-runtime-env.env',
  call: (call, frame) => readByCall({ ...call, args: call.args.slice(0, 1) }, frame, { via: 'next-runtime-env' }),
};

export const otherEnvironments = libraryOf(
  {},
  {
    'std-env.env': (): Value => ({ kind: 'environment', options: { via: 'std-env' }, optional: 'NODE_ENV' }),
    'Netlify.env': (): Value => ({ kind: 'environment', options: { accessor: 'Netlify.env' } }),
  },
  [['std-env', 'env'], ['Netlify.env']],
);
