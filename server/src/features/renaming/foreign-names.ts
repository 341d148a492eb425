// Names that are spelt like the variable and belong to someone else: a stock image, a secret store, a workflow.
import { documentedKeysOf, resemblesImage } from '../../knowledge/image-keys.ts';
import { imageName, isRuntimeImage, isStockImage } from '../../knowledge/images.ts';
import { runtimeOfSource } from '../../knowledge/runtimes.ts';
import type { Index } from '../../model/index.ts';
import { outlineOf } from '../../sources/deployment/yaml-outline.ts';
import { commandsOf } from '../../sources/shell-words.ts';
import { LineIndex } from '../../text/line-index.ts';
import { extensionOf } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import { headingsOf, isAssignment, isExpansion, OTHER, VARIABLE, type Meaning, type Mention } from './mention.ts';

/** What the rename is known to change. */
export interface Changes {
  includes(place: Place): boolean;
  /** The files that it may change. */
  files: readonly string[];
}

/** Undefined where the mention can only mean this variable. */
export function foreignMeaningOf(mention: Mention, changes: Changes, index: Index): Meaning | undefined {
  return (
    inEncryptedFile(mention) ??
    inNamespace(mention) ??
    inHostFile(mention, changes, index) ??
    inStoreReference(mention, changes, index) ??
    inStockService(mention, changes, index) ??
    inContainerCommand(mention, index)
  );
}

