// An `ARG` lives in its own stage and those built on it. https://docs.docker.com/build/building/variables/#scoping
import type { Definition } from '../../facts/definition.ts';
import { isStockImage } from '../../knowledge/images.ts';
import type { DeploymentFacts, Stage, Step } from './deployment-facts.ts';
import { stagesUnder } from './dockerfile.ts';

/** A `$NAME` in a stage that does not declare the file's argument of that name. */
export interface StrayArgument {
  argument: Definition;
  /** It is declared above the first `FROM`. */
  isGlobal: boolean;
  stage: Stage;
  /** Of the name. */
  offset: number;
}

/** Single quotes keep the shell from expanding, and so does a backslash. With `:-`, its author allows for no value. */
const REFERENCE = /"(?:\\.|[^"\\$])*"|(?<![\w"])'[^'\n]*'|\\\$|\$(\w+)|\$\{(\w+)\}/dg;
/** The first is expanded outside the stage, and the others when the container runs or another image is built. */
const NOT_EXPANDED_HERE = /^(FROM|CMD|ENTRYPOINT|HEALTHCHECK|ONBUILD)$/;
/** Official images set such names with `ENV`, as `node` does NODE_VERSION. */
const FROM_BASE_IMAGE =
  /^(PATH|HOME|LANG|TZ|(NODE|YARN|PYTHON|GOLANG|RUBY|RUST|JAVA|PHP|NGINX|DOTNET|ASPNET|DENO|ELIXIR|OTP|PG|REDIS|CADDY)_(VERSION|MAJOR))$/;

/** The first of each name in each stage. */
export function strayArgumentsIn({ stages = [], definitions }: DeploymentFacts): StrayArgument[] {
  const all = definitions.filter(({ instruction }) => instruction === 'ARG');
  const inStages = new Set(stages.flatMap(({ args }) => args));
  return stages.flatMap((stage) => {
    const chain = stagesUnder(stage, stages);
    // Any other image may set the name itself.
    if (!isStockImage(chain.at(-1)!.base)) return [];
    const known = new Set(
      chain.flatMap((one) => [...one.args, ...one.definitions, ...one.secrets]).map(({ name }) => name),
    );
    const outside = all.filter(({ name }) => !known.has(name) && !FROM_BASE_IMAGE.test(name));
    const references = outside.length > 0 ? stage.steps.flatMap(referencesIn) : [];
    return outside.flatMap((argument) => {
      const reference = references.find(({ name }) => name === argument.name);
      if (!reference || outside.find(({ name }) => name === argument.name) !== argument) return [];
      return { argument, isGlobal: !inStages.has(argument), stage, offset: reference.offset };
    });
  });
}

function referencesIn({ keyword, text, offset }: Step): { name: string; offset: number }[] {
  // A here-document is often a script that runs later.
  if (NOT_EXPANDED_HERE.test(keyword) || /<<-?["']?\w/.test(text)) return [];
  return [...text.matchAll(REFERENCE)].flatMap(({ 1: bare, 2: braced, indices }) => {
    const name = bare ?? braced;
    const isOwn =
      keyword === 'RUN' && name !== undefined && new RegExp(`(\\s${name}=|\\b(for|read) +${name}\\b)`).test(text);
    return name === undefined || isOwn ? [] : { name, offset: offset + (indices![1] ?? indices![2])![0] };
  });
}
