import type { CodeFacts } from '../facts/code-facts.ts';
import { extensionOf } from '../text/path.ts';
import { messageOf } from '../user-error.ts';
import { CarrierIndex } from './carrier-index.ts';
import { Contributions } from './contributions.ts';
import { markedTexts, MARKER } from './cursor.ts';
import { Dependencies } from './dependencies.ts';
import { firstLineOf, isTestFile, languageOf, settingsReaderOf } from './file-kinds.ts';
import { importsOver } from './imports.ts';
import type { Language, Semantics } from './languages/language.ts';
import { Programs, type ParseOptions } from './programs.ts';
import type { ProjectFiles } from './project-files.ts';
import { analyse, asAnalysis, type Analysis } from './resolver/analyse.ts';
import { GrammarNeeded, loadGrammar, withGrammars } from './syntax/grammar.ts';
import { LimitError } from './syntax/lowering.ts';
import { Parse } from './syntax/parse.ts';
import type { Program } from './syntax/term.ts';
import { blanked, filterOf, hitsOf, isTriggered } from './triggers.ts';

export interface CodeIndexOptions extends ParseOptions {
  /** Only findings are wanted, so a file is not parsed for reads that can raise none. */
  findingsOnly?: boolean;
}

/** What is known of a file until it is touched again, each part once it is asked for. */
interface Known {
  language?: Language | null;
  isTriggered?: boolean;
  wasPutOff?: boolean;
}

/** The environment's use across all source files, kept current as they change. */
export class CodeIndex {
  private readonly present = new Map<string, Known>();
  private readonly urgent = new Set<string>();
  private readonly waiting = new Set<string>();
  private readonly skipReasons = new Map<string, string>();
  private readonly carriers = new Map<Semantics, CarrierIndex>();
  private readonly carrierSources = new Map<string, CarrierIndex>();
  private readonly programs: Programs;
  private readonly dependencies = new Dependencies();
  private readonly contributions = new Contributions();

  constructor(
    private readonly files: ProjectFiles,
    private readonly options: CodeIndexOptions = {},
  ) {
    this.programs = new Programs(options);
  }

  /** Any file of the workspace appeared, changed or went. An open one keeps its syntax tree, and is analysed first. */
  touch(file: string, open = false): void {
    const exists = this.files.has(file);
    for (const other of this.dependencies.changed(file, exists !== this.present.has(file))) this.waiting.add(other);
    if (exists) this.present.set(file, {});
    else this.present.delete(file);
    this.programs.touch(file, open && exists);
    (open ? this.urgent : this.waiting).add(file);
    if (this.options.parserElsewhere && exists && this.isTriggered(file)) this.programs.expect(file, this.textOf(file));
  }

  /** An analysis may have seen the file absent while it was there before and after, or the other way round. */
  doubtPresenceOf(file: string): void {
    for (const other of this.dependencies.changed(file, true)) this.waiting.add(other);
  }

  /** Whether `work` has anything left to do. */
  get busy(): boolean {
    return this.urgent.size + this.waiting.size > 0;
  }

  /** Analyses for about this long, and returns the files whose facts or skip reason changed. */
  async work(milliseconds = Infinity): Promise<Set<string>> {
    const changed = new Set<string>();
    const deadline = performance.now() + milliseconds;
    for (const queue of [this.urgent, this.waiting]) {
      for (const file of queue) {
        queue.delete(file);
        const reason = this.skipReasons.get(file);
        for (let needed; (needed = this.update(file));) await loadGrammar(needed);
        if (reason !== this.skipReasons.get(file)) changed.add(file);
        if (queue === this.waiting && (this.urgent.size > 0 || performance.now() > deadline)) break;
      }
    }
    for (const file of this.contributions.regroup()) changed.add(file);
    return changed;
  }

  /** The same object until the facts change. Undefined where the file does nothing with the environment. */
  factsOf(file: string): CodeFacts | undefined {
    return this.contributions.factsOf(file);
  }

  /** Why the file was not parsed, where a limit or a failure stopped that. */
  skipReason(file: string): string | undefined {
    return this.skipReasons.get(file);
  }

  /** Where the name starts, if the cursor is where a variable's name goes, and what the code puts before it. */
  async nameStartAt(file: string, offset: number): Promise<{ start: number; prefix: string } | undefined> {
    const language = this.languageOf(file);
    if (!language || this.skipReasons.has(file) || !this.isCandidate(file, new Set())) return undefined;
    const { start, texts } = markedTexts(this.textOf(file), offset);
    for (const text of texts) {
      const { reads, definitions } = await withGrammars(() =>
        this.analyse({ file, text, statements: new Parse(language, text).statements() }, language, new Set()),
      );
      const name = [...reads, ...definitions].find((fact) => fact.name.includes(MARKER))?.name;
      if (name) return { start, prefix: name.slice(0, name.indexOf(MARKER)) };
    }
    return undefined;
  }

  dispose(): void {
    this.programs.dispose();
  }

