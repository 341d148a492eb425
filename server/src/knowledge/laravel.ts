// https://laravel.com/docs/12.x/configuration

/** `Read.via` of Laravel's `env()` and `Env::get`. */
export const LARAVEL_ENV = 'laravel';

/** Below a package's top. The first is Laravel's own choice, and an application can name another. */
export const CONFIGURATION_FOLDERS = ['config', 'app/Config', 'app/config'];

/** Whether `config:cache` runs the file. A module or a package keeps its own in a folder of the same name. */
export function isLaravelConfiguration(file: string): boolean {
  return /(^|\/)(configs?\/.+|config)\.php$/i.test(file);
}

/** What `env()` takes for true, false, null and the empty string, in any case, as plain text. */
export function meaningOfLaravelWord(value: string): string {
  const word = /^(?:(true|false|null|empty)|\((true|false|null|empty)\))$/i.exec(value);
  const meant = (word?.[1] ?? word?.[2])?.toLowerCase();
  return meant === undefined ? value : meant === 'null' || meant === 'empty' ? '' : meant;
}
