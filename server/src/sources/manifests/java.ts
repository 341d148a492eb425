import { captured, type Declared } from './manifest.ts';

export function pom(text: string): Declared {
  const xml = text.replace(/<!--[^]*?(-->|$)/g, '');
  const tag = (part: string, name: string): string | undefined =>
    new RegExp(`<${name}>([^<]*)<`).exec(part)?.[1]!.trim();
  // The project's own coordinates come before its lists, and may come after its parent's.
  const head = xml.split(/<(?:dependencies|dependencyManagement|build|profiles)>/, 1)[0]!;
  const own = head.replace(/<parent>[^]*?(<\/parent>|$)/, '');
  const group = tag(own, 'groupId') ?? tag(head, 'groupId') ?? '';
  const artifact = tag(own, 'artifactId');
  const dependencies = xml
    .split(/<(?:dependency|parent|plugin)>/)
    .slice(1)
    .map(
      (part) => `${tag(part, 'groupId')?.replace(/^\$\{project\..*/, group) ?? ''}:${tag(part, 'artifactId') ?? ''}`,
    );
  return { name: artifact && `${group}:${artifact}`, dependencies };
}

export function gradle(text: string): Declared {
  const code = text.replace(/^[ \t]*\/\/.*/gm, '');
  const mapped = [...code.matchAll(/group *[:=] *["']([\w.-]+)["'], *name *[:=] *["']([\w.-]+)/g)];
  return {
    dependencies: [
      ...captured(code, /["']([\w-]+(?:\.[\w-]+)*:[\w.-]+)[:"']/g),
      ...mapped.map(([, group, name]) => `${group}:${name}`),
      ...captured(code, /\bid[ (]+["']([\w.-]+)["']/g),
    ],
    // A project's path starts at the build's root, which is this folder or one of the next two above it.
    paths: captured(code, /\bproject\((?:path *[:=] *)?["']:([\w:.-]+)["']/g).flatMap((project) =>
      ['.', '..', '../..'].map((root) => `${root}/${project.replaceAll(':', '/')}`),
    ),
  };
}

/** Gradle's `libs.versions.toml`, whose libraries and plugins a build script names only by their aliases. */
export function versionCatalog(text: string): string[] {
  const entries = text.replace(/^[ \t]*#.*/gm, '');
  return [...gradle(entries).dependencies, ...captured(entries, /\bid *= *"([\w.-]+)"/g)];
}
