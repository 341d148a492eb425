import type * as Ast from 'dockerfile-ast';
import type { Definition } from '../../facts/definition.ts';
import { emptyDeploymentFacts, type DeploymentFacts, type Stage } from './deployment-facts.ts';
import { injectsVariables } from './injectors.ts';
import { definitionAt, isVariableName, type SourceSpan, type SourceText } from './source-text.ts';

const INSTRUCTION = /^[ \t]*(\w+)(?:.*\\[ \t]*\r?\n(?:[ \t]*(?:#.*)?\r?\n)*)*.*/gm;

/** `RUN` defines nothing, and is most of the parser's work. A here-document or another escape changes where it ends. */
function withoutCommands(text: string): string {
  if (/<<|escape\s*=/i.test(text)) return text;
  return text.replace(INSTRUCTION, (whole, keyword: string) =>
    /^run$/i.test(keyword) ? whole.replace(/.+/g, '') : whole,
  );
}

export function dockerfileFacts(source: SourceText): DeploymentFacts {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- slow to load, and many projects need none of it
  const ast = require('dockerfile-ast') as typeof Ast;
  const definitions: Definition[] = [];
  const stages: Stage[] = [];
  const globalArguments = new Map<string, string | undefined>();

  for (const instruction of ast.DockerfileParser.parse(withoutCommands(source.text)).getInstructions()) {
    const stage = stages.at(-1);
    const keyword = instruction.getKeyword();
    if (instruction instanceof ast.From) {
      const base = (instruction.getImage() ?? '').replace(
        /\$\{?(\w+)\}?/g,
        (written, name: string) => globalArguments.get(name) ?? written,
      );
      stages.push({
        name: instruction.getBuildStage()?.toLowerCase(),
        base,
        definitions: [],
        args: [],
        copies: [],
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
      if (keyword === 'CMD' || keyword === 'ENTRYPOINT') stage.opaque ||= injectsVariables(words.join(' '));
      if ((keyword === 'COPY' || keyword === 'ADD') && fromContext) stage.copies.push(...words.slice(0, -1));
    }
  }
  return { ...emptyDeploymentFacts(), definitions, stages };
}

function definitionOf(source: SourceText, property: Ast.Property): Definition {
  const spanOf = ({ start, end }: ReturnType<Ast.Property['getNameRange']>): SourceSpan => ({
    start: source.lines.offsetAt(start),
    end: source.lines.offsetAt(end),
  });
  const name = { ...spanOf(property.getNameRange()), text: property.getName() };
  const valueRange = property.getValueRange();
  if (!valueRange) return definitionAt(source, 'dockerfile', name);
  const computed = /^(?!').*(?<!\\)\$[{\w]/s.test(property.getUnescapedValue() ?? '');
  const text = computed ? undefined : (property.getValue() ?? undefined);
  return definitionAt(source, 'dockerfile', name, { ...spanOf(valueRange), text });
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
