// The `env($name, $default)` of Laravel, CakePHP, CodeIgniter, Hyperf and many a smaller package, and the classes that do the same.
import { isLaravelConfiguration, LARAVEL_ENV, LARAVEL_KEY, LARAVEL_PACKAGE } from '../../../knowledge/laravel.ts';
import { orElse } from '../../interpreter/environment-methods.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { insist, withFallback } from '../../interpreter/guards.ts';
import { read } from '../../interpreter/readings.ts';
import { plainStringOf } from '../../interpreter/text.ts';
import { UNKNOWN, type Call, type Value } from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { dependsOn } from './composer.ts';
import { withoutRequest } from './core.ts';

const LARAVEL_CLASS = 'Illuminate\\Support.Env';
const FUNCTIONS = [
  'env',
  'Cake\\Core.env',
  'Hyperf\\Support.env',
  'Env.env',
  'Env.Env.get',
  'craft\\helpers.App.env',
  'SilverStripe\\Core.Environment.getEnv',
];

function env(call: Call, frame: Frame): Value {
  const { file } = frame.module.parsed;
  const key = call.args[0] ?? call.named.get('key')?.value ?? UNKNOWN;
  const fallback = call.args[1] ?? call.named.get('default')?.value;
  const isLaravel = call.path.startsWith(LARAVEL_CLASS) || dependsOn(LARAVEL_PACKAGE, file, frame);
  const options = withoutRequest({
    via: isLaravel ? LARAVEL_ENV : 'env()',
    insists: call.method === 'getOrFail',
    ...(isLaravel ? { takesWords: true } : { takesDots: true }),
  });
  const value = read(frame, key, call.span, options);
  // The framework itself throws where it has no key.
  if (isLaravel && !fallback && file.endsWith('config/app.php') && plainStringOf(key) === LARAVEL_KEY)
    insist(frame, value.readings);
  // A configuration file lists every driver and service that could be used, and leaves most of them null.
  if (isLaravelConfiguration(frame.run.parsed.file) || isLaravelConfiguration(file))
    for (const reading of value.readings) {
      reading.isKept = reading.onlyFailureNeeds = true;
      if (isLaravel) reading.ofMembers = { isAskedForByFile: true };
    }
  return fallback?.kind === 'function' ? orElse(value, fallback, call, frame) : withFallback(value, fallback);
}

const PATHS = [...FUNCTIONS, `${LARAVEL_CLASS}.get`, `${LARAVEL_CLASS}.getOrFail`];

export const envFunction: Library = {
  modules: PATHS,
  triggers: [['env'], ['Env'], ['Environment', 'getEnv']],
  call: (call, frame) => (PATHS.includes(call.path) ? env(call, frame) : undefined),
  exposesEnv: ({ path }) => PATHS.includes(path),
};
