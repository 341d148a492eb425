import { isShowableName } from '../../secrets/disclosure.ts';
import type { Assignment } from '../../sources/dotenv/document.ts';
import { replace } from '../../sources/dotenv/edits.ts';
import { lineEndOf } from '../../text/line-index.ts';
import type { Check } from '../checks.ts';
import { fixIn, problemInDocument } from '../env-file-problems.ts';

/** Every loader reads such a value alike with no quotes. */
const NEEDS_NO_QUOTES = /^[\w.,:/@%+=?-]*$/;

function keptOf({ quote, trailer }: Assignment): string | undefined {
  const kept = [quote && 'quotes', trailer.includes('#') && 'comment'].filter(Boolean);
  return kept.length > 0 ? kept.join(' and the ') : undefined;
}

/** Docker takes all that follows `=` for the value. Whatever else loads the file, the container gets that. */
export const keptByDockerRun: Check = (file, index) => {
  const envFile = index.envFile(file);
  const document = envFile?.document;
  const doubtful = document?.assignments.filter((key) => keptOf(key) && !key.fault && isShowableName(key.name)) ?? [];
  const by = doubtful.length > 0 && index.arrival.dockerRunOf(envFile!.standsFor);
  if (!document || !by) return [];
  return doubtful.map((key) => {
    const { name, quote, written, trailer, start, valueSpan } = key;
    const message = `The value of "${name}" will not be what it seems: docker run --env-file, in ${by}, keeps the ${keptOf(key)} in it`;
    return {
      problem: problemInDocument(file, document, key, message),
      fixes() {
        if (quote && !NEEDS_NO_QUOTES.test(written.slice(1, -1))) return [];
        const { start: open, end } = valueSpan;
        const comment = trailer.includes('#') ? trailer.trim() + lineEndOf(document.text) : '';
        const edits = [
          ...(comment ? [replace(document, { start, end: start }, comment)] : []),
          ...(quote ? [replace(document, { start: open, end: open + 1 }, '')] : []),
          replace(document, { start: quote ? end - 1 : end, end: end + trailer.length }, ''),
        ];
        return fixIn(file, quote ? 'Write the value bare' : 'Move the comment above', edits);
      },
    };
  });
};
