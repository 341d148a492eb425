import type Dockerignore from '@balena/dockerignore';

/**
 * Whether a .dockerignore keeps a path, relative to the context, out of the build. Unlike in a .gitignore, a pattern
 * starts at the context's root, so `.env` does not match `config/.env`.
 * https://docs.docker.com/build/concepts/context/#dockerignore-files
 */
export function dockerIgnores(text: string, path: string): boolean {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- many projects need none of it
  const dockerignore = require('@balena/dockerignore') as typeof Dockerignore;
  try {
    return dockerignore({ ignorecase: false })
      .add(text.split(/\r\n?|\n/))
      .ignores(path);
  } catch (error) {
    // Docker refuses to build with a malformed pattern, so nothing gets into an image.
    if (error instanceof SyntaxError) return true;
    throw error;
  }
}
