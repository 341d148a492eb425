import type { Fix } from '../facts/finding.ts';
import type { Index, Scope } from '../model/index.ts';
import { onceEach } from '../once-each.ts';
import { isSafeDefault, isSafeValueIn } from '../secrets/disclosure.ts';
import { addKeysBeside, type NewKey } from '../sources/dotenv/additions.ts';
import { assignmentsNamed, parseEnvDocument, type EnvDocument } from '../sources/dotenv/document.ts';
import { uncomment, writeValue } from '../sources/dotenv/edits.ts';
import { isTestEnvironment } from '../sources/env-file-names.ts';
import { applyEdits, type FileEdit } from '../text/edit.ts';
import { matchesName } from '../text/name-patterns.ts';
import { baseName, folderOf } from '../text/path.ts';
import { START_OF_FILE } from '../text/position.ts';
import { fixIn } from './env-file-problems.ts';

const EMPTY = parseEnvDocument('');

/** The name that the scope's users know the file by. */
export function labelOf(file: string, scope: Scope | undefined): string {
  return !scope || folderOf(file) === scope.folder ? baseName(file) : file;
}

/** Any other name could not be read back from an env file. */
export function canBeKey(name: string): boolean {
  return /^[A-Za-z_][\w.-]*$/.test(name);
}

/** Beside its neighbours in `model`. Nothing where the file has the key, or cannot be read. */
export function additionTo(file: string, key: NewKey, model: string | undefined, index: Index): FileEdit[] {
  const isNew = !index.exists(file);
  const document = isNew ? EMPTY : index.envFile(file)?.document;
  if (!document || !canBeKey(key.name)) return [];
  const edits = addKeysBeside(document, [key], namesIn(documentOf(model, index) ?? EMPTY), index.loaderOf(file));
  return edits.length === 0 ? [] : [{ file, edits, ...(isNew && { create: true }) }];
}

export function fixOf(title: string, edits: FileEdit[], safe = false): Fix[] {
  return edits.length === 0 ? [] : [{ title, safe, edits }];
}

/** With the reference's value, where it has one that is no secret, and then without. */
export function addToFile(name: string, file: string, scope: Scope, index: Index, model = scope.reference): Fix[] {
  const title = `Add ${name} to ${labelOf(file, scope)}`;
  const listed = assignmentsNamed(name, documentOf(model, index) ?? EMPTY).at(-1);
  const isTemplate = model !== undefined && index.envFile(model)?.role === 'template';
  const value = model && index.definitionsOf(name).findLast((one) => one.file === model && !one.commentedOut)?.value;
  const mayCopy = listed?.written && value !== '' && isSafeValueIn(model!, name, value ?? listed.written, index);
  const copied = mayCopy ? additionTo(file, { name, written: listed.written }, model, index) : [];
  // A template's value is meant for the local file; another environment may need its own.
  const isMeantForIt = isTemplate && index.envFile(file)?.environment === index.envFile(model)?.environment;
  const withValue = fixOf(`${title}, with the value in ${labelOf(model ?? '', scope)}`, copied, isMeantForIt);
  const blank = fixOf(title, additionTo(file, { name }, model, index), true);
  return isMeantForIt ? [...withValue, ...blank] : [...blank, ...withValue];
}

/**
 * With the configured placeholder or a harmless default, and never with a local value. `onlyOffers` comments out an optional
 * key even where it has such a value.
 */
export function addToTemplate(
  name: string,
  template: string,
  model: string | undefined,
  index: Index,
  onlyOffers = false,
): FileEdit[] {
  const { reads, requirement } = index.variable(name, template);
  const type = reads.find(({ constraint }) => constraint?.type)?.constraint?.type ?? 'string';
  const configured = [...index.configOf(template).placeholders].find(([pattern]) => matchesName(pattern, name))?.[1];
  const known = reads.flatMap(({ fallback, example }) => [fallback, example]);
  const value =
    configured?.replace(/\{(name|type)\}/g, (_, part) => (part === 'name' ? name : type)) ??
    known.find((one) => one && isSafeDefault(name, one, index));
  const written = writeValue(value ?? '', index.loaderOf(template)) ?? '';
  // A copy of the template must not blank out a fallback.
  const commentedOut = reads.length > 0 && requirement === 'optional' && (onlyOffers || written === '');
  return additionTo(template, { name, written, commentedOut }, model, index);
}

