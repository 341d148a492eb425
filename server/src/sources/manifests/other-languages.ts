import { folderOf } from '../../text/path.ts';
import { captured, type Declared } from './manifest.ts';

// envls parses no code in these languages, but their packages bound scopes and their frameworks consume keys.

export function dotnetProject(text: string): Declared {
  const projects = captured(text, /<ProjectReference Include="([^"]+)"/g);
  return {
    dependencies: ['Microsoft.NET.Sdk', ...captured(text, /<PackageReference Include="([^"]+)"/g)],
    paths: projects.map((project) => folderOf(project.replaceAll('\\', '/'))),
  };
}

export function mixExs(text: string): Declared {
  return {
    name: captured(text, /\bapp: :(\w+)/g)[0],
    dependencies: captured(text, /\{:(\w+),/g),
    paths: captured(text, /\bpath: "([^"]+)"/g),
  };
}
