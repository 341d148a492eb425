import type { Read } from '../facts/read.ts';
import type { Index } from '../model/index.ts';
import { isSecret } from '../secrets/disclosure.ts';
import { isPublicName } from '../secrets/names.ts';
import { isPlaceholder } from '../secrets/stand-ins.ts';
import { isComposeEnvironment, isDeployedEnvironment } from '../sources/env-file-names.ts';
import { folderOf } from '../text/path.ts';
import { decidingReads, isForTests, isProductionFile, settingsIn, type Setting } from './settings.ts';

/** An env file's settings that `isUnfilled` picks, where code needs a value and nothing else gives it one. */
export function unfilledIn(
  file: string,
  index: Index,
  isUnfilled: (value: string) => boolean,
): { setting: Setting; reads: Read[] }[] {
  if (index.envFile(file)?.role !== 'values' || isForTests(file, index) || isThereToFillIn(file, index)) return [];
  const environment = isProductionFile(file, index)
    ? 'production'
    : index.envFile(file)!.environment || index.environment;
  const needs = (read: Read): boolean =>
    !read.alternatives?.length && index.needsFilling(read, index.launchOf(read.file, environment ?? ''));
  return settingsIn(file, index).flatMap((setting) => {
    if (!isUnfilled(setting.value) || isFilledElsewhere(setting, index)) return [];
    const reads = decidingReads(setting, index, (read) => needs(read) && read.via !== 'reference');
    return reads.length > 0 ? [{ setting, reads }] : [];
  });
}

const FEWEST_BLANKS = 5;

/** A committed env file for development serves as a template: each person fills in its blanks and placeholders. */
export function isThereToFillIn(file: string, index: Index): boolean {
  const envFile = index.envFile(file);
  if (!envFile || index.gitStatus(file) !== 'tracked') return false;
  // No loader takes a file such as `.env.docker.production` unasked, so people copy it.
  if (isComposeEnvironment(envFile.environment) || hasManyBlanks(file, index)) return true;
  if (isProductionFile(file, index)) return false;
  const configured = [...index.configOf(file).environments].filter(([, { files }]) => files?.at(-1) === file);
  const names = [envFile.environment, ...folderOf(file).split('/'), ...configured.map(([name]) => name)];
  return !names.some(isDeployedEnvironment);
}

/** One blank may be an oversight. So many are a form to fill in, whatever the file's name. */
function hasManyBlanks(file: string, index: Index): boolean {
  const keys = index.definitionsIn(file).filter(({ commentedOut }) => !commentedOut);
  return keys.filter(({ value }) => value === '').length >= Math.max(FEWEST_BLANKS, keys.length / 3);
}

function isFilledElsewhere({ name, file, value }: Setting, index: Index): boolean {
  // A committed file is right to leave a secret to the host. In a browser, a blank address is the page's own.
  const mayBeBlank = isSecret(name, undefined, index) || (isPublicName(name) && /_(URL|URI|HOST|ORIGIN)$/.test(name));
  if (value === '' && mayBeBlank && index.gitStatus(file) === 'tracked') return true;
  const layerings = index
    .scopesOf(file)
    .flatMap(({ base, environments }) => [base, ...environments.map(({ files }) => files)]);
  const above = new Set(
    layerings.flatMap((files) => (files.includes(file) ? files.slice(files.indexOf(file) + 1) : [])),
  );
  return index.variable(name, file).definitions.some((other) => {
    if (other.commentedOut || other.value === '' || isPlaceholder(other.value ?? '')) return false;
    // An overlay for one environment leaves the others as they were, but a local file is for all that its owner runs.
    const isOverlay = above.has(other.file) && !isForTests(other.file, index);
    if (isOverlay) return !index.envFile(file)?.local || !index.envFile(other.file)?.environment;
    return other.source === 'direnv' || other.source === 'package-script';
  });
}
