import { isTestFile } from '../code/file-kinds.ts';
import { isInEnvFile } from '../facts/definition.ts';
import { isLaravelConfiguration, LARAVEL_ENV } from '../knowledge/laravel.ts';
import { isForTests } from '../values/settings.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

export const envOutsideConfig: Rule = {
  name: 'env-outside-config',
  severity: 'info',
  summary: "Laravel's env() is called outside the configuration's files.",
  explanation: `After \`php artisan config:cache\`, Laravel no longer loads \`.env\`. \`env()\` then gives its default, or null,
for whatever only that file sets. Read the variable in a file under \`config/\`, and take it from there with \`config()\`.

\`\`\`php
// app/Jobs/Ship.php
post(env('COURIER_URL')); // config('courier.url') works in production too
\`\`\`

It is reported where an env file or a template has the key, since a variable of the real environment stays readable. Tests
are not reported, nor is Lumen, which has no such cache.`,

  check(file, index) {
    if (isLaravelConfiguration(file) || isTestFile(file)) return [];
    const reads = index
      .readsIn(file)
      .filter(({ via, foundIn = file }) => via === LARAVEL_ENV && !isLaravelConfiguration(foundIn));
    if (reads.length === 0 || !index.dependenciesOf(file).has('laravel/framework')) return [];
    return reads
      .filter(({ name }) =>
        index.variable(name, file).definitions.some((key) => isInEnvFile(key) && !isForTests(key.file, index)),
      )
      .map((read) =>
        problemAt(read, 'is read with env() outside config/, which ignores .env once the configuration is cached'),
      );
  },
};
