/**
 * Words in packages' names that are no sign of a library that reads variables: common words, and well-known libraries
 * that take all their settings as arguments.
 */
export const READ_NOTHING = new Set(
  `admin api app base client cli common config core data default dev email env file http https image js lib log logger mail
  main max node plugin public sdk server service shared site storage test tools type types url use user utils web
  cookie cors crypto csrf jwt ldap oauth oidc password proxy queue rate saml secret session smtp socket ssl token upload
  amqp bcrypt kafka mongo mongodb mongoose mysql nodemailer passport postgresql rabbitmq sqlite
  algolia facebook firebase keycloak mailgun mapbox meilisearch minio mixpanel paypal plausible posthog postmark pusher
  recaptcha stripe telegram twitter`.split(/\s+/),
);
