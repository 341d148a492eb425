import type * as Ast from 'dockerfile-ast';
import type { Definition } from '../../facts/definition.ts';
import { comparePlaces, type Range } from '../../text/position.ts';
import type { Word } from '../shell-words.ts';
import { assignmentsInScript, assignmentsInWords, wordsIn } from './container-command.ts';
import { emptyDeploymentFacts, type DeploymentFacts, type Stage, type Step } from './deployment-facts.ts';
import { injectsVariables } from './injectors.ts';
import { definitionAt, isVariableName, type SourceSpan, type SourceText } from './source-text.ts';

const INSTRUCTION = /^[ \t]*(\w+)(?:.*\\[ \t]*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*)*.*/gm;

const KEYWORD = /^(RUN|CMD|LABEL|EXPOSE|ENV|ADD|COPY|ENTRYPOINT|VOLUME|USER|WORKDIR|ARG|ONBUILD|HEALTHCHECK|SHELL)$/;

/** `RUN` defines nothing but its secrets, and is most of the parser's work. A here-document or another escape changes where it ends. */
function withoutCommands(text: string): string {
  if (/<<|escape\s*=/i.test(text)) return text;
  return text.replace(INSTRUCTION, (whole, keyword: string) =>
    /^run$/i.test(keyword) && !whole.includes('env=') ? whole.replace(/.+/g, '') : whole,
  );
}

export function dockerfileFacts(source: SourceText): DeploymentFacts {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and many projects need none of it
  const ast = require('dockerfile-ast') as typeof Ast;
  const definitions: Definition[] = [];
  const stages: Stage[] = [];
  const starts: number[] = [];
  const globalArguments = new Map<string, string | undefined>();

  for (const instruction of ast.DockerfileParser.parse(withoutCommands(source.text)).getInstructions()) {
    const stage = stages.at(-1);
    const keyword = instruction.getKeyword();
    if (instruction instanceof ast.From) {
      const base = (instruction.getImage() ?? '').replace(
        /\$\{?(\w+)\}?/g,
        (written, name: string) => globalArguments.get(name) ?? written,
      );
      starts.push(source.lines.offsetAt(instruction.getRange().start));
      stages.push({
        name: instruction.getBuildStage()?.toLowerCase(),
        base,
        definitions: [],
        args: [],
        assignments: [],
        secrets: [],
        copies: [],
        steps: [],
        opaque: false,
      });
    } else if (instruction instanceof ast.PropertyInstruction && (keyword === 'ENV' || keyword === 'ARG')) {
      for (const property of instruction.getProperties()) {
        if (!isVariableName(property.getName())) continue;
        const definition: Definition = { ...definitionOf(source, property), instruction: keyword };
        definitions.push(definition);
        if (keyword === 'ENV') stage?.definitions.push(definition);
        else if (stage) stage.args.push(definition);
        else globalArguments.set(definition.name, definition.value);
      }
    } else if (stage && instruction instanceof ast.JSONInstruction) {
      const quoted = instruction.getJSONStrings().map((word) => word.getJSONValue());
      const words = quoted.length > 0 ? quoted : instruction.getArguments().map((word) => word.getValue());
      const fromContext = !instruction.getFlags().some((flag) => flag.getName() === 'from');
      if (keyword === 'CMD' || keyword === 'ENTRYPOINT') {
        stage.opaque ||= injectsVariables(words.join(' '));
        stage.assignments.push(...assignmentsOf(source, instruction));
      }
      if (keyword === 'COPY' && !fromContext) (stage.copiesFromStages ??= []).push(...words.slice(0, -1));
      if (keyword === 'RUN') stage.secrets.push(...secretsOf(source, instruction));
      if ((keyword === 'COPY' || keyword === 'ADD') && fromContext) stage.copies.push(...words.slice(0, -1));
    }
  }
  stages.forEach((stage, at) => (stage.steps = stepsIn(source.text.slice(starts[at], starts[at + 1]), starts[at]!)));
  definitions.push(...stages.flatMap((stage) => [...stage.secrets, ...stage.assignments]));
  return { ...emptyDeploymentFacts(), definitions, stages };
}