/** SOPS signs each value together with its key. */
function inEncryptedFile({ after }: Mention): Meaning | undefined {
  if (!/^["']?\s*[:=]\s*["']?ENC\[AES/.test(after)) return undefined;
  return { kind: 'obstacle', reason: 'is encrypted together with its name' };
}

const WORKFLOW = /(^|\/)(\.(github|gitea|forgejo)\/workflows\/[^/]+|action)\.ya?ml$/;
/** A workflow's secrets, variables, inputs and outputs, and a secret of another CI service. */
const CI_NAME =
  /\b(secrets|vars|inputs|outputs|matrix)(\.|\[['"])$|\bgh (secret|variable) \w+ ["']?$|\bfrom_secret: *["']?$/;
const TERRAFORM_VARIABLE = /\b(var|local)\.$|^\s*(variable|output) "$/;

function inNamespace(mention: Mention): Meaning | undefined {
  const { file, before, after } = mention;
  if (/^\.(tf|hcl)$/.test(extensionOf(file)) && TERRAFORM_VARIABLE.test(before)) return OTHER;
  if (extensionOf(file) === '.tfvars' && before === '') return OTHER;
  if (!runtimeOfSource(file) && CI_NAME.test(before)) return OTHER;
  if (!WORKFLOW.test(file)) return undefined;
  const isKey = /^[\s-]*$/.test(before) && after.startsWith(':');
  if (isKey) return /^(- )?env:/.test(headingsOf(mention)[0] ?? '') ? undefined : OTHER;
  return isAssignment(mention) && after.includes('GITHUB_OUTPUT') ? OTHER : undefined;
}

/** Hosts' files refer to their own variables, and to parameters that may be named after them. */
function inHostFile(mention: Mention, changes: Changes, index: Index): Meaning | undefined {
  const { file, name, before } = mention;
  const namesakes = index.definitionsIn(file).filter((definition) => definition.name === name);
  const source = index.definitionsIn(file)[0]?.source;
  if (source === 'serverless' && /\bself:[\w.-]*$/.test(before)) {
    const isOfEnvironment = /:(provider|functions\.[\w-]+)\.environment\.$/.test(before);
    // A table under `custom` may be an `environment` too, by a reference or an anchor.
    const table = /([\w-]+)\.$/.exec(before)?.[1];
    const isOfTable = (key: Place): boolean => changes.includes(key) && headingAbove(key, index) === table;
    return isOfEnvironment || namesakes.some(isOfTable) ? VARIABLE : OTHER;
  }
  if (source === 'serverless' && /^\s*$/.test(before)) return OTHER;
  if (source === 'cloudformation' && /\bRef"?:? *["']?$|\$\{$|^\s*"?$/.test(before)) return OTHER;
  if (source !== 'render' || !/\benvVarKey: *["']?$/.test(before)) return undefined;
  if (namesakes.every((one) => changes.includes(one))) return VARIABLE;
  return { kind: 'obstacle', reason: 'takes it from one of several services that have the name' };
}

/** The key of the YAML map that holds this one. */
function headingAbove({ file, range }: Place, index: Index): string | undefined {
  const text = index.textOf(file) ?? '';
  const offset = new LineIndex(text).offsetAt(range.start);
  return outlineOf(text).find(({ key }) => key.start === offset)?.parent?.key.text;
}

const STORE_REFERENCE = /\b(secretKeyRef|configMapKeyRef|remoteRef)\b/;

/** The key in a ConfigMap or a Secret changes only where that store is written out in the workspace. */
function inStoreReference(mention: Mention, changes: Changes, index: Index): Meaning | undefined {
  const { file, name, before, range } = mention;
  if (/\b(valueFrom|secret_?(id|name)|secretName)["']?\s*[:=]\s*["']?$/i.test(before)) return OTHER;
  if (!/\b(key|property):\s*["']?$/.test(before)) return undefined;
  const kind = STORE_REFERENCE.exec(`${before.slice(before.lastIndexOf('valueFrom'))} ${headingsOf(mention)[0]}`)?.[1];
  if (!kind) return undefined;
  if (kind === 'remoteRef') return OTHER;
  const reference = index
    .deploymentFacts(file)
    ?.services.flatMap(({ storeReferences }) => storeReferences)
    .find((one) => one.key === name && one.range.start.line === range.start.line);
  const hasKey = new RegExp(`(^\\s*|[{,]\\s*|secretKey: *|- )["']?${name}\\b`, 'm');
  const isTheStore = (document: string): boolean =>
    /^kind: *\w*(Secret|ConfigMap)\b|^(secret|configMap)Generator:/m.test(document) &&
    document.includes(reference?.store ?? '') &&
    hasKey.test(document);
  const isWrittenHere = changes.files.some((other) => (index.textOf(other) ?? '').split(/^---/m).some(isTheStore));
  return isWrittenHere ? VARIABLE : OTHER;
}

/** Compose's `$$X` and Kubernetes' `$(X)` are filled from the container's own variables, which may keep their names. */
function inStockService(mention: Mention, changes: Changes, index: Index): Meaning | undefined {
  const { file, name, before, range } = mention;
  const services = index.deploymentFacts(file)?.services ?? [];
  const service = services.findLast((one) => one.range.start.line <= range.start.line) ?? services[0];
  if (!service || !isExpansion(mention) || (service.platform === 'compose' && !/\$\$\{?$/.test(before)))
    return undefined;
  return service.definitions.some((one) => one.name === name && !changes.includes(one)) ? OTHER : undefined;
}

const RUNS_CONTAINER = /\b(docker|podman|nerdctl)( container)? (run|create)\b/g;
/** The options of `docker run` that take no value. */
const FLAG =
  /^(-[dit]+|-P|--(rm|detach|interactive|tty|init|privileged|read-only|no-healthcheck|publish-all)|-.*=.*)$/s;
/** Testcontainers, in any language. */
const CONTAINER_IN_CODE = /(?:Container(?:<>)?\((?:DockerImageName\.parse\()?|\bImage: +)["']([^"'\s]+)["']/g;

/** `docker run -e X=1 postgres` sets the image's key. */
function inContainerCommand(mention: Mention, index: Index): Meaning | undefined {
  const { name, text, start, before } = mention;
  if (!/(^|\s)(-e|--env)[ =]\s*["']?$/.test(before)) {
    const images = [...text.slice(Math.max(start - 400, 0), start).matchAll(CONTAINER_IN_CODE)];
    const isKey = /["'{,]\s*$|^\s*$/.test(before) && !/env(iron)?(\.get)?[[(]["']$/.test(before);
    return isKey && images.some(([, image]) => documentedKeysOf(image!)?.(name)) ? OTHER : undefined;
  }
  const image = imageRunAt(text, start);
  if (image === undefined || !readsItsOwn(image, name, index)) return VARIABLE;
  if (isAssignment(mention)) return OTHER;
  return { kind: 'obstacle', reason: `passes it on to ${imageName(image)}, which is not built here` };
}

function imageRunAt(text: string, offset: number): string | undefined {
  const command = [...text.slice(0, offset).matchAll(RUNS_CONTAINER)].at(-1);
  if (!command) return undefined;
  const from = command.index + command[0].length;
  // A workflow's expression and a command's output have spaces in them, and are one word here.
  const script = text.slice(from, offset + 4000).replace(/\$\{\{.*?\}\}|\$\(.*?\)/g, (all) => '$'.repeat(all.length));
  const [words = []] = commandsOf(script);
  let at = 0;
  while (words[at]?.text.startsWith('-')) at += FLAG.test(words[at]!.text) ? 1 : 2;
  return (words[at]?.start ?? 0) > offset - from ? words[at]!.text : undefined;
}

function readsItsOwn(image: string, name: string, index: Index): boolean {
  const documents = documentedKeysOf(image);
  if (documents) return documents(name);
  if (isRuntimeImage(image)) return false;
  const isRunBeside = index
    .files()
    .flatMap((file) => index.deployments().servicesIn(file))
    .some(({ service, built }) => !built && imageName(service.image ?? '') === imageName(image));
  return isStockImage(image) || (isRunBeside && resemblesImage(name, image, []));
}
