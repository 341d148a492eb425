// https://docs.docker.com/reference/cli/docker/container/run/#env
import { commandsOf } from './shell-words.ts';

/** The files that a script gives to `docker run --env-file`, as they are written. */
export function envFilesOfDockerRun(script: string): string[] {
  return commandsOf(script).flatMap((command) => {
    const words = command.flatMap(({ text }) => text.split(/(?<=^--env-file)=/));
    const at = words.findIndex((word) => /^[@-]*(docker|podman)$/.test(word));
    if (at < 0 || !/^(container )?(run|create) /.test(words.slice(at + 1).join(' '))) return [];
    // What follows the image is the container's own command, as in `node --env-file .env`.
    const end = words.findIndex((word, nth) => nth > at && /^(node|tsx|bun|deno|uv|uvicorn)$/.test(word));
    return words
      .slice(at, end < 0 ? undefined : end)
      .filter((_, nth, own) => own[nth - 1] === '--env-file')
      .map((path) => path.replace(/^\$(\{PWD\}|PWD|\((pwd|PWD|CURDIR)\))\//, ''));
  });
}
