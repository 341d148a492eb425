import { emptyCodeFacts, type CodeFacts } from '../facts/code-facts.ts';
import type { Read } from '../facts/read.ts';
import { Cell, Signals } from '../incremental/memo.ts';
import { extensionOf } from '../text/path.ts';
import { messageOf } from '../user-error.ts';
import { Contributions } from './contributions.ts';
import { markedTexts, MARKER, type NameStart } from './cursor.ts';
import { EnvExportIndex } from './env-export-index.ts';
import { firstLineOf, languageOf, settingsReaderOf } from './file-kinds.ts';
import { flowOver, type Flow } from './flow/flow.ts';
import { importsOver } from './imports.ts';
import { analyse, asAnalysis, type Analysis } from './interpreter/analyse.ts';
import type { Surroundings } from './interpreter/run.ts';
import type { Language, Semantics } from './languages/language.ts';
import { ParseCache, type ParseOptions } from './parse-cache.ts';
import { GrammarNeeded, loadGrammar, withGrammars } from './syntax/grammar.ts';
import { LimitError } from './syntax/lowering.ts';
import { Parse } from './syntax/parse.ts';
import type { ParsedFile } from './syntax/term.ts';
import { filterOf, hitsOf, isTriggered, likelyIn } from './triggers.ts';
import type { WorkspaceFiles } from './workspace-files.ts';

/** What is known of a file until it is touched again. Each part is worked out when it is first needed. */
interface Known {
  language?: Language | null;
  isTriggered?: boolean;
  isExpected?: boolean;
}

/** The environment's use across all source files, kept current as they change. */
export class CodeIndex {
  readonly flow: Flow;
  private readonly present = new Map<string, Known>();
  private readonly urgent = new Set<string>();
  private readonly waiting = new Set<string>();
  private readonly skipReasons = new Map<string, string>();
  /** Each file's cached analysis. When a file that it looked at changes, it is queued again. */
  private readonly analyses = new Map<string, Cell<Analysis | undefined>>();
  private readonly envExports = new Map<Semantics, EnvExportIndex>();
  private readonly exporters = new Map<string, EnvExportIndex>();
  /** The languages that the workspace has had files of, and the semantics of those that were analysed. */
  private readonly languages = new Set<Language>();
  private readonly analysedSemantics = new Set<Language['semantics']>();
  private readonly grammarLoads = new Signals();
  private readonly factChanges = new Signals();
  private readonly parses: ParseCache;
  private readonly contributions = new Contributions();

  constructor(
    private readonly files: WorkspaceFiles,
    private readonly options: ParseOptions = {},
  ) {
    this.parses = new ParseCache(options);
    this.flow = flowOver({
      files,
      semanticsOf: (file) => this.semanticsOf(file),
      expect: (file) => options.parserElsewhere?.isReady && this.parses.expect(file, this.textOf(file)),
      importsFor: (file) => this.envExportsOf(file)!.imports,
      surroundingsOf: (file) => this.surroundingsOfTrace(file),
    });
  }

