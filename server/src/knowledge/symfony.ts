// https://symfony.com/doc/current/configuration.html#configuring-environment-variables-in-env-files

/** An application has one of these, even where a product such as Sylius brings the framework. */
export const SYMFONY_PACKAGES = ['symfony/framework-bundle', 'symfony/flex', 'symfony/dotenv'];

/** Symfony has these committed, and a machine's own values in `.local` files. It does not start without `.env`. */
export const isCommittedBySymfony = (baseName: string): boolean => /^\.env(\.(?!local$)\w+)?$/.test(baseName);
