// Programs that a Dockerfile installs for the application to start, as a .NET service may start a Python tool.
import { imageName } from '../../knowledge/images.ts';
import type { Stage } from './deployment-facts.ts';

/** On an image of the installer's own language, what it installs is the application's libraries. */
const INSTALLERS = [
  { name: 'pip', command: /\b(?:pip[3x]?|uv tool) install\b([^&|;\n]*)/g, ownImage: /python|pypy|conda|mamba|^uv$/ },
  { name: 'npm', command: /\bnpm (?:i|install) (?:-g|--global)\b([^&|;\n]*)/g, ownImage: /node|bun|deno/ },
];
/** With its extras, as in `tool[postgres,s3]`. */
const PACKAGE = /^["']?((?:@[\w-]+\/)?[a-z][\w-]*)(?:\[([\w,-]*)\])?(?:[=<>~@].*)?["']?$/i;

/** The packages, their extras and their installer. `stages` are the one that runs, and those that it is built on. */
export function programsInstalledIn(stages: readonly Stage[]): string[] {
  const base = imageName(stages.at(-1)?.base ?? '');
  const script = stages
    .flatMap(({ steps }) => steps.filter(({ keyword }) => keyword === 'RUN'))
    .map(({ text }) => text.replace(/\\[ \t]*[\r\n]\s*/g, ' '))
    .join('\n');
  return INSTALLERS.filter(({ ownImage }) => !ownImage.test(base)).flatMap(({ name, command }) => {
    const words = [...script.matchAll(command)].flatMap(([, list]) => list!.split(/\s+/));
    const packages = words.flatMap((word) => {
      const [, own, extras] = PACKAGE.exec(word) ?? [];
      return own ? [own, ...(extras?.split(',') ?? [])] : [];
    });
    return packages.length > 0 ? [...packages, name] : [];
  });
}
