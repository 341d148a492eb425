import type { Definition } from '../facts/definition.ts';
import type { Finding, Fix } from '../facts/finding.ts';
import type { Index } from '../model/index.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { referencesOf } from '../secrets/references.ts';
import { isPlaceholder } from '../secrets/stand-ins.ts';
import { accidentalNamesIn } from '../sources/deployment/compose-interpolation.ts';
import { parseEnvDocument, type Assignment, type EnvDocument } from '../sources/dotenv/document.ts';
import { quoteValue, replace, wrapValue } from '../sources/dotenv/edits.ts';
import { DROPS_AT_DOLLAR, misreadingOf } from '../sources/dotenv/misreading.ts';
import { applyEdits, type TextEdit } from '../text/edit.ts';
import { LineIndex } from '../text/line-index.ts';
import { comparePlaces, type Range } from '../text/position.ts';
import { withChecks } from './checks.ts';
import { keptByDockerRun } from './deployment/docker-run.ts';
import { assignmentOf, dialectsOf, fixIn, isRendered, nameableIn, problemInDocument } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

const TYPOGRAPHIC_QUOTES = /^[“„‘‚«][^“”‘’«»]*[”“’‘»]$/;

export const loaderMismatch: Rule = withChecks([keptByDockerRun], {
  name: 'loader-mismatch',
  severity: 'warning',
  summary: "A line that the project's loader reads differently from how it looks.",
  explanation: `Loaders disagree on \`#\`, \`$\`, backslashes, quotes and spaces. The key is defined, but with another value.

\`\`\`sh
# dotenv gives "red"
COLOURS=red#blue
# python-dotenv gives "$HOST/api"
API_URL=$HOST/api
\`\`\`

It is reported only where every loader that may read the file gets the line wrong. Typographic quotes are reported
whatever the loader, since all keep them in the value. Quoting the value is mostly the fix.

In a Compose file, a \`$\` inside a password or a hash starts a reference, quoted or not. Write it as \`$$\`.

\`docker run --env-file\` keeps quotes and comments in the value. That is reported where a package script, a Makefile or a
shell script gives it the file, whatever else loads the file.`,

  check(file, index) {
    const document = index.envFile(file)?.document;
    if (!document) {
      return withLoneDollars(file, index).map(({ definition: { name, range } }) => ({
        file,
        range,
        name,
        message: `The value of "${name}" will not be what it seems: Compose ${DROPS_AT_DOLLAR}. Write it as "$$"`,
      }));
    }
    return nameableIn(document).flatMap((assignment) => {
      const cause = causeOf(file, document, assignment, index);
      const message = `The value of "${assignment.name}" will not be what it seems: ${cause}`;
      return cause ? [problemInDocument(file, document, assignment, message)] : [];
    });
  },

  fixes(finding, index) {
    const found = assignmentOf(finding, index);
    if (!found) return doublingDollars(finding, index);
    const { file } = finding;
    const { document, assignment } = found;
    const mends = ({ edits }: Fix): boolean => {
      const edited = parseEnvDocument(applyEdits(document.text, edits[0]!.edits));
      const mended = edited.assignments[document.assignments.indexOf(assignment)];
      return mended?.name === assignment.name && !mended.fault && !causeOf(file, edited, mended, index);
    };
    const fix = candidates(document, assignment, file, index)
      .flatMap(([title, edits]) => fixIn(file, title, edits))
      .find(mends);
    return fix ? [fix] : [];
  },
});

/** A Compose file's values that lose a part, with the text of each as it is written. */
function withLoneDollars(file: string, index: Index): { definition: Definition; range: Range; written: string }[] {
  const computed = index.definitionsIn(file).filter(({ source, value }) => source === 'compose' && value === undefined);
  if (computed.length === 0) return [];
  const lines = new LineIndex(index.textOf(file) ?? '');
  return computed.flatMap((definition) => {
    const range = definition.valueRange;
    if (!range || !isShowableName(definition.name)) return [];
    const written = lines.text.slice(lines.offsetAt(range.start), lines.offsetAt(range.end));
    const isLost = accidentalNamesIn(written).some((name) => index.definitionsOf(name).length === 0);
    return isLost ? { definition, range, written } : [];
  });
}

function doublingDollars(finding: Finding, index: Index): Fix[] {
  const found = withLoneDollars(finding.file, index).find(({ definition }) => comparePlaces(definition, finding) === 0);
  if (!found) return [];
  const newText = found.written.replace(/\$\$|\$(?!\{)/g, () => '$$');
  return fixIn(finding.file, 'Write each "$" as "$$"', [{ range: found.range, newText }]);
}

function causeOf(file: string, document: EnvDocument, assignment: Assignment, index: Index): string | undefined {
  if (TYPOGRAPHIC_QUOTES.test(assignment.written)) return 'typographic quotes stay in the value';
  if (index.envFile(file)?.role === 'template' && isPlaceholder(assignment.written)) return undefined;
  if (isRendered(file) && /\$|\{\{/.test(assignment.written)) return undefined;
  const meant = (referencesOf(document).get(assignment) ?? []).map(({ reference }) => reference);
  const dialects = dialectsOf(file, index);
  const misreadings = dialects.map((dialect) => misreadingOf(assignment, dialect, meant));
  const [first] = misreadings;
  return first && !misreadings.includes(undefined) ? `${dialects[0]!.title} ${first.effect}` : undefined;
}

function candidates(document: EnvDocument, assignment: Assignment, file: string, index: Index): [string, TextEdit[]][] {
  const { start, nameSpan, valueSpan, written, quote, fault } = assignment;
  if (TYPOGRAPHIC_QUOTES.test(written)) return [['Use straight quotes', wrapValue(document, assignment, '"', 1)]];
  const references = (referencesOf(document).get(assignment) ?? []).map(({ reference }) => reference);
  const insert = (at: number, text: string): TextEdit => replace(document, { start: at, end: at }, text);
  const braces = references.flatMap(({ braced, start, end }) => (braced ? [] : [insert(start, '{'), insert(end, '}')]));
  const asText =
    references.length === 0 ? quoteValue(document, assignment, index.loaderOf(file) ?? index.loadersOf(file)[0]) : [];
  const canWrap = !fault && !(quote ? written.slice(1, -1) : written).includes('"');
  return [
    [
      'Write the assignment as KEY=value',
      [
        replace(
          document,
          { start, end: nameSpan.start },
          assignment.separator === '=' ? '' : document.text.slice(start, nameSpan.start),
        ),
        replace(document, { start: nameSpan.end, end: valueSpan.start }, '='),
      ],
    ],
    ['Put the references in braces', braces],
    ['Quote the value', asText],
    ['Quote the value', canWrap ? wrapValue(document, assignment, '"') : []],
  ];
}