  /** Any file of the workspace appeared, changed or went. An open one keeps its syntax tree, and is analysed first. */
  touch(file: string, open = false): void {
    const exists = this.files.has(file);
    if (exists) this.present.set(file, {});
    else this.present.delete(file);
    this.parses.touch(file, open && exists);
    this.invalidate(file);
    if (open) this.urgent.add(file);
    if (this.options.parserElsewhere && exists && this.isTriggered(file)) this.parses.expect(file, this.textOf(file));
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
        const reason = this.skipReasons.get(file);
        for (let needed; (needed = this.update(file));) {
          await loadGrammar(needed);
          this.invalidate(file);
        }
        if (reason !== this.skipReasons.get(file)) changed.add(file);
        if (queue === this.waiting && (this.urgent.size > 0 || performance.now() > deadline)) break;
      }
    }
    if (!this.busy) await this.loadGrammarsForTraces();
    for (const file of this.contributions.regroup()) {
      changed.add(file);
      this.factChanges.changed(file);
    }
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
  async nameStartAt(file: string, offset: number): Promise<NameStart | undefined> {
    const [language, reader] = [this.languageOf(file), settingsReaderOf(file)];
    if (this.skipReasons.has(file) || !(reader?.readsIn ?? (language && this.isCandidate(file)))) return undefined;
    const { start, texts } = markedTexts(this.textOf(file), offset);
    for (const text of texts) {
      const { definitions, extensible, ...analysis } = reader?.readsIn
        ? asAnalysis({ ...emptyCodeFacts(), reads: reader.readsIn(file, text, this.files) })
        : await withGrammars(() =>
            this.analyse({ file, text, statements: new Parse(language!, text).statements() }, language!),
          );
      const reads = [...analysis.reads, ...extensible.map(({ read }) => read)];
      const name = [...reads, ...definitions].find((fact) => fact.name.includes(MARKER))?.name;
      const hasSections = reads.some((read) => read.name === name && read.matching === 'sections');
      if (name) return { start, prefix: name.slice(0, name.indexOf(MARKER)), ...(hasSections && { hasSections }) };
    }
    return undefined;
  }

  dispose(): void {
    this.parses.dispose();
  }

  private invalidate(file: string): void {
    this.analyses.get(file)?.mark('stale');
    this.waiting.add(file);
  }

  private textOf(file: string): string {
    return this.files.textOf(file) ?? '';
  }

  private languageOf(file: string): Language | undefined {
    const known = this.present.get(file) ?? (this.files.has(file) ? {} : { language: null });
    if (known.language === undefined)
      known.language = languageOf(file, extensionOf(file) ? '' : firstLineOf(this.textOf(file))) ?? null;
    if (known.language) this.languages.add(known.language);
    return known.language ?? undefined;
  }

  private isTriggered(file: string): boolean {
    const [known = {}, language] = [this.present.get(file), this.languageOf(file)];
    if (!language) return false;
    return (known.isTriggered ??=
      this.options.textFilter === false || isTriggered(file, language, this.files, () => this.textOf(file)));
  }

  private isCandidate(file: string): boolean {
    return this.isTriggered(file) || this.envExportsOf(file)?.isUsedBy(file) === true;
  }

  /** Returns the language whose grammar it needs first, if there is one. */
  private update(file: string): Language | undefined {
    let analysis: Analysis | undefined;
    this.urgent.delete(file);
    this.waiting.delete(file);
    this.skipReasons.delete(file);
    try {
      analysis = this.cellOf(file)?.get();
    } catch (error) {
      if (error instanceof GrammarNeeded) return error.language;
      this.skipReasons.set(
        file,
        error instanceof LimitError ? error.message : `envls failed on it (${messageOf(error)})`,
      );
    }
    this.updateEnvExports(file, analysis?.envExports ?? []);
    this.contributions.set(file, analysis);
    return undefined;
  }

  /** A file with no trigger and no env export's name cannot read a variable, and gets no cell. */
  private cellOf(file: string): Cell<Analysis | undefined> | undefined {
    const reader = this.present.has(file) ? settingsReaderOf(file) : undefined;
    if (!reader && !this.isTriggered(file) && !this.envExportsOf(file)?.mayBeUsedBy(file)) {
      this.analyses.get(file)?.release();
      this.analyses.delete(file);
    } else if (!this.analyses.has(file)) {
      const compute = (): Analysis | undefined => {
        if (reader) return asAnalysis(reader.factsOf(file, this.files));
        const language = this.languageOf(file)!;
        if (!this.isCandidate(file)) return undefined;
        this.analysedSemantics.add(language.semantics);
        return this.analyse(this.parses.of(file, language, this.textOf(file)), language);
      };
      this.analyses.set(file, new Cell(compute, { onDoubt: () => this.waiting.add(file), equals: Object.is }));
    }
    return this.analyses.get(file);
  }

  private analyse(parsed: ParsedFile, { semantics }: Language): Analysis {
    if (typeof semantics === 'function') return asAnalysis(semantics(parsed));
    return analyse(parsed, semantics, this.surroundingsOf(parsed.file));
  }

  /** A trace cannot wait for a grammar, and may lead from a script into any language that imports scripts. */
  private async loadGrammarsForTraces(): Promise<void> {
    if (this.options.parserElsewhere?.isReady) return;
    for (const language of this.languages) {
      if (!this.analysedSemantics.has(language.semantics)) continue;
      await loadGrammar(language);
      this.grammarLoads.changed(language.spec.grammar);
    }
  }

  /** An open file is checked while the scan still runs, so its trace may have to do without a file for now. */
  private surroundingsOfTrace(from: string): Surroundings {
    const [surroundings, envExports] = [this.surroundingsOf(from), this.envExportsOf(from)!];
    envExports.observe();
    const parsedFileOf = (file: string): ParsedFile | undefined => {
      try {
        return surroundings.parsedFileOf(file);
      } catch (error) {
        if (!(error instanceof GrammarNeeded)) throw error;
        this.grammarLoads.observe(error.language.spec.grammar);
        return undefined;
      }
    };
    const readsFilling = (file: string, memberId: string): Read[] => {
      this.factChanges.observe(file);
      const { reads = [] } = this.factsOf(file) ?? {};
      return reads.filter(({ declared, members }) => declared && members?.some(({ id }) => id === memberId));
    };
    return { ...surroundings, parsedFileOf, readsFilling };
  }

  private semanticsOf(file: string): Semantics | undefined {
    const semantics = this.languageOf(file)?.semantics;
    return typeof semantics === 'object' ? semantics : undefined;
  }

  private surroundingsOf(from: string): Surroundings {
    const [semantics, envExports] = [this.semanticsOf(from), this.envExportsOf(from)!];
    return {
      ...envExports.imports,
      isEnvExport: (word) => envExports.has(word),
      followsAll: this.options.textFilter === false,
      hitsIn: ({ file, text }) => {
        const triggers = [...filterOf(this.languageOf(file)!).triggers, ...envExports.triggers()];
        return hitsOf(likelyIn(file, triggers, this.files), text);
      },
      parsedFileOf: (file) => {
        const [text, language] = [this.textOf(file), this.languageOf(file)];
        try {
          return language && language.semantics === semantics ? this.parses.of(file, language, text) : undefined;
        } catch (error) {
          if (error instanceof LimitError) return undefined;
          throw error;
        }
      },
    };
  }

  private envExportsOf(file: string): EnvExportIndex | undefined {
    const semantics = this.semanticsOf(file);
    if (!semantics) return undefined;
    if (!this.envExports.has(semantics))
      this.envExports.set(semantics, new EnvExportIndex(semantics, this.files, importsOver(semantics, this.files)));
    return this.envExports.get(semantics);
  }

  /** A second thread can parse the file while the ones before it are followed. */
  private expectUser(file: string, envExports: EnvExportIndex): void {
    const known = this.present.get(file)!;
    if (!this.options.parserElsewhere || known.isExpected || this.isTriggered(file)) return;
    known.isExpected = envExports.isUsedBy(file);
    if (known.isExpected) this.parses.expect(file, this.textOf(file));
  }

  /** A word that the file gained or lost may change what every file that holds it reads. */
  private updateEnvExports(file: string, words: string[]): void {
    const envExports = this.exporters.get(file) ?? (words.length > 0 && this.envExportsOf(file));
    if (!envExports) return;
    if (words.length > 0) this.exporters.set(file, envExports);
    else this.exporters.delete(file);
    for (const { probe } of envExports.update(file, this.contributions.analysisOf(file)?.envExports ?? [], words)) {
      for (const other of this.present.keys()) {
        if (other === file || !this.files.mayHold(other, probe) || this.envExportsOf(other) !== envExports) continue;
        this.invalidate(other);
        this.expectUser(other, envExports);
      }
    }
  }
}
