/** The keys that an installation makes up for itself, as Laravel's `key:generate` and Symfony's recipes do. */
export const OWN_KEYS = new Set(
  'APP_KEY APP_SECRET SECRET_KEY JWT_SECRET JWT_PASSPHRASE OAUTH_PASSPHRASE OAUTH_ENCRYPTION_KEY'.split(' '),
);