export function bringBack(name: string, file: string, scope: Scope, index: Index): Fix[] {
  const document = documentOf(file, index);
  const former = document?.commentedOut.findLast((assignment) => assignment.name === name);
  return former ? fixIn(file, `Bring back ${name} in ${labelOf(file, scope)}`, uncomment(document!, former)) : [];
}

/** Every way to give the scope a key that it lacks, the best first. Only a required key is safe to add. */
export function waysToAdd(name: string, scope: Scope, isRequired: boolean, index: Index): Fix[] {
  const { target, reference } = scope;
  const inEffect = index.filesInEffect(scope, index.environment);
  const others = scope.files.filter(({ file, role }) => role === 'values' && file !== target && inEffect.has(file));
  const template = reference !== undefined && index.envFile(reference)?.role === 'template' ? reference : undefined;
  const standsIn = template !== undefined && inEffect.has(template);
  const inTemplate = template === undefined ? [] : addToTemplate(name, template, target, index);
  const toTemplate = standsIn
    ? fixOf(`Add ${name} to ${labelOf(template, scope)}`, additionTo(template, { name }, target, index), true)
    : [];
  const toTarget =
    standsIn && !index.exists(target)
      ? createFromTemplate(name, template, scope, index)
      : addToFile(name, target, scope, index);
  const everywhere = [
    target,
    ...others.filter(({ environment }) => !isTestEnvironment(environment)).map(({ file }) => file),
  ]
    .filter((file) => index.exists(file))
    .flatMap((file) => additionTo(file, { name }, reference, index))
    .concat(inTemplate);

  const fixes = [
    ...[target, ...others.map(({ file }) => file)].flatMap((file) => bringBack(name, file, scope, index)),
    ...(index.environment === undefined ? [...toTemplate, ...toTarget] : [...toTarget, ...toTemplate]),
    ...others.flatMap(({ file }) =>
      fixOf(`Add ${name} to ${labelOf(file, scope)}`, additionTo(file, { name }, reference, index)),
    ),
    ...(everywhere.length > 1 ? fixOf(`Add ${name} to every env file`, everywhere) : []),
  ];
  const noted = standsIn && !index.exists(target) ? template : target;
  const commentedOut = additionTo(noted, { name, commentedOut: true }, reference, index);
  return [
    ...fixes.map((fix) => ({ ...fix, safe: fix.safe && isRequired })),
    ...fixOf(`Add ${name} to ${labelOf(noted, scope)}, commented out`, commentedOut),
  ];
}

/** Once there is a local file its template stands in no longer, so a file with one key would leave the rest missing. */
function createFromTemplate(name: string, template: string, scope: Scope, index: Index): Fix[] {
  const document = documentOf(template, index);
  if (!document || !canBeKey(name)) return [];
  const newText = applyEdits(document.text, addKeysBeside(document, [{ name }], namesIn(document)));
  const title = `Create ${labelOf(scope.target, scope)} from ${labelOf(template, scope)}, with ${name}`;
  return fixOf(title, [{ file: scope.target, create: true, edits: [{ range: START_OF_FILE, newText }] }]);
}

function documentOf(file: string | undefined, index: Index): EnvDocument | undefined {
  return file === undefined ? undefined : index.envFile(file)?.document;
}

const namesIn = onceEach(({ entries }: EnvDocument) =>
  entries.flatMap((entry) => (entry.kind === 'assignment' ? entry.name : [])),
);
