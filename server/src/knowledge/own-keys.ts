const OWN_KEY =
  /(^|_)(JWT|SESSION|COOKIE|CSRF|HMAC|ENCRYPTION|SIGNING|SALT|PEPPER)(_|$)|^(\w*AUTH_|APP_)?SECRET$|SECRET_KEY(_BASE)?$|^(APP_KEY|OAUTH_PASSPHRASE)$/;
/** Any other word may be a vendor's name, as in `SLACK_SIGNING_SECRET`. */
const GENERAL_WORDS = new Set(
  `JWT SESSION COOKIE CSRF HMAC ENCRYPTION SIGNING SALT PEPPER SECRET KEY BASE PASSPHRASE APP AUTH NEXTAUTH BETTER OAUTH
  DJANGO FLASK ROCKET EXPRESS DATABASE REFRESH`.split(/\s+/),
);
const ISSUED = /^OAUTH_SECRET/;

/** Whether an installation makes the key up for itself, as with Laravel's `key:generate`. No vendor issues it. */
export function isOwnKey(name: string): boolean {
  return OWN_KEY.test(name) && !ISSUED.test(name) && name.split('_').every((word) => GENERAL_WORDS.has(word));
}
