import { captured, type Declared } from './manifest.ts';

// envls parses no code in these languages, but their packages bound scopes and their frameworks consume keys.

export function mixExs(text: string): Declared {
  return {
    name: captured(text, /\bapp: :(\w+)/g)[0],
    dependencies: captured(text, /\{:(\w+),/g),
    paths: captured(text, /\bpath: "([^"]+)"/g),
  };
}
