import type { Config } from '../sources/config.ts';
import { parseEnvDocument } from '../sources/dotenv/document.ts';
import { valueOf } from '../sources/dotenv/values.ts';
import { envFileNameOf, isEnvFileOrBackup } from '../sources/env-file-names.ts';
import { withoutIgnored } from '../sources/ignore-comments.ts';
import { LineIndex } from '../text/line-index.ts';
import { matchesName } from '../text/name-patterns.ts';
import { findSecrets, secretIn } from './detect.ts';
import { isShowableName } from './disclosure.ts';
import { formatExamplesIn } from './format-examples.ts';
import type { OwnValueSearch } from './own-values.ts';

export interface AuditedLeak {
  /** `copy`: the value of a key in one of the project's private env files. */
  kind: 'env-file' | 'key-file' | 'token' | 'copy';
  /** From 1. */
  line: number;
  /** The variable that holds it, or ''. */
  name: string;
  /** `a GitHub token`, `Terraform state`. */
  description: string;
  /** Tells two leaks apart. It is the secret itself, and so never to be shown or kept. */
  identity: string;
  /** A comment says that it may stay. */
  ignored?: boolean;
}

/** What an `envls-ignore` comment names to allow a secret. */
const RULE = 'leaked-secret';

/** Files that are secret as a whole. `holds` must be in the text, which spares an empty or encrypted one. */
const KEY_FILES: { path: RegExp; holds?: RegExp; description: string }[] = [
  { path: /\.tfstate(\.\d+)?(\.backup)?$/, holds: /"(resources|modules)"|"outputs"/, description: 'Terraform state' },
  { path: /\.(p12|pfx|jks)$|(?<!debug)\.keystore$/i, description: 'a key store' },
  { path: /\.ppk$/, holds: /^Private-Lines:/m, description: 'a PuTTY private key' },
  {
    path: /(^|\/)(\.aws\/)?credentials$/,
    holds: /^[ \t]*aws_secret_access_key[ \t]*=[ \t]*\S/im,
    description: 'AWS credentials',
  },
  { path: /(credentials|adc)\.json$/, holds: /"refresh_token": ?"[^"]{20}/, description: 'Google Cloud credentials' },
  { path: /(^|\/)\.azure\/(accessTokens|msal_token_cache)\.json$/, holds: /token/i, description: 'Azure credentials' },
  {
    path: /(^|\/)(\.kube\/config|kubeconfig(\.ya?ml)?)$/,
    holds: /(client-key-data|token): \w{20}/,
    description: 'Kubernetes credentials',
  },
  { path: /(^|\/)(\.docker\/config\.json|\.dockercfg)$/, holds: /"auth": ?"\w/, description: 'Docker credentials' },
  { path: /(^|\/)\.env\.keys$/, holds: /^DOTENV_\w+=["']?\w/m, description: "dotenvx's private keys" },
  { path: /(^|\/)config\/(master|credentials\/\w+)\.key$/, holds: /^[\da-f]{32}/, description: 'a Rails master key' },
];

/** The secrets in one file. `text` is undefined for a binary one. */
export function leaksIn(
  file: string,
  text: string | undefined,
  config: Config,
  findOwnValues: OwnValueSearch,
): AuditedLeak[] {
  const keyFile = KEY_FILES.find(
    ({ path, holds }) => path.test(file) && (holds ? holds.test(text ?? '') : text === undefined),
  );
  if (keyFile) return [{ kind: 'key-file', line: 1, name: '', description: keyFile.description, identity: '' }];
  if (text === undefined) return [];

  const byForm = holdsVariables(file) ? leaksInEnvFile(file, text, config) : tokensIn(text);
  const reported = new Set(byForm.map(({ line }) => line));
  const leaks = [...byForm, ...copiesIn(file, text, findOwnValues).filter(({ line }) => !reported.has(line))];
  const findings = leaks.map(({ line, name }) => {
    const start = { line: line - 1, character: 0 };
    return { rule: RULE, severity: 'error' as const, file, range: { start, end: start }, name, message: '' };
  });
  const standing = new Set(withoutIgnored(findings, text, [RULE]));
  return leaks.map((leak, at) => ({ ...leak, ignored: !standing.has(findings[at]!) }));
}

/** A backup of an env file is no env file to the rules, but leaks as much. So does direnv's file. */
function holdsVariables(file: string): boolean {
  return isEnvFileOrBackup(file.replace(/(^|\/)\.envrc(?=[^/]*$)/, '$1.env'));
}

function copiesIn(file: string, text: string, findOwnValues: OwnValueSearch): AuditedLeak[] {
  const found = findOwnValues(text).filter(({ owner }) => owner.file !== file);
  const lines = found.length > 0 ? new LineIndex(text) : undefined;
  return found.map(({ start, secret, owner }) => ({
    kind: 'copy',
    line: lines!.positionAt(start).line + 1,
    name: '',
    description: `the value of ${owner.name} in ${owner.file}`,
    identity: secret,
  }));
}

function tokensIn(text: string): AuditedLeak[] {
  const found = findSecrets(text);
  const lines = found.length > 0 ? new LineIndex(text) : undefined;
  return found.map(({ start, end, description }) => {
    const isKey = text.startsWith('-----BEGIN', start);
    const line = lines!.positionAt(start).line + 1;
    return {
      kind: isKey ? 'key-file' : 'token',
      line,
      name: '',
      description,
      identity: text.slice(start, isKey ? end + 200 : end),
    };
  });
}

function leaksInEnvFile(file: string, text: string, { secrets }: Config): AuditedLeak[] {
  const document = parseEnvDocument(text);
  const { assignments, commentedOut, lines } = document;
  const examples = envFileNameOf(file)?.role === 'template' ? formatExamplesIn(document) : undefined;
  const leaks: AuditedLeak[] = [];
  const checked = new Set<number>();
  for (const assignment of [...assignments, ...commentedOut]) {
    if (examples?.has(assignment)) continue;
    const { name, start, written, quote } = assignment;
    const isListed = (patterns: string[]): boolean => patterns.some((pattern) => matchesName(pattern, name));
    // The loader may cut a value short at `#`, but git takes all of it.
    const description =
      secretIn(name, valueOf(assignment).value, isListed(secrets.names)) ??
      secretIn(name, quote ? written.slice(1, -1) : written, isListed(secrets.names));
    if (!description) continue;
    const line = lines.positionAt(start).line + 1;
    for (let at = lines.positionAt(assignment.valueSpan.end).line + 1; at >= line; at -= 1) checked.add(at);
    if (isListed(secrets.allow)) continue;
    leaks.push({
      kind: 'env-file',
      line,
      name: isShowableName(name) ? name : '',
      description,
      identity: `${name}=${written}`,
    });
  }
  return [...leaks, ...tokensIn(text).filter(({ line }) => !checked.has(line))].sort((a, b) => a.line - b.line);
}
