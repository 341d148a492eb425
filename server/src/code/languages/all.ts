import { blade } from './blade.ts';
import { csharp } from './csharp.ts';
import { erb } from './erb.ts';
import { go } from './go.ts';
import { java } from './java.ts';
import { javascript, typescript } from './javascript.ts';
import { gradle, kotlin } from './kotlin.ts';
import type { Language } from './language.ts';
import { astro, svelte, vue } from './markup.ts';
import { php } from './php.ts';
import { python } from './python.ts';
import { razor } from './razor.ts';
import { ruby } from './ruby.ts';
import { rust } from './rust.ts';
import { shell } from './shell.ts';
import { terraform } from './terraform.ts';

export const LANGUAGES: Language[] = [
  javascript,
  typescript,
  svelte,
  vue,
  astro,
  python,
  go,
  rust,
  java,
  kotlin,
  gradle,
  csharp,
  razor,
  ruby,
  erb,
  php,
  blade,
  shell,
  terraform,
];
