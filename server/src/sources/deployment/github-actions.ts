import type { Definition } from '../../facts/definition.ts';
import { emptyDeploymentFacts, type DeploymentFacts } from './deployment-facts.ts';
import { scriptAssignments } from './script-assignments.ts';
import { definitionAt, isVariableName, type SourceText } from './source-text.ts';
import { markTestJobs } from './test-jobs.ts';
import { outlineOf, outlineValue, type OutlineEntry } from './yaml-outline.ts';
import { entriesOf, nodeAt, oneOrMany, parseYaml, scalarAt, type YamlNode } from './yaml-tree.ts';

// https://docs.github.com/actions/reference/workflows-and-actions/workflow-syntax
const ENV_PATH = /^(|jobs [^ ]+ (steps |container |services [^ ]+ )?|runs (steps )?)env$/;

/** Workflows are many and long, so their outline is read, and only what is in flow style is parsed. */
export function githubActionsFacts(source: SourceText): DeploymentFacts {
  const definitions: Definition[] = [];
  const forStockImages: Definition[] = [];
  const add = (path: string, found: Definition[]): void => {
    for (const definition of found) {
      definitions.push(definition);
      if (/^jobs [^ ]+ services /.test(path)) forStockImages.push(definition);
    }
  };

  const outline = /\b(env|run)["']?:/.test(source.text) ? outlineOf(source.text) : [];
  if (/[{,] *["']?env["']?: *\{/.test(source.text)) {
    for (const root of parseYaml(source.text))
      for (const [path, env] of envMapsIn(root)) add(path, parsed(source, env));
  } else {
    for (const entry of outline) {
      const env = entry.key.text === 'env' && entry.rest.text.startsWith('{') ? entry : entry.parent;
      const path = env?.key.text === 'env' ? pathOf(env) : '';
      if (!ENV_PATH.test(path)) continue;
      if (env === entry) add(path, parsed(source, parseYaml(source.text, { ...entry.rest, end: entry.end })[0]));
      else add(path, outlined(source, entry));
    }
  }
  const written = writtenToEnvFile(source);
  const writingLines = new Set(written.map(({ range }) => range.start.line));
  const inScripts = outline
    .filter(({ key }) => key.text === 'run')
    .flatMap(({ rest, end }) => scriptAssignments(source, 'github-actions', { start: rest.start, end }))
    .filter(({ range }) => !writingLines.has(range.start.line));
  const all = [...definitions, ...written, ...inScripts];
  markTestJobs(
    all,
    outline.filter(({ parent }) => parent?.key.text === 'jobs' && !parent.parent),
    source,
  );
  return { ...emptyDeploymentFacts(), definitions: all, forStockImages };
}

function pathOf(entry: OutlineEntry): string {
  const keys = [entry.key.text];
  for (let above = entry.parent; above && keys.length < 6; above = above.parent) keys.unshift(above.key.text);
  return keys.join(' ');
}

function outlined(source: SourceText, entry: OutlineEntry): Definition[] {
  if (!isVariableName(entry.key.text)) return [];
  return [definitionAt(source, 'github-actions', entry.key, outlineValue(entry))];
}

function parsed(source: SourceText, env: YamlNode | undefined): Definition[] {
  return entriesOf(env).flatMap(({ key, value }) => {
    const written = scalarAt(value);
    const text = written?.text.includes('${{') ? undefined : written?.text;
    return isVariableName(key.text) ? definitionAt(source, 'github-actions', key, written && { ...written, text }) : [];
  });
}

function* envMapsIn(root: YamlNode): Generator<[path: string, env: YamlNode | undefined]> {
  yield ['env', nodeAt(root, 'env')];
  for (const job of [...entriesOf(nodeAt(root, 'jobs')).map(({ value }) => value), nodeAt(root, 'runs')]) {
    for (const owner of [job, nodeAt(job, 'container'), ...oneOrMany(nodeAt(job, 'steps'))]) {
      yield ['env', nodeAt(owner, 'env')];
    }
    for (const { value } of entriesOf(nodeAt(job, 'services'))) yield ['jobs * services * env', nodeAt(value, 'env')];
  }
}

const TO_ENV_FILE = /(>>|tee -a|tee --append|-FilePath|-Path|Out-File|Add-Content) *"?(\$\{?|\$env:|%)GITHUB_ENV\b/;
const PRINTED_NAME = /(?:^[ \t]*"?|\b(?:echo|printf) +(?:-\w+ +)?["']?|-Value +["']|run: +["'])([A-Za-z_]\w*)(=|<<)/dg;
const LONGEST_GROUP_LINES = 200;

/** `echo "X=1" >> "$GITHUB_ENV"`, and the same from a `{ …; }` group or a here-document. */
function writtenToEnvFile(source: SourceText): Definition[] {
  const { lines } = source;
  if (!source.text.includes('GITHUB_ENV')) return [];
  const printing = new Set<number>();
  for (let line = 0; line < lines.lineCount; line += 1) {
    const text = lines.lineText(line).trim();
    if (text.startsWith('#') || !TO_ENV_FILE.test(text)) continue;
    const marker = /\bcat\b/.test(text) ? /<<-? *["']?(\w+)/.exec(text)?.[1] : undefined;
    const step = marker ? 1 : /^[})]/.test(text) ? -1 : 0;
    printing.add(line);
    for (let other = line + step; step !== 0 && Math.abs(other - line) < LONGEST_GROUP_LINES; other += step) {
      const otherText = other < 0 ? '{' : lines.lineText(other).trim();
      if (otherText === marker) break;
      if (marker || /\b(echo|printf)\b/.test(otherText)) printing.add(other);
      if (!marker && /^[{(]/.test(otherText)) break;
    }
  }
  return [...printing].flatMap((line) => {
    const [text, offset] = [lines.lineText(line), lines.offsetAt({ line, character: 0 })];
    return [...text.matchAll(PRINTED_NAME)].map((match) => {
      const [start, end] = match.indices![1]!;
      const literal = match[2] === '=' ? /^[^"'$`\\%>]*(?=["']( |$))/.exec(text.slice(end + 1))?.[0] : undefined;
      const valueStart = offset + end + 1;
      const value =
        literal === undefined ? undefined : { text: literal, start: valueStart, end: valueStart + literal.length };
      return definitionAt(
        source,
        'github-actions',
        { text: match[1]!, start: offset + start, end: offset + end },
        value,
      );
    });
  });
}
