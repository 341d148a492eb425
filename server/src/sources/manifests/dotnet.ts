import { folderOf } from '../../text/path.ts';
import { captured, type Declared } from './manifest.ts';

export function dotnetProject(text: string): Declared {
  const included = (item: string): string[] => captured(text, new RegExp(`<${item}\\s[^<>]*?Include="([^"]+)"`, 'g'));
  return {
    dependencies: ['Microsoft.NET.Sdk', ...included('PackageReference')],
    paths: included('ProjectReference').map((project) => folderOf(project.replaceAll('\\', '/'))),
  };
}
