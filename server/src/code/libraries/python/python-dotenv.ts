// https://saurabh-kumar.com/python-dotenv/reference/
import { load } from '../../interpreter/effects.ts';
import { read } from '../../interpreter/readings.ts';
import { literal } from '../../interpreter/text.ts';
import { UNKNOWN } from '../../interpreter/value.ts';
import { libraryOf, type Builtin } from '../standard.ts';
import { argumentOf } from './getter.ts';

const via = 'python-dotenv';

const loadFile: Builtin = (call, frame) => {
  const path = argumentOf(call, 'dotenv_path', 'dotenv_path');
  const details = call.method === 'load_dotenv' ? {} : { leavesEnvironment: true };
  if (!call.named.has('stream')) load(frame, call.span, via, path ? [path] : [], details);
  return UNKNOWN;
};

export const pythonDotenv = libraryOf(
  {
    'dotenv.load_dotenv dotenv.main.load_dotenv': loadFile,
    'dotenv.find_dotenv': (call) => argumentOf(call, 'filename', 'filename') ?? literal('.env', call.span),
    'dotenv.dotenv_values': (call, frame) => {
      loadFile(call, frame);
      return { kind: 'environment', options: { via }, strict: true };
    },
    'dotenv.get_key': (call, frame) => {
      loadFile(call, frame);
      return read(frame, argumentOf(call, 'key_to_get', 'dotenv_path key_to_get') ?? UNKNOWN, call.span, { via });
    },
  },
  {},
  [['dotenv']],
);