  private textOf(file: string): string {
    return this.files.textOf(file) ?? '';
  }

  private languageOf(file: string): Language | undefined {
    const known = this.present.get(file) ?? (this.files.has(file) ? {} : { language: null });
    if (known.language === undefined)
      known.language = languageOf(file, extensionOf(file) ? '' : firstLineOf(this.textOf(file))) ?? null;
    return known.language ?? undefined;
  }

  private isTriggered(file: string): boolean {
    const [known = {}, language] = [this.present.get(file), this.languageOf(file)];
    if (!language || known.isTriggered !== undefined) return known.isTriggered === true;
    known.isTriggered = isTriggered(file, language, this.files, () => this.textOf(file));
    if (known.isTriggered && this.options.findingsOnly) {
      const { plainRead, harmlessRead } = language.manifest;
      const rest = blanked(this.textOf(file), isTestFile(file) ? plainRead : harmlessRead);
      known.isTriggered = isTriggered(file, language, this.files, () => rest);
    }
    return known.isTriggered;
  }

  private isCandidate(file: string, asked: Set<string>): boolean {
    if (this.options.textFilter === false || this.isTriggered(file)) return true;
    return this.carriersOf(file)?.isUsedBy(file, asked) === true;
  }

  /** A file that a carrier brings in goes to the end of the queue, so that the other thread parses it meanwhile. */
  private putsOff(file: string): boolean {
    const known = this.present.get(file);
    if (!known || known.wasPutOff || !this.options.parserElsewhere?.isReady || this.isTriggered(file)) return false;
    known.wasPutOff = true;
    this.programs.expect(file, this.textOf(file), this.carriersOf(file)?.wordsIn(file));
    this.waiting.add(file);
    return true;
  }

  /** Returns the language whose grammar it needs first, if there is one. */
  private update(file: string): Language | undefined {
    const asked = new Set<string>();
    let analysis: Analysis | undefined;
    this.skipReasons.delete(file);
    try {
      const language = this.languageOf(file);
      if (!language) analysis = this.settingsIn(file);
      else if (this.isCandidate(file, asked)) {
        if (this.putsOff(file)) return undefined;
        analysis = this.analyse(this.programOf(file, language), language, asked);
      }
    } catch (error) {
      if (error instanceof GrammarNeeded) return error.language;
      this.skipReasons.set(
        file,
        error instanceof LimitError ? error.message : `envls failed on it (${messageOf(error)})`,
      );
    }
    this.updateCarriers(file, analysis?.carriers ?? []);
    this.dependencies.set(file, asked);
    this.contributions.set(file, analysis);
    return undefined;
  }

  private settingsIn(file: string): Analysis | undefined {
    const facts = this.present.has(file) ? settingsReaderOf(file)?.factsOf(file, this.textOf(file)) : undefined;
    return facts && asAnalysis(facts);
  }

  private programOf(file: string, language: Language): Program {
    return this.programs.of(file, language, () => this.textOf(file));
  }

  private analyse(program: Program, language: Language, asked: Set<string>): Analysis {
    const { semantics } = language;
    if (typeof semantics === 'function') return asAnalysis(semantics(program));
    const carriers = this.carriersOf(program.file)!;
    return analyse(program, semantics, {
      ...carriers.imports(asked),
      isCarrier: (word) => carriers.has(word),
      followsAll: this.options.textFilter === false,
      hitsIn: ({ file, text }) => {
        const own = this.languageOf(file)!;
        const triggers = [...filterOf(own).triggers, ...carriers.triggers()];
        return hitsOf(
          triggers.filter(({ probe }) => this.files.mayHold(file, probe)),
          text,
          own,
        );
      },
      programOf: (file) => {
        asked.add(`text ${file}`);
        const other = this.languageOf(file);
        try {
          return other?.semantics === semantics ? this.programOf(file, other) : undefined;
        } catch (error) {
          if (error instanceof LimitError) return undefined;
          throw error;
        }
      },
    });
  }

  private carriersOf(file: string): CarrierIndex | undefined {
    const semantics = this.languageOf(file)?.semantics;
    if (typeof semantics !== 'object') return undefined;
    if (!this.carriers.has(semantics)) {
      const imports = importsOver(semantics, this.files, this.dependencies);
      this.carriers.set(semantics, new CarrierIndex(semantics, this.files, imports));
    }
    return this.carriers.get(semantics);
  }

  private updateCarriers(file: string, words: string[]): void {
    const carriers = this.carrierSources.get(file) ?? (words.length > 0 && this.carriersOf(file));
    if (!carriers) return;
    if (words.length > 0) this.carrierSources.set(file, carriers);
    else this.carrierSources.delete(file);
    for (const { probe } of carriers.update(file, this.contributions.analysisOf(file)?.carriers ?? [], words)) {
      for (const other of this.present.keys()) {
        if (other !== file && this.files.mayHold(other, probe) && this.carriersOf(other) === carriers)
          this.waiting.add(other);
      }
    }
  }
}
