// What the syntax around one place says of when it runs, and of what becomes of its value.
import type { Place } from '../../text/position.ts';
import { DEFAULT } from '../interpreter/modules.ts';
import type { Term } from '../syntax/term.ts';
import { mayBeServerOnly } from './sides.ts';
import { parentIndex, structureOf, type Named } from './site.ts';
import { parsedFileOf, termsAroundPlace, type CodeAccess } from './tracer.ts';

export interface Placement {
  /** The function, class or constant that it lies in. Undefined in a bare statement at the top level. */
  holder?: Named;
  isInFunction: boolean;
  mayBeServerOnly: boolean;
  /** Its value goes under a key of an object that is kept, and not given straight to a call. */
  isStored: boolean;
  isArgument: boolean;
  /** The source of the whole chain of fallbacks that it is a part of, as in `a ?? b`. */
  alternatives: string;
}

export function placementAt(place: Place, code: CodeAccess): Placement | undefined {
  const { file } = place;
  const parsed = parsedFileOf(file, code);
  if (!parsed) return undefined;
  const around = termsAroundPlace(place, parsed);
  const inFunction = around.slice(around.findLastIndex(({ kind }) => kind === 'function') + 1);
  const record = inFunction.findIndex(({ kind }) => kind === 'record');
  const chain = inFunction.findLast(
    (term, at) => isChoice(term, inFunction[at + 1]) && !isChoice(inFunction[at - 1], term),
  );
  const parent = around[parentIndex(around, around.length - 1)];
  return {
    holder: structureOf(around, parsed, code.semanticsOf(file)!).owner ?? constantAmong(around, file),
    isInFunction: inFunction.length < around.length,
    mayBeServerOnly: mayBeServerOnly(around, parsed.text),
    isStored:
      record >= 0 &&
      inFunction[record - 1]?.name !== inFunction[record] &&
      inFunction[parentIndex(inFunction, record)]?.kind !== 'call',
    isArgument: parent?.kind === 'call' && parent.items?.includes(around.at(-1)!) === true,
    alternatives: chain ? parsed.text.slice(chain.start, chain.end) : '',
  };
}

const isChoice = (term: Term | undefined, part: Term | undefined): boolean =>
  term?.kind === 'binary' || (term?.kind === 'if' && part?.kind !== 'block');

function constantAmong(around: Term[], file: string): Named | undefined {
  const term = around.find(({ kind }) => kind === 'declare' || kind === 'export' || kind === 'block');
  if (!term || term.kind === 'block') return undefined;
  // In `const { A } = process.env` the name is the constant's own.
  const name = term.name?.kind === 'record' && around.includes(term.name) ? around.at(-1)!.text : term.name?.text;
  if (name === undefined && term.kind === 'declare') return undefined;
  return { file, name: name ?? DEFAULT, kind: 'top-level', isConstant: true };
}
