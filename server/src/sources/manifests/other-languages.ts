import { parseJson } from '../../text/json.ts';
import { folderOf } from '../../text/path.ts';
import { captured, fieldAt, fieldsOf, stringAt, type Declared } from './manifest.ts';

// envls parses no code in these languages, but their packages bound scopes and their frameworks consume keys.

export function composerJson(text: string): Declared {
  const data = parseJson(text);
  const declared = ['require', 'require-dev'].flatMap((field) => fieldsOf(fieldAt(data, field)));
  return { name: stringAt(data, 'name'), dependencies: declared.map(([name]) => name) };
}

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
