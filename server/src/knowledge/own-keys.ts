const OWN_KEY =
  /(^|_)(JWT|SESSION|COOKIE|CSRF|HMAC|ENCRYPTION|SIGNING|SALT|PEPPER)(_|$)|^(\w*AUTH_|APP_)?SECRET$|^(DJANGO_|FLASK_|ROCKET_|APP_)?SECRET_KEY(_BASE)?$|^(APP_KEY|OAUTH_PASSPHRASE)$/;
const ISSUED = /CLIENT|TOKEN$|API_?KEY|^OAUTH_SECRET$/;

/** Whether an installation makes the key up for itself, as with Laravel's `key:generate`. No vendor issues it. */
export function isOwnKey(name: string): boolean {
  return OWN_KEY.test(name) && !ISSUED.test(name);
}
