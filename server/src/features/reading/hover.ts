import type { Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import type { Index, Variable } from '../../model/index.ts';
import {
  hasHiddenComment,
  isSafeDefault,
  isSecretVariable,
  MASK,
  shownComment,
  shownCommentOf,
  shownValue,
  shownValueOf,
  type Reveal,
} from '../../secrets/disclosure.ts';
import type { Position, Range } from '../../text/position.ts';
import { typeHintOf } from '../../values/type-hint.ts';
import { needSentence } from '../inspecting/need-sentence.ts';
import { describeReason, reasonsForUnread } from '../inspecting/reasons-to-keep.ts';
import { noteOnHiddenComments } from '../syncing/safe-copy.ts';
import { keyInEffect } from './key-in-effect.ts';
import { countOfReads } from './lenses.ts';
import { likelyNameAt } from './likely-names.ts';
import type { Markup } from './markup.ts';
import { byRelevance, distinctPlaces, isInEffect, namesAt } from './occurrences.ts';

const MOST_DEFINITIONS = 12;
const MOST_CHOICES = 20;
const NOT_SURE = 'Matched by name: envls does not count this place as a read or a use.';
const REQUIREMENTS = { required: 'required', production: 'required in production', optional: 'optional' };

export interface Display {
  reveal: Reveal;
  markup: Markup;
}

export function hoverAt(
  index: Index,
  file: string,
  position: Position,
  display: Display,
): { range: Range; text: string } | undefined {
  const occurrences = namesAt(index, file, position);
  const likely = occurrences.length === 0 && likelyNameAt(index, file, position);
  if (likely) {
    const text = describeVariable(index, index.variable(likely.name, file), file, display);
    return { range: likely.range, text: `${text}\n\n${NOT_SURE}` };
  }
  const texts = occurrences.map(({ name, seenFrom }) =>
    describeVariable(index, index.variable(name, seenFrom), seenFrom, display),
  );
  return occurrences[0] && { range: occurrences[0].range, text: texts.join('\n\n---\n\n') };
}

export function describeVariable(index: Index, variable: Variable, file: string, display: Display): string {
  return [
    heading(index, variable, display),
    explanation(index, variable, display),
    display.markup.text(needSentence(variable, index) ?? ''),
    details(index, variable, display),
    ...(reasonsForUnread(variable, index, 1) ?? []).map((reason) => display.markup.text(describeReason(reason))),
    definitionList(index, variable, file, display),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function isDeprecated({ reads }: Variable): boolean {
  return reads.some(({ deprecated }) => deprecated);
}

function heading(index: Index, variable: Variable, { markup }: Display): string {
  const { type, from } = typeHintOf(variable);
  const reads = distinctPlaces(variable.reads).length;
  const name = markup.code(variable.name);
  return [
    isDeprecated(variable) ? `${markup.struck(name)} · deprecated` : name,
    from !== 'nothing' && type,
    reads > 0 && REQUIREMENTS[variable.requirement],
    isSecretVariable(variable, index) && 'secret',
    index.complete && countOfReads(reads),
  ]
    .filter(Boolean)
    .join(' · ');
}

function explanation(index: Index, { reads, definitions }: Variable, { reveal, markup }: Display): string {
  const texts = [
    ...reads.map(({ description }) => shownComment(description, reveal, index)),
    ...definitions.toSorted(byRelevance).map((definition) => shownCommentOf(definition, reveal, index)),
  ];
  const paragraphs = new Set(texts.flatMap((text) => (text ? markup.text(text) : [])));
  const isCut = definitions.some((definition) => hasHiddenComment(definition, reveal, index));
  return [...[...paragraphs].slice(0, 3), ...(isCut ? [noteOnHiddenComments(1)] : [])].join('\n\n');
}

function details(index: Index, variable: Variable, { reveal, markup }: Display): string {
  const sentence = (label: string, values: string[]): string =>
    values.length > 0 ? `${label} ${values.map((value) => markup.code(value || '""')).join(', ')}.` : '';
  const shown = (pick: (read: Read) => string | undefined): string[] =>
    [...new Set(variable.reads.flatMap((read) => shownValue(variable.name, pick(read), reveal, index) ?? []))].slice(
      0,
      3,
    );
  return [
    sentence('One of', choicesOf(index, variable).slice(0, MOST_CHOICES)),
    sentence(
      'Defaults to',
      shown(({ fallback }) => fallback),
    ),
    sentence(
      'For example',
      shown(({ example }) => example),
    ),
  ]
    .filter(Boolean)
    .join(' ');
}

/** The values that its schema allows, where they are safe to show. */
export function choicesOf(index: Index, variable: Variable): string[] {
  const choices = typeHintOf(variable).constraint?.choices ?? [];
  return choices.filter((choice) => isSafeDefault(variable.name, choice, index));
}

function definitionList(index: Index, variable: Variable, file: string, display: Display): string {
  const definitions = distinctPlaces(variable.definitions).sort(byRelevance);
  if (definitions.length === 0) {
    if (index.isPlatformVariable(variable, file)) return 'The platform sets it.';
    return index.isDefined(variable.name, file) ? '' : 'Nothing defines it.';
  }
  const winner = definitions.filter(isInEffect).length > 1 ? keyInEffect(index, variable, file) : undefined;
  const lines = definitions
    .slice(0, MOST_DEFINITIONS)
    .map((definition) => definitionLine(index, definition, display) + (definition === winner ? ' (in effect)' : ''));
  if (definitions.length > lines.length) lines.push(`and ${definitions.length - lines.length} more`);
  return lines.map((line) => `- ${line}`).join('\n');
}

function definitionLine(index: Index, definition: Definition, { reveal, markup }: Display): string {
  const place = markup.text(`${definition.file}:${definition.range.start.line + 1}`);
  if (definition.commentedOut) return `${place}, commented out`;
  if (definition.value === '') return `${place}, empty`;
  if (definition.value === undefined || reveal === 'none') return place;
  return `${place} = ${markup.code(shownValueOf(definition, reveal, index) ?? MASK)}`;
}
