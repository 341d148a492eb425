// https://laravel.com/docs/12.x/configuration

/** `Read.via` of Laravel's `env()` and `Env::get`. */
export const LARAVEL_ENV = 'laravel';

/** Below a package's top. The first is Laravel's own choice, and an application can name another. */
export const CONFIGURATION_FOLDERS = ['config', 'app/Config', 'app/config'];

/** Whether `config:cache` runs the file. A module or a package keeps its own in a folder of the same name. */
export function isLaravelConfiguration(file: string): boolean {
  return /(^|\/)(configs?\/.+|config)\.php$/i.test(file);
}

/** The dependencies that bring its helpers. */
export const LARAVEL_PACKAGE = /^(laravel\/(lumen-)?framework|laravel-zero\/framework|illuminate\/(support|config))$/;

/** It encrypts cookies and sessions, and no request is served without it. */
export const LARAVEL_KEY = 'APP_KEY';
