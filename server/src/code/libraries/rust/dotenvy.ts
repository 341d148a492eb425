// https://docs.rs/dotenvy, and the `dotenv` crate that it continues.
import { load } from '../../interpreter/effects.ts';
import { read } from '../../interpreter/readings.ts';
import { LISTING, UNKNOWN } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';

export const dotenvy: Library = {
  modules: ['dotenvy', 'dotenv', 'dotenvy_macro', 'dotenv_codegen', 'dotenv_'],
  triggers: [['dotenvy'], ['dotenv']],
  call({ method, args, span }, frame) {
    if (method === 'var') return read(frame, args[0] ?? UNKNOWN, span);
    if (method === 'dotenv_') return read(frame, args[0] ?? UNKNOWN, span, { insists: true });
    if (method === 'vars') return LISTING;
    if (/^(dotenv|from_filename|from_path)(_override)?$/.test(method)) load(frame, span, 'dotenvy', args);
    return UNKNOWN;
  },
};
