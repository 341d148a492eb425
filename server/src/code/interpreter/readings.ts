import type { Member, Read, Requirement } from '../../facts/read.ts';
import type { Term } from '../syntax/term.ts';
import type { Guard } from './conditions.ts';
import { helperId } from './effects.ts';
import type { Frame } from './frame.ts';
import type { StoredMember } from './settings.ts';
import { fixedPartsOf, isLiteral, spellingsOf, type Spelt } from './text.ts';
import { noteDemand } from './trace.ts';
import type { FunctionValue, Literal, Span, Value, VariableValue } from './value.ts';

export interface ReadOptions extends Partial<Omit<Read, 'file' | 'range' | 'name' | 'spelling' | 'members'>> {
  /** The read itself fails where the name is absent. */
  insists?: boolean;
  /** Why the name cannot be renamed here. */
  fixed?: string;
  /** The read is dropped once a `called` effect has this id, as where another class extends the one that declares it. */
  unlessExtended?: string;
  /** A name may have dots, as CodeIgniter's `app.baseURL` does. */
  takesDots?: boolean;
  /** Options that differ by name, and replace these. A name that gets none is no variable. */
  forName?: (name: string) => ReadOptions | undefined;
}

/** A read, while the code around it is still being followed. */
export interface Reading {
  name: string;
  /** The part of the name that this read's author wrote, between the parts that other code adds. */
  written: Literal;
  prefix: string;
  suffix: string;
  /** The literals that a schema's prefix is made of. */
  outer?: Literal[];
  options: ReadOptions;
  /** The members that its value is put in. A copy shares this list. */
  members: StoredMember[];
  /** What its library knows of those members. */
  ofMembers?: Pick<Member, 'isAskedForByFile'>;
  /** It stands for a schema's reading in the code that uses the setting. */
  isCopy?: boolean;
  isReported: boolean;
  within?: Term;
  /** The expression that asks the environment, which may lie in a helper. */
  site: Span;
  /** Where the analysed code makes the read: the call of the helper, or else `site`. */
  outerSite: Span;
  /** The conditions under which it is read. */
  guard: Guard | undefined;
  /** It is one of several that can stand in for each other, or lies in a row of a table. */
  isAlternative: boolean;
  /** The program fails where it is absent, but only under a condition. */
  mayFail: boolean;
  /** In a trace: its value is put in a table or a field, or is only shown. */
  isKept?: boolean;
  /** In a trace: the way that it is read shows that its author expects it to be absent at times. */
  mayBeAbsent?: boolean;
  /** Whatever gets its value allows for none, so only code that fails without it needs it. */
  onlyFailureNeeds?: boolean;
  /** The program fails where it is absent. */
  fatal: boolean;
  /** The program looks at whether it is there. */
  tested: boolean;
  /** Where its value, once stored under a name, is used: `rarely` is only under conditions. */
  used?: 'always' | 'rarely';
  /** It is kept in a constant of its module or class, for other files to use. */
  isSetting?: boolean;
  /** Another value takes its place. */
  defaulted: boolean;
  /** Some values take another path, or a failure is caught, so a conversion says nothing sure about the value. */
  hasExceptions: boolean;
}

const PLAUSIBLE_NAME = /^[\w-]+$/;

/** The code asks for the variable, or variables, that `key` names. `site` is the expression that gives the name. */
export function read(frame: Frame, key: Value, site: Span, options: ReadOptions = {}): VariableValue {
  const { spellings, certain } = spellingsOf(key);
  const readings: Reading[] = [];
  for (const spelt of spellings) {
    const name = fixedPartsOf(spelt).whole;
    if (name === undefined) readComputed(frame, spelt, site, options);
    else if (PLAUSIBLE_NAME.test(options.takesDots ? name.replace(/\b\.\b/g, '') : name) && spelt.some(isLiteral)) {
      const own = options.forName ? options.forName(name) : options;
      if (own) readings.push(readNamed(frame, name, spelt, site, own, certain));
    }
  }
  return { kind: 'variable', readings, form: 'raw' };
}

