import { isTestFile } from '../../code/file-kinds.ts';
import type { Constraint } from '../../facts/constraint.ts';
import type { Definition } from '../../facts/definition.ts';
import { strictest, type Read, type Requirement } from '../../facts/read.ts';
import type { Index, Variable } from '../../model/index.ts';
import { refuseMergeConflictsIn } from '../../rules/merge-conflicts.ts';
import {
  hasHiddenComment,
  isSafeDefault,
  isSecretVariable,
  shownComment,
  shownCommentOf,
} from '../../secrets/disclosure.ts';
import { matchesName } from '../../text/name-patterns.ts';
import { checkValue } from '../../values/check-value.ts';
import { typeHintOf } from '../../values/type-hint.ts';

/** A variable as a generator sees it. Nothing in it is a secret. */
export interface GeneratedField {
  name: string;
  requirement: Requirement;
  constraint: Constraint;
  secret: boolean;
  /** The code's or the schema's default. */
  fallback?: string;
  example?: string;
  /** What its schema says. */
  description?: string;
  /** What a template or an env file says. */
  comment?: string;
  /** That comment, or a line of it, was left out because it may hold a secret. */
  hasHiddenComment: boolean;
  deprecated: boolean;
  /** A platform has the name as its own. */
  ofPlatform: boolean;
  /** The files that read it. */
  files: string[];
  accessors: string[];
}

/** The variables that are the project's own to set. `ofUnread` is for a template's key that no code reads. */
export function fieldsOf(variables: Variable[], index: Index, ofUnread: Requirement = 'required'): GeneratedField[] {
  refuseMergeConflictsIn(variables, index);
  return variables.flatMap((variable) => {
    const { name, definitions } = variable;
    const reads = variable.reads.filter(({ file }) => !isTestFile(file));
    const keys = definitions.filter(
      ({ source, commentedOut }) => source === 'template' || (source === 'env-file' && !commentedOut),
    );
    const isSetElsewhere =
      index.isPlatformVariable(variable) ||
      definitions.some((one) => one.source === 'program' && ['application', 'build'].includes(index.roleOf(one))) ||
      index.config.ignore.some((pattern) => matchesName(pattern, name));
    const isWanted = reads.some((read) => read.via !== 'shell' || index.requirementOf(read) === 'required');
    const isOwn = keys.length > 0 || reads.some(({ via }) => via === 'schema') || (isWanted && !isSetElsewhere);
    return isOwn ? [fieldOf({ ...variable, reads }, keys, ofUnread, index)] : [];
  });
}

export function hiddenCommentsOf(fields: readonly Pick<GeneratedField, 'hasHiddenComment'>[]): number {
  return fields.filter((field) => field.hasHiddenComment).length;
}

function fieldOf(variable: Variable, keys: Definition[], ofUnread: Requirement, index: Index): GeneratedField {
  const { name } = variable;
  const declared = variable.reads.filter((read) => read.declared);
  const reads = declared.length > 0 ? declared : variable.reads;
  const safe = (value: string | undefined): string | undefined =>
    value && isSafeDefault(name, value, index) ? value : undefined;
  const fallbacks = new Set(reads.map(({ fallback }) => fallback).filter(Boolean));
  const documented = keys
    .toSorted((a, b) => Number(b.source === 'template') - Number(a.source === 'template'))
    .find(({ comment, heading }) => comment !== heading);
  return {
    name,
    requirement: requirementOf(reads, keys, ofUnread, index),
    constraint: constraintOf(variable, index),
    secret: isSecretVariable(variable, index),
    // Where reads disagree, one default for all of them would change what the program does.
    fallback: fallbacks.size === 1 ? safe([...fallbacks][0]) : undefined,
    example: safe(reads.find(({ example }) => example)?.example),
    description: shownComment(reads.find(({ description }) => description)?.description, 'safe', index),
    comment: documented && descriptionIn(documented, index),
    hasHiddenComment: documented !== undefined && hasHiddenComment(documented, 'safe', index),
    deprecated: reads.some(({ deprecated }) => deprecated),
    ofPlatform: index.isPlatformVariable(variable),
    files: [
      ...new Set(variable.reads.filter(({ via }) => via !== 'schema' && via !== 'reference').map(({ file }) => file)),
    ].sort(),
    accessors: [...new Set(variable.reads.flatMap(({ accessor }) => accessor ?? []))],
  };
}

/** A section's heading stands above its first key, and does not describe that key. */
function descriptionIn(key: Definition, index: Index): string | undefined {
  const heading = key.heading?.split('\n') ?? [];
  const lines = shownCommentOf(key, 'safe', index)?.split('\n') ?? [];
  return lines.filter((line) => !heading.includes(line)).join('\n') || undefined;
}

/** A schema's word comes first. Else a key that the template has commented out is optional. */
function requirementOf(reads: Read[], keys: Definition[], ofUnread: Requirement, index: Index): Requirement {
  const listed = keys.filter(({ source }) => source === 'template');
  const isListed = listed.some(({ commentedOut }) => !commentedOut);
  if (reads.length === 0) return isListed ? ofUnread : 'optional';
  if (listed.length > 0 && !isListed && !reads[0]!.declared) return 'optional';
  return strictest(reads.map(index.requirementOf));
}

/** A type that only the name suggests is dropped where the project's own values contradict it. */
function constraintOf(variable: Variable, index: Index): Constraint {
  const { type, from, constraint } = typeHintOf(variable);
  const values = [...variable.definitions.map(({ value }) => value), ...variable.reads.map(({ fallback }) => fallback)];
  const isContradicted =
    from === 'name' && values.some((value) => value && checkValue(value, { type, dialect: 'envalid' }));
  const choices = constraint?.choices?.every(
    (choice) => isSafeDefault(variable.name, choice, index) || /^[a-z_-]{1,20}$/i.test(choice),
  );
  return {
    ...constraint,
    type: isContradicted ? 'string' : type,
    choices: choices && !constraint?.anyCase ? constraint?.choices : undefined,
  };
}
