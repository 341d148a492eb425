// A shell has no environment object: every variable that the script does not set itself comes from outside.
import spec from '../../../../grammars-queries/shell/language.json';
import query from '../../../../grammars-queries/shell/terms.scm';
import { emptyCodeFacts, type CodeFacts } from '../../facts/code-facts.ts';
import type { LoadedPath } from '../../facts/read.ts';
import { LineIndex } from '../../text/line-index.ts';
import { folderOf, joinPath } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import { walk, type ParsedFile, type Term } from '../syntax/term.ts';
import type { Language } from './language.ts';

/** The Bash manual's "Shell Variables" that the shell itself sets. */
const SET_BY_SHELL =
  /^(BASH\w*|COMP_\w+|COMPREPLY|DIRSTACK|EPOCH\w+|E?UID|FUNCNAME|GROUPS|HISTCMD|HOSTNAME|HOSTTYPE|IFS|LINENO|MACHTYPE|MAPFILE|OLDPWD|OPTARG|OPTIND|OSTYPE|PIPESTATUS|PPID|PS\d|S?RANDOM|REPLY|SECONDS|SHELLOPTS|SHLVL|ZSH_\w+)$/;
/** By convention a lower-case name is a local one, even where another file sets it. */
const ENVIRONMENT_NAME = /^[A-Z][A-Z\d_]*$/;
const SETS_ITS_ARGUMENTS = new Set(['read', 'mapfile', 'readarray', 'getopts', 'printf', 'let']);
const ENV_FILE = /(^|[/.])env(\.[\w.*]+)?$/;

function pathOf(argument: string, file: string): LoadedPath {
  const path = argument.replace(/["']/g, '');
  const ownFolder = /^\$\(dirname [^)]*\)/.exec(path);
  if (ownFolder) return { path: joinPath(folderOf(file), path.slice(ownFolder[0].length)), from: 'root' };
  const known = path.replace(/\$(\{[^}]*\}|\([^)]*\)|\w+)/g, '*').replace(/^\*\/(\.\.\/)*/, '');
  return { path: joinPath(known), from: 'working-folder' };
}

/** A line that prints into an env file, or the start of a here-document that goes into one. */
const INTO_ENV_FILE = /(>>?|\btee( -a)?) *["']?[^\s"']*(\.env(\.local)?|\$\{?\w*(ENV_FILE|env_file)\}?)["']?(\s|$)/;
const PRINTED_NAME = /(?:^[ \t]*|\b(?:echo|printf) +(?:-\w+ +)?["']?|\\n)([A-Z][A-Z\d_]*)=/dg;

/** The offsets of the names that a set-up script writes into an env file. */
function namesWrittenIn(text: string): [start: number, end: number][] {
  let marker: string | undefined;
  return [...text.matchAll(/^.*/gm)].flatMap(({ 0: line, index }) => {
    if (line.trim() === marker) marker = undefined;
    const writes = marker !== undefined || (INTO_ENV_FILE.test(line) && !line.trimStart().startsWith('#'));
    if (writes) marker ??= /<<-? *["']?(\w+)/.exec(line)?.[1];
    const names = writes ? [...line.matchAll(PRINTED_NAME)] : [];
    return names.map(({ indices }): [number, number] => [index + indices![1]![0], index + indices![1]![1]]);
  });
}

function factsOf({ file, text, statements }: ParsedFile): CodeFacts {
  const facts = emptyCodeFacts();
  const lines = new LineIndex(text);
  const sourceOf = (term: Term): string => text.slice(term.start, term.end);
  const placeOf = (term: Term): Place => ({ file, range: lines.rangeOf(term.start, term.end) });
  const expansions: { term: Term; inFunction: boolean; conditional: boolean }[] = [];
  /** Where each of the script's own variables first has a value; 0 where that is in a function, which may run first. */
  const setFrom = new Map<string, number>();
  let functionEnd = 0;
  let conditionEnd = 0;

  const set = (name: string, { start, end }: Term): void => {
    setFrom.set(name, Math.min(setFrom.get(name) ?? Infinity, start < functionEnd ? 0 : end));
  };
  const define = (term: Term): void => {
    const name = term.left ?? term.name;
    if (!name?.text || (term.kind !== 'assign' && !setFrom.has(name.text))) return;
    const written = term.right ? sourceOf(term.right) : '';
    const value =
      term.kind !== 'assign' || /[$`\\]/.test(written) ? undefined : written.replace(/^(["'])(.*)\1$/s, '$2');
    facts.definitions.push({
      ...placeOf(name),
      name: name.text,
      source: 'shell',
      value,
      valueRange: term.right && placeOf(term.right).range,
    });
  };
  const isSelfDefault = (term: Term, name: string): boolean =>
    term.right !== undefined && /^"?\$\{?(\w+)/.exec(sourceOf(term.right))?.[1] === name;

  walk(statements, (term) => {
    const inFunction = term.start < functionEnd;
    const name = (term.left ?? term.name)?.text;
    if (term.kind === 'function') functionEnd = Math.max(functionEnd, term.end);
    else if (term.kind === 'if') conditionEnd = Math.max(conditionEnd, term.end);
    else if (term.kind === 'index') expansions.push({ term, inFunction, conditional: term.start < conditionEnd });
    else if (term.kind === 'export') term.inner?.forEach(define);
    // `NAME=${NAME:-x}` reads the name before it sets it.
    else if (name && !(inFunction && isSelfDefault(term, name))) set(name, term);
    else if (term.kind === 'call' && term.target) {
      const command = sourceOf(term.target);
      const [first] = term.items ?? [];
      term.inner?.filter(({ kind }) => kind === 'assign').forEach(define);
      if (SETS_ITS_ARGUMENTS.has(command))
        for (const item of term.items ?? []) set(sourceOf(item).split('=')[0]!, term);
      const path = first && (command === 'source' || command === '.') ? pathOf(sourceOf(first), file) : undefined;
      if (path && ENV_FILE.test(path.path)) facts.loads.push({ ...placeOf(first!), library: 'shell', paths: [path] });
    }
  });

  for (const [start, end] of namesWrittenIn(text))
    facts.definitions.push({
      file,
      range: lines.rangeOf(start, end),
      name: text.slice(start, end),
      source: 'shell',
      isWritten: true,
    });

  for (const { term, inFunction, conditional } of expansions) {
    const name = term.key?.text ?? '';
    const isOwn = setFrom.has(name) && (inFunction || setFrom.get(name)! <= term.start);
    if (isOwn || !ENVIRONMENT_NAME.test(name) || SET_BY_SHELL.test(name)) continue;
    const operator = term.operator ? sourceOf(term.operator) : '';
    const fallback = /[-=]/.test(operator) ? text.slice(term.operator!.end, term.end - 1) : '$';
    const requirement = operator.endsWith('?') && !conditional ? 'required' : 'optional';
    facts.reads.push({
      ...placeOf(term.key!),
      name,
      requirement,
      via: 'shell',
      ...(!/[$`"']/.test(fallback) && { fallback }),
    });
  }
  return facts;
}

export const shell: Language = { spec, query, semantics: factsOf };