/** A line that starts with no keyword is in a here-document, and belongs to the instruction above it. */
function stepsIn(stage: string, offset: number): Step[] {
  const text = stage.replace(/^[ \t]*#.*/gm, (comment) => ' '.repeat(comment.length));
  const heads = [...text.matchAll(INSTRUCTION)]
    .map(({ 0: whole, 1: keyword, index }) => ({ keyword: keyword!.toUpperCase(), at: index + whole.search(/\S/) }))
    .filter(({ keyword, at }) => at === 0 || KEYWORD.test(keyword));
  return heads.map(({ keyword, at }, nth) => ({
    keyword,
    text: text.slice(at, heads[nth + 1]?.at).trimEnd(),
    offset: offset + at,
  }));
}

function spanOf({ lines }: SourceText, { start, end }: Range): SourceSpan {
  return { start: lines.offsetAt(start), end: lines.offsetAt(end) };
}

function assignmentsOf(source: SourceText, instruction: Ast.JSONInstruction): Definition[] {
  const range = instruction.getArgumentsRange();
  if (!range) return [];
  const quoted = instruction.getJSONStrings().map((word): Word => {
    const text = word.getJSONValue();
    return { ...spanOf(source, word.getRange()), text, literal: !text.includes('\\') };
  });
  if (quoted.length > 0) return assignmentsInWords(source, 'dockerfile', quoted);
  const script = spanOf(source, range);
  const nested = assignmentsInWords(source, 'dockerfile', wordsIn(source, script));
  const own = assignmentsInScript(source, 'dockerfile', script);
  return [...own, ...nested.filter((one) => !own.some((other) => comparePlaces(one, other) === 0))];
}

// https://docs.docker.com/reference/dockerfile/#run---mounttypesecret
function secretsOf(source: SourceText, instruction: Ast.JSONInstruction): Definition[] {
  return instruction.getFlags().flatMap((flag) => {
    const variable = flag.getOption('type')?.getValue() === 'secret' ? flag.getOption('env') : null;
    const [text, range] = [variable?.getValue(), variable?.getValueRange()];
    if (!text || !range || !isVariableName(text)) return [];
    return definitionAt(source, 'dockerfile', { ...spanOf(source, range), text });
  });
}

function definitionOf(source: SourceText, property: Ast.Property): Definition {
  const name = { ...spanOf(source, property.getNameRange()), text: property.getName() };
  const valueRange = property.getValueRange();
  if (!valueRange) return definitionAt(source, 'dockerfile', name);
  const computed = /^(?!').*(?<!\\)\$[{\w]/s.test(property.getUnescapedValue() ?? '');
  const text = computed ? undefined : (property.getValue() ?? undefined);
  return definitionAt(source, 'dockerfile', name, { ...spanOf(source, valueRange), text });
}

/** The stage that is built, and those that it is built on. */
export function stagesOf(all: Stage[], target: string | undefined): Stage[] {
  let wanted = target?.toLowerCase();
  if (!all.some(({ name }) => name === wanted)) wanted = undefined;
  return all.toReversed().filter((stage) => {
    if (wanted !== undefined && stage.name !== wanted) return false;
    wanted = stage.base.toLowerCase();
    return true;
  });
}

/** The stage, and those that it is built on. It has their `ARG` and `ENV` lines, and no others. */
export function stagesUnder(stage: Stage, all: Stage[]): Stage[] {
  return stagesOf(all.slice(0, all.indexOf(stage) + 1), undefined);
}

/** The earlier stage that a `COPY --from` names, by its name or its number. */
export function sourceStageOf({ text }: Step, all: Stage[]): Stage | undefined {
  const source = /\bfrom=["']?([\w.-]+)/.exec(text)?.[1]?.toLowerCase();
  return all.find(({ name }, at) => source !== undefined && (name === source || String(at) === source));
}
