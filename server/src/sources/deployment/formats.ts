import { LIMITS } from '../../limits.ts';
import { circleCiFacts } from './circleci.ts';
import { composeFacts, looksLikeCompose } from './compose.ts';
import { emptyDeploymentFacts, type DeploymentFacts } from './deployment-facts.ts';
import { direnvFacts } from './direnv.ts';
import { dockerfileFacts } from './dockerfile.ts';
import { githubActionsFacts } from './github-actions.ts';
import { gitlabFacts } from './gitlab-ci.ts';
import { helmTemplateFacts, helmValuesFacts, looksLikeHelmTemplate } from './helm.ts';
import { cloudFormation, looksLikeCloudFormation } from './hosts/cloudformation.ts';
import { fly } from './hosts/fly.ts';
import { heroku } from './hosts/heroku.ts';
import { hostFacts, type HostFormat } from './hosts/host-file.ts';
import { netlify } from './hosts/netlify.ts';
import { render } from './hosts/render.ts';
import { serverlessFacts } from './hosts/serverless.ts';
import { vercel } from './hosts/vercel.ts';
import { wrangler } from './hosts/wrangler.ts';
import { kubernetesFacts, looksLikeKubernetes } from './kubernetes.ts';
import { jsonPatchFacts, kustomizeFacts, looksLikeJsonPatch } from './kustomize.ts';
import { launchSettingsFacts } from './launch-settings.ts';
import { packageScriptFacts } from './package-json.ts';
import { skaffoldFacts } from './skaffold.ts';
import { sourceTextOf, type SourceText } from './source-text.ts';
import { systemdFacts } from './systemd.ts';
import { makefileFacts, procfileFacts } from './task-files.ts';
import { YamlLimitError } from './yaml-tree.ts';

export type { DeploymentFacts } from './deployment-facts.ts';

interface Format {
  path: RegExp;
  /** A quick look at the text, where the path does not settle it. */
  looksRight?(file: string, text: string): boolean;
  read(source: SourceText): DeploymentFacts;
}

const YAML = /\.ya?ml$/;

/** Most of these files hold only routes or build settings, and need not be parsed. */
const host = (path: RegExp, sign: RegExp, format: HostFormat): Format => ({
  path,
  looksRight: (_, text) => sign.test(text),
  read: (source) => hostFacts(format, source),
});

/** The first that fits applies. */
const FORMATS: Format[] = [
  { path: /(^|\/)package\.json$/, read: packageScriptFacts },
  { path: /(^|\/)(launchSettings|local\.settings)\.json$/, read: launchSettingsFacts },
  { path: /(^|\/)\.envrc([.-][\w.-]+)?$/, read: direnvFacts },
  { path: /(^|\/)(GNUm|M|m)akefile$/, read: makefileFacts },
  { path: /(^|\/)Procfile(\.dev)?$/, read: procfileFacts },
  {
    path: /(^|[/.])(Docker|docker|Container)file([._-][\w.-]+)?(?<!\.(dockerignore|md|[jt]s|py|go|rs|json|ya?ml))$/,
    looksRight: (_, text) => /^[ \t]*(FROM|ARG|ENV)[ \t]/im.test(text),
    read: dockerfileFacts,
  },
  {
    path: /\.(service|container)(\.(j2|in|tpl|template|example))?$|\.service\.d\/[^/]+\.conf$/,
    looksRight: (_, text) => text.includes('Environment'),
    read: systemdFacts,
  },
  { path: /(^|\/)(\.(github|gitea|forgejo)\/workflows\/[^/]+|action)\.ya?ml$/, read: githubActionsFacts },
  { path: /\.gitlab-ci\.ya?ml$|(^|\/)\.gitlab\/ci\/.*\.ya?ml$/, read: gitlabFacts },
  { path: /(^|\/)\.circleci\/.*\.ya?ml$/, read: circleCiFacts },
  host(
    /(^|[/.])wrangler([._-][\w.-]+)?\.(toml|jsonc?)(\.(example|sample|template|dist))?$/,
    /\b(vars|secrets)\b/,
    wrangler,
  ),
  host(/(^|[/.])fly([._-][\w.-]+)?\.toml(\.(example|sample|template|dist))?$/, /\b(env|args)\b/, fly),
  host(/(^|\/)render([._-][\w.-]+)?\.ya?ml$/, /\benvVars\b/, render),
  host(/(^|\/)netlify\.toml$/, /\benvironment\b/, netlify),
  host(/(^|\/)(vercel|now)\.json$/, /"env"/, vercel),
  host(/(^|\/)app\.json$/, /"env"/, heroku),
  {
    path: /(^|\/)serverless([._-][\w.-]+)?\.(ya?ml|json)$/,
    looksRight: (_, text) => /^\s*"?provider"?\s*:/m.test(text) && /\benv(ironment"?\s*)?:|\bfile\(/.test(text),
    read: serverlessFacts,
  },
  {
    path: /\.ya?ml$|(^|[/._-])template\.json$|(^|\/)[\w-]+\.template$/,
    looksRight: (_, text) => looksLikeCloudFormation(text),
    read: (source) => hostFacts(cloudFormation, source),
  },
  { path: /(^|\/)([kK]ustomization\.ya?ml|Kustomization)$/, read: kustomizeFacts },
  { path: /(^|\/)skaffold[\w.-]*\.ya?ml$/, read: skaffoldFacts },
  { path: /\.ya?ml$|(^|\/)templates\/.*\.tpl$/, looksRight: looksLikeHelmTemplate, read: helmTemplateFacts },
  { path: YAML, looksRight: looksLikeCompose, read: composeFacts },
  { path: YAML, looksRight: (_, text) => looksLikeKubernetes(text), read: kubernetesFacts },
  { path: YAML, looksRight: (_, text) => looksLikeJsonPatch(text), read: jsonPatchFacts },
  { path: /(^|[/._-])values([._-][\w.-]+)?\.ya?ml$/, read: helmValuesFacts },
];

/** One test for all formats, since every file of the workspace gets it. */
const ANY_PATH = new RegExp(FORMATS.map(({ path }) => path.source).join('|'));

/** Whether the path alone leaves it possible that this is a deployment file. A package.json is one, for its scripts. */
export function isDeploymentCandidate(file: string): boolean {
  return ANY_PATH.test(file) && !/lock\.ya?ml$/.test(file);
}

/** Undefined where a quick look shows that the file is none of the formats. A malformed file gives what it can. */
export function deploymentFactsOf(file: string, text: string): DeploymentFacts | undefined {
  const format = FORMATS.find(({ path, looksRight }) => path.test(file) && (looksRight?.(file, text) ?? true));
  if (!format) return undefined;
  if (text.length > LIMITS.parsedFileBytes) return skipped('it is larger than 4 MB');
  try {
    return format.read(sourceTextOf(file, text));
  } catch (error) {
    if (error instanceof YamlLimitError) return skipped(error.message);
    // Parsers recurse, and a file can be made to exhaust the stack.
    if (error instanceof RangeError) return skipped('it is too deeply nested, or too long, to be read');
    throw error;
  }
}

function skipped(skipReason: string): DeploymentFacts {
  return { ...emptyDeploymentFacts(), skipReason };
}
