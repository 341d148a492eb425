import { baseName, folderOf, joinPath } from '../text/path.ts';

/** What an env file's name says about it. */
export interface EnvFileName {
  role: 'template' | 'values';
  /** `production` for `.env.production`, `.env.production.local` and `production.env`; '' for the base. */
  environment: string;
  /** The path of the file that a template stands for. Any other file stands for itself. */
  standsFor: string;
  /** It lies over another file, as `.env.local` and `.env.test` do. */
  overlay: boolean;
}

const words = (list: string): Set<string> => new Set(list.split(' '));

const TEMPLATE_WORDS = words('example sample template tpl tmpl dist');
const BASE_WORDS = words('local default defaults base common shared secret secrets private override overrides');
const PRODUCTION_WORDS = words('production prod prd live');
const TEST_WORDS = words(
  'test tests testing e2e ci spec integration cypress playwright puppeteer dusk behat phpunit travis',
);
const DEVELOPMENT_WORDS = words('development dev');
const STAGING_WORDS = words('staging stage preview qa uat preprod');
/** Backups, ciphertext, dotenvx's and dotenv-vault's own files, schemas, code and data. */
const OTHER_ENDINGS = words(
  'bak backup bkp old orig save saved copy swp swo tmp temp rej lock age enc encrypted gpg asc sops vault keys me ' +
    'schema cmdrc js cjs mjs jsx ts cts mts tsx py pyc go rs java rb php sh bash zsh fish nu ps1 bat cmd ' +
    'json jsonc yaml yml toml xml md mdx rst html j2 jinja erb hbs ejs map snap diff patch png svg zip gz',
);

const wordsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .split(/[._ -]+/)
    .filter(Boolean);

export function isProductionEnvironment(environment: string): boolean {
  const parts = wordsOf(environment);
  return parts.some((word) => PRODUCTION_WORDS.has(word)) && !parts.some((word) => word === 'pre' || word === 'non');
}

/** Production, or a stage on the way to it. */
export function isDeployedEnvironment(environment: string): boolean {
  return wordsOf(environment).some((word) => PRODUCTION_WORDS.has(word) || STAGING_WORDS.has(word));
}

export function isDevelopmentEnvironment(environment: string): boolean {
  return wordsOf(environment).some((word) => DEVELOPMENT_WORDS.has(word)) && !isDeployedEnvironment(environment);
}

export function isTestEnvironment(environment: string): boolean {
  return wordsOf(environment).some((word) => TEST_WORDS.has(word));
}

/** Such as `.env.docker`. People copy it to `.env` for Compose, or name it with `--env-file`. */
export function isComposeEnvironment(environment: string): boolean {
  return wordsOf(environment).some((word) => word === 'docker' || word === 'compose');
}

/** Undefined where the name is not an env file's. A file that the project loads is one whatever its name. */
export function envFileNameOf(path: string): EnvFileName | undefined {
  const name = baseName(path);
  if (!/env|\.vars/.test(name) || /~$|^\.?#|^\._/.test(name) || isBackupOrCode(name)) return undefined;

  const plain = withoutTemplateWord(name);
  const isTemplate = plain !== name;
  const [, stem = '', rest = ''] = /^(\.env|\.flaskenv|\.dev\.vars|.*?\.env)(?:[._-](.*))?$/.exec(plain) ?? [];
  const isDotted = ['.env', '.flaskenv', '.dev.vars'].includes(stem);
  // `app.env.production` is an env file, but `vite.env.config` is not.
  if (!stem || (!isDotted && !rest.split('.').every((word) => word === '' || word === 'local' || isStage(word)))) {
    return undefined;
  }
  const qualifiers = isDotted || rest ? rest.split('.') : wordsOf(stem).filter(isStage);
  const environment = qualifiers.filter((word) => !BASE_WORDS.has(word)).join('.');
  return {
    role: isTemplate ? 'template' : 'values',
    environment,
    standsFor: isTemplate ? joinPath(folderOf(path), plain) : path,
    overlay: isTemplate ? isTestEnvironment(environment) : environment !== '' || qualifiers.includes('local'),
  };
}

/** By its name. No program loads a backup, but it holds the same secrets. */
export function isEnvFileOrBackup(path: string): boolean {
  return (
    envFileNameOf(path) !== undefined || /^\.env([._~-]|$)(?!.*\b([cm]?[jt]s|json|ya?ml|age)$)/.test(baseName(path))
  );
}

function isStage(word: string): boolean {
  return [DEVELOPMENT_WORDS, STAGING_WORDS, PRODUCTION_WORDS, TEST_WORDS].some((stages) => stages.has(word));
}

function isBackupOrCode(name: string): boolean {
  const parts = wordsOf(name);
  const tail = parts.slice(parts.lastIndexOf('env') + 1);
  const isDated = /^\d+$/.test(tail[0] ?? '') || tail.some((word) => /^(bak|backup)\d*$/.test(word));
  return isDated || OTHER_ENDINGS.has(tail.findLast((word) => !TEMPLATE_WORDS.has(word) && !/^\d+$/.test(word)) ?? '');
}

/** `env-example`, `example.env` and `.env.example` all give `.env`. */
function withoutTemplateWord(name: string): string {
  const pieces = name.split(/(?=[._-])/);
  const kept = pieces.filter((piece) => !TEMPLATE_WORDS.has(piece.replace(/^[._-]/, '').toLowerCase()));
  if (kept.length === pieces.length) return name;
  return kept
    .join('')
    .replace(/^[_-]/, '')
    .replace(/^(dot)?env(?=$|[._-])/, '.env');
}
