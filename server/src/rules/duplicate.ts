import type { Fix } from '../facts/finding.ts';
import type { Index } from '../model/index.ts';
import { onceEach } from '../once-each.ts';
import { assignmentsNamed, rangeOf, type Assignment, type EnvDocument } from '../sources/dotenv/document.ts';
import { commentOut } from '../sources/dotenv/edits.ts';
import { dialectOf } from '../sources/dotenv/loaders.ts';
import { assignmentOf, dialectsOf, fixIn, isShellScript, nameableIn, problemInDocument } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

export const duplicate: Rule = {
  name: 'duplicate',
  severity: 'warning',
  summary: 'The same key twice in one env file.',
  explanation: `Only one of the lines has an effect, so an edit to the other does nothing. The last wins with most loaders,
and the first with dotenvy.

\`\`\`sh
POOL_SIZE=5
POOL_SIZE=20
\`\`\`

A line that extends the key, as in \`FLAGS="\${FLAGS} -v"\`, is no duplicate. The fix comments out the lines that lose. It is
safe unless a reference may see one of them, or the project's loaders disagree on the winner.`,

  check(file, index) {
    const document = index.envFile(file)?.document;
    if (!document) return [];
    const mayBranch = isShellScript(file, document, index) && document.entries.some(({ kind }) => kind === 'invalid');
    if (mayBranch) return [];
    const firsts = new Map<string, Assignment>();
    return nameableIn(document).flatMap((assignment) => {
      const { name } = assignment;
      const first = firsts.get(name);
      if (!first) firsts.set(name, assignment);
      if (!first || refersTo(assignment, name)) return [];
      const range = rangeOf(document, first.nameSpan);
      const message = `Environment variable "${name}" is already defined on line ${range.start.line + 1}`;
      return [
        {
          ...problemInDocument(file, document, assignment, message),
          related: [{ file, range, message: 'First defined here' }],
        },
      ];
    });
  },

  fixes(finding, index) {
    const found = assignmentOf(finding, index);
    return found ? fixesOf(finding.file, found.document, finding.name, index) : [];
  },
};

/** Every repeat of a key has the same fix, which edits them all. */
const knownFixes = onceEach<EnvDocument, Map<string, Fix[]>>(() => new Map());
const referringIn = onceEach(({ assignments }: EnvDocument) =>
  assignments.filter(({ written }) => written.includes('$')),
);

function fixesOf(file: string, document: EnvDocument, name: string, index: Index): Fix[] {
  const { duplicates } = dialectOf(index.loaderOf(file));
  const loadersAgree = dialectsOf(file, index).every((dialect) => dialect.duplicates === duplicates);
  const [known, key] = [knownFixes(document), `${duplicates} ${loadersAgree} ${name}`];
  if (!known.has(key)) known.set(key, commentOutLosers(file, document, name, duplicates === 'first', loadersAgree));
  return known.get(key)!;
}

function commentOutLosers(
  file: string,
  document: EnvDocument,
  name: string,
  firstWins: boolean,
  loadersAgree: boolean,
): Fix[] {
  const all = assignmentsNamed(name, document);
  const winner = firstWins ? all[0]! : all.at(-1)!;
  const losers = all.filter((assignment) => assignment !== winner);
  const isSeen = referringIn(document).some(
    (other) => other.start >= all[0]!.end && other.start < all.at(-1)!.end && refersTo(other, name),
  );
  const isSure = loadersAgree || losers.every(({ written }) => written === winner.written);
  const isPlain = all.every(({ fault, separator }) => !fault && !separator.startsWith(':'));
  const title = `Comment out the ${firstWins ? 'later' : 'earlier'} ${name}`;
  const edits = losers.flatMap((loser) => commentOut(document, loser));
  return fixIn(file, title, edits, isSure && isPlain && !isSeen);
}

function refersTo({ written }: Assignment, name: string): boolean {
  return written.match(/(?<=\$\{?)\w+/g)?.includes(name) ?? false;
}
