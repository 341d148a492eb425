// The steps of a GitHub workflow that run commands, and what each of them is given.
import type { TextEdit } from '../../text/edit.ts';
import { lineEndOf } from '../../text/line-index.ts';
import type { Place } from '../../text/position.ts';
import { injectsVariables } from './injectors.ts';
import { placeOf, type SourceSpan, type SourceText } from './source-text.ts';
import { outlineOf, outlineValue, type OutlineEntry } from './yaml-outline.ts';

/** The range is its `run` key. */
export interface WorkflowStep extends Place {
  job: string;
  script: string;
  /** Where the script starts, from the top of the repository. */
  folder: string;
  /** The parts of the file that can set its variables: not other jobs, later steps, or earlier steps' `env`. */
  sources: SourceSpan[];
  /** Some of its variables come from where envls cannot look. */
  opaque: boolean;
  /** How to add an entry to its `env`: the text that goes before and after it. */
  addition?: Omit<TextEdit, 'newText'> & { before: string; after: string };
}

/** Actions that set none of an application's variables. Any other may, as one that logs in to a cloud does. */
const SETS_NOTHING =
  /^(actions\/(checkout|cache|setup-|upload-|download-)|[\w-]+\/(setup-(uv|bun|deno|go|ruby|node|python|php|pdm)|action-setup|install-poetry)\b)/;
const WRITES_UNSEEN = /\.env\b|toJSON|\beval\b|^(?!.*(\w=|<<)).*GITHUB_ENV/im;

export function workflowStepsIn(source: SourceText): WorkflowStep[] {
  const outline = outlineOf(source.text);
  const childrenOf = (parent: OutlineEntry | undefined): OutlineEntry[] =>
    outline.filter((one) => one.parent === parent);
  const named = (entries: OutlineEntry[], key: string) => entries.find((entry) => entry.key.text === key);
  const below = (entry: OutlineEntry | undefined, key: string) => entry && named(childrenOf(entry), key);
  const folderIn = (entries: OutlineEntry[]) => below(below(named(entries, 'defaults'), 'run'), 'working-directory');
  const textOf = ({ start, end }: SourceSpan): string => source.text.slice(start, end);

  const top = childrenOf(undefined);
  const jobs = named(top, 'jobs');
  return (jobs ? childrenOf(jobs) : []).flatMap((job) => {
    const fields = childrenOf(job);
    const list = named(fields, 'steps');
    const steps: OutlineEntry[][] = [];
    for (const entry of list ? childrenOf(list) : []) {
      if (entry.startsItem) steps.push([]);
      steps.at(-1)?.push(entry);
    }
    const isOwnMachine = !/^(ubuntu|macos|windows)-|matrix\.os/.test(
      named(fields, 'runs-on')?.rest.text.replace(/["']/g, '') ?? '',
    );

    return steps.flatMap((step, at): WorkflowStep[] => {
      const [run, env] = [named(step, 'run'), named(step, 'env')];
      const directory = named(step, 'working-directory') ?? folderIn(fields) ?? folderIn(top);
      const folder = directory ? outlineValue(directory).text : '';
      if (!run || folder === undefined) return [];
      const earlier = steps.slice(0, at);
      const maps = [top, fields, step].flatMap((entries) => named(entries, 'env') ?? []);
      const scripts = [...earlier, step].flatMap((entries) => named(entries, 'run') ?? []);
      const opaque =
        isOwnMachine ||
        named(fields, 'container') !== undefined ||
        maps.some((map) => /^[$*]/.test(map.rest.text) || textOf(map).includes('<<:')) ||
        scripts.some((script) => WRITES_UNSEEN.test(textOf(script))) ||
        injectsVariables(textOf(run)) ||
        earlier.some((entries) => {
          const action = named(entries, 'uses');
          return action !== undefined && !SETS_NOTHING.test(outlineValue(action).text ?? '');
        });
      return [
        {
          ...placeOf(source, run.key),
          job: job.key.text,
          script: scriptOf(source.text.slice(run.rest.start, run.end)),
          folder,
          sources: [...maps, ...scripts].map(({ start, end }) => ({ start, end })),
          opaque,
          addition: additionTo(source, run, env, env && childrenOf(env)[0]),
        },
      ];
    });
  });
}

function scriptOf(written: string): string {
  if (written.startsWith('>')) return written.replace(/^.*|\s+/g, ' ');
  return written.replace(/^\|.*/, '').replace(/^(["'])(.*)\1\s*$/s, '$2');
}

function additionTo(
  source: SourceText,
  run: OutlineEntry,
  env: OutlineEntry | undefined,
  first: OutlineEntry | undefined,
): WorkflowStep['addition'] {
  const next = env ? first : run;
  if (!next) return undefined;
  const lineStart = lineEndOf(source.text) + ' '.repeat(next.indent);
  const at = next.start + next.indent;
  return { range: source.lines.rangeOf(at, at), before: env ? '' : `env:${lineStart}  `, after: lineStart };
}
