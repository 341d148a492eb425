import { isSourceFile, languageOf } from '../code/file-kinds.ts';
import { shell } from '../code/languages/shell.ts';
import type { CodeFacts } from '../facts/code-facts.ts';
import type { Load } from '../facts/read.ts';
import { isOtherCode } from '../knowledge/folder-kinds.ts';
import { LIMITS } from '../limits.ts';
import { CONFIG_FILE } from '../sources/config.ts';
import { deploymentFactsOf, isDeploymentCandidate } from '../sources/deployment/formats.ts';
import { parseEnvDocument } from '../sources/dotenv/document.ts';
import { envFileNameOf, type EnvFileName } from '../sources/env-file-names.ts';
import { isManifest, manifestOf } from '../sources/manifests/manifests.ts';
import { isSchemaFile, schemaFactsOf } from '../sources/schema/schema-files.ts';
import type { Decoded } from '../text/decode.ts';
import { baseName, folderOf } from '../text/path.ts';
import { configFrom } from './configs.ts';
import type { Inputs, PlainLoad } from './inputs.ts';
import type { NamedFile } from './named-files.ts';
import type { ModelOptions } from './options.ts';

/** A `build` file may be a manifest, a deployment file or, as package.json is, both. */
export type TextKind = NamedFile | { kind: 'build' };

const nonEmpty = <T>(list: T[] | undefined): T[] | undefined => (list?.length ? list : undefined);
function plain(load: Load): PlainLoad {
  const copy: PlainLoad & Partial<Load> = { ...load };
  delete copy.range;
  return copy;
}

/** By its path alone. Undefined for code, and for a file that can hold no facts. */
export function textKindOf(file: string, { configFile }: ModelOptions): TextKind | undefined {
  if (configFile === undefined ? baseName(file) === CONFIG_FILE : file === configFile) return { kind: 'config' };
  if (isSchemaFile(file)) return { kind: 'schema', folder: folderOf(file) };
  const name = envFileNameOf(file);
  if (name) return { kind: 'env', name };
  return isManifest(file) || isDeploymentCandidate(file) ? { kind: 'build' } : undefined;
}

/** Reads the file as what it is, and replaces its facts. With no kind, it has none. */
export function enterText(inputs: Inputs, file: string, as: TextKind | undefined): void {
  const byteLimit = as?.kind === 'build' ? LIMITS.parsedFileBytes : LIMITS.envFileBytes;
  const content = as && inputs.files.texts.read(file, byteLimit);
  const decoded = content && 'text' in content ? content : undefined;
  const reason = content && 'reason' in content ? content.reason : undefined;
  const textAs = (kind: TextKind['kind']): Decoded | undefined => (as?.kind === kind ? decoded : undefined);

  const config = as?.kind === 'config' ? configFrom(file, decoded?.text ?? { reason }, inputs) : undefined;
  inputs.configs.set(file, config);
  enterEnvFile(inputs, file, as?.kind === 'env' ? as.name : undefined, textAs('env'));

  const schema = textAs('schema');
  inputs.schemas.set(file, schema && schemaFactsOf(file, schema.text, inputs.policy.isShowableName));
  inputs.schemaFolders.set(file, as?.kind === 'schema' ? as.folder : undefined);

  const build = textAs('build');
  const deployment = build && isDeploymentCandidate(file) ? deploymentFactsOf(file, build.text) : undefined;
  const { loads, ...manifest } = build && isManifest(file) ? manifestOf(file, build.text) : { loads: undefined };
  inputs.deployments.set(file, deployment);
  inputs.manifests.set(file, 'file' in manifest ? manifest : undefined);
  inputs.scriptLoads.set(file, nonEmpty(loads?.map(plain)));
  inputs.skipReasons.set(file, deployment?.skipReason ?? reason);
}

function enterEnvFile(inputs: Inputs, file: string, name: EnvFileName | undefined, content: Decoded | undefined): void {
  inputs.envNames.set(file, name);
  const known = inputs.envContents.get(file);
  if (known?.document.text === content?.text && known?.encoding === content?.encoding) return;
  inputs.envContents.set(file, content && { document: parseEnvDocument(content.text), encoding: content.encoding });
}

export function enterCode(inputs: Inputs, file: string, facts: CodeFacts | undefined): void {
  const affixes = facts?.dynamicReads.flatMap(({ prefix, suffix }) => (prefix || suffix ? { prefix, suffix } : []));
  inputs.code.set(file, facts);
  inputs.implicitUses.set(file, nonEmpty(facts?.implicitUses));
  inputs.affixes.set(file, nonEmpty(affixes));
  inputs.imports.set(file, nonEmpty(facts?.imports));
  inputs.codeLoads.set(file, nonEmpty(facts?.loads.map(plain)));
}

export function markAsCode(inputs: Inputs, file: string, isPresent: boolean, firstLine?: string): void {
  const isScript = isPresent && languageOf(file, firstLine) === shell;
  markBelow(inputs.scriptsBelow, file, isScript);
  markBelow(inputs.codeBelow, file, isPresent && !isScript && (isSourceFile(file, firstLine) || isOtherCode(file)));
}

function markBelow(below: Inputs['codeBelow'], file: string, isThere: boolean): void {
  for (let path = file; path !== '' && below.set(folderOf(path), path, isThere); path = folderOf(path)) {
    isThere = below.has(folderOf(path));
  }
}

export function hasFacts(
  { configs, envNames, manifests, deployments, schemaFolders, code }: Inputs,
  file: string,
): boolean {
  return [configs, envNames, manifests, deployments, schemaFolders, code].some(
    (table) => table.get(file) !== undefined,
  );
}