/** The literal that tells this name from the helper's other names: the outermost caller's, or else the last. */
export function writtenPartOf(spelt: Spelt): { written: Literal; prefix: string; suffix: string } {
  const weight = (piece: Literal): number => (/[^\W_]/.test(piece.text) ? (piece.rank ?? 0) : -1);
  const written = spelt.filter(isLiteral).reduce((best, piece) => (weight(piece) >= weight(best) ? piece : best));
  const at = spelt.indexOf(written);
  const textOf = (pieces: Spelt): string => fixedPartsOf(pieces).whole ?? '';
  return { written, prefix: textOf(spelt.slice(0, at)), suffix: textOf(spelt.slice(at + 1)) };
}

function readNamed(
  frame: Frame,
  name: string,
  spelt: Spelt,
  site: Span,
  options: ReadOptions,
  certain: boolean,
): Reading {
  const { run } = frame;
  const parts = writtenPartOf(spelt);
  const { parsed, start } = parts.written.usedAt ?? parts.written.span;
  const identity = `${parsed.file}:${start}:${site.parsed.file}:${site.start}:${name}:${options.via}`;
  const isAlternative = !certain || (frame.inTable && !options.insists);
  let reading = run.readings.get(identity);
  if (!reading) {
    const helped = frame.followed.length > 0 && (parts.written.rank ?? 0) > 0;
    reading = {
      name,
      ...parts,
      outer:
        options.declared && parts.prefix ? spelt.slice(0, spelt.indexOf(parts.written)).filter(isLiteral) : undefined,
      options: { ...options, via: options.via ?? (helped ? 'helper' : 'direct') },
      members: [],
      isReported: frame.isReported || parsed === run.parsed,
      within: frame.within?.term,
      site,
      outerSite: frame.followed[0]?.span ?? site,
      guard: frame.guard,
      isAlternative,
      mayFail: false,
      fatal: options.insists === true,
      tested: false,
      defaulted: false,
      hasExceptions: false,
    };
    run.readings.set(identity, reading);
  } else if (reading.within === frame.within?.term) {
    reading.guard &&= frame.guard && reading.guard;
    reading.isAlternative &&= isAlternative;
  }
  if (options.insists) noteDemand(frame, [reading], 'strict-read');
  run.recent.push(reading);
  return reading;
}

function readComputed(frame: Frame, spelt: Spelt, site: Span, options: ReadOptions): void {
  const holes = spelt.filter((piece): piece is Value => !isLiteral(piece));
  if (holes.some((hole) => hole.kind === 'listing' || hole.kind === 'nothing')) return;
  const owners = holes.flatMap((hole) => (hole.kind === 'parameter' ? [hole.of] : []));
  for (const owner of owners) markHelper(frame, owner);
  if (!frame.isReported) return;
  const { prefix, suffix } = fixedPartsOf(spelt);
  const span = frame.followed[0]?.span ?? site;
  const unlessCalled = owners[0] && helperId(owners[0]);
  frame.run.effects.push({ kind: 'dynamic', span, prefix, suffix, via: options.via ?? 'direct', unlessCalled });
}

/** The parameter's function is a helper, and so is the closure or method in which it reaches the read. */
export function markHelper({ run, within }: Frame, owner: FunctionValue): void {
  for (const helper of within ? [owner, within] : [owner]) {
    run.helpers.add(helper.term);
    if (helper.summary) helper.summary.helper = true;
  }
}

/** What the code at the read asks for. Whether a program gets there, and uses the value, is the model's question. */
export function requirementOf(reading: Reading): Requirement {
  if (reading.options.requirement && reading.options.declared) return reading.options.requirement;
  if (reading.isAlternative || reading.defaulted) return 'optional';
  if (reading.fatal || reading.mayFail) return 'required';
  return reading.tested ? 'optional' : (reading.options.requirement ?? 'required');
}
