import { GO } from './go.mjs';
import { JAVASCRIPT } from './javascript.mjs';
import { PYTHON } from './python.mjs';

export const LIBRARIES = { ...JAVASCRIPT, ...PYTHON, ...GO };
