import {
  DocumentHighlightKind,
  SymbolKind,
  type CodeLens,
  type DocumentSymbol,
  type SymbolInformation,
} from 'vscode-languageserver/node';
import { withGrammars } from '../code/syntax/grammar.ts';
import { hintsIn } from '../features/reading/hints.ts';
import { hoverAt } from '../features/reading/hover.ts';
import { lensesIn, variablesWithLenses } from '../features/reading/lenses.ts';
import { MARKDOWN, PLAIN_TEXT, type Markup } from '../features/reading/markup.ts';
import { definitionsAt, highlightsAt, referencesAt, variablesAt } from '../features/reading/navigation.ts';
import { keysIn, symbolsMatching } from '../features/reading/symbols.ts';
import type { Place } from '../text/position.ts';
import type { Editor } from './editor.ts';
import type { Project } from './project.ts';
import type { Projects } from './projects.ts';
import { SHOW_READS } from './protocol.ts';
import { answering, unlessCancelled } from './requests.ts';
import { toLocation } from './to-protocol.ts';
import { searchForUses } from './use-search.ts';

/** A client lists the formats that it prefers first. */
export function markupFor(formats: readonly string[] | undefined): Markup {
  return formats?.find((format) => format === 'markdown' || format === 'plaintext') === 'markdown'
    ? MARKDOWN
    : PLAIN_TEXT;
}

/** The requests that change nothing. */
export function answerReadingRequests(editor: Editor, projects: Projects): void {
  const { connection, capabilities } = editor;
  const answer = answering(editor, projects);
  const locations = (project: Project, places: Place[]) => places.map((place) => toLocation(project, place));

  connection.onHover(
    answer('open-files', async ({ project, file }, { position }) => {
      const markup = markupFor(capabilities.textDocument?.hover?.contentFormat);
      const hover = await withGrammars(() =>
        hoverAt(project.index, file, position, { reveal: editor.settings.reveal, markup }),
      );
      return hover && { range: hover.range, contents: { kind: markup.kind, value: hover.text } };
    }),
  );
  connection.onDefinition(
    answer('open-files', async ({ project, file }, { position }) =>
      locations(project, await withGrammars(() => definitionsAt(project.index, file, position))),
    ),
  );
  connection.onReferences(
    answer('whole-index', async ({ project, file }, { position, context }, token) => {
      await searchForUses(project, () => variablesAt(project.index, file, position), token);
      return locations(project, referencesAt(project.index, file, position, context?.includeDeclaration ?? true));
    }),
  );
  connection.onDocumentHighlight(
    answer('open-files', ({ project, file }, { position }) => {
      const highlights = highlightsAt(project.index, file, position).map(({ range, kind }) => ({
        range,
        kind: kind === 'read' ? DocumentHighlightKind.Read : DocumentHighlightKind.Write,
      }));
      return highlights.length > 0 ? highlights : null;
    }),
  );
  connection.onDocumentSymbol(
    answer('open-files', ({ project, file }): DocumentSymbol[] | SymbolInformation[] => {
      const keys = keysIn(project.index, file);
      if (!capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) {
        return keys.map((key) => ({ name: key.name, kind: SymbolKind.Variable, location: toLocation(project, key) }));
      }
      return keys.map(({ name, range, valueRange }) => ({
        name,
        kind: SymbolKind.Variable,
        range: {
          start: range.start,
          end:
            valueRange?.start.line === range.start.line && valueRange.start.character >= range.end.character
              ? valueRange.end
              : range.end,
        },
        selectionRange: range,
      }));
    }),
  );
  connection.onWorkspaceSymbol(async ({ query }, token) => {
    await unlessCancelled(Promise.all(projects.all.map((project) => project.settle())), token);
    return projects.all.flatMap((project) =>
      symbolsMatching(project.index, query)
        .filter(({ file }) => projects.find(project.pathOf(file))?.project === project)
        .map((symbol) => ({
          name: symbol.name,
          kind: SymbolKind.Variable,
          containerName: symbol.file,
          location: toLocation(project, symbol),
        })),
    );
  });
  connection.onCodeLens(
    answer('whole-index', async ({ project, file }, _, token) => {
      if (!editor.settings.codeLens) return [];
      const variables = () => variablesWithLenses(project.index, file).map(({ variable }) => variable);
      await searchForUses(project, variables, token);
      return lensesIn(project.index, file).map(({ range, title, reads }): CodeLens => {
        const isLink = editor.showsReads && reads.length > 0;
        const link = { command: SHOW_READS, arguments: [{ uri: project.uriOf(file), position: range.start }] };
        return { range, command: { title, ...(isLink ? link : { command: '' }) } };
      });
    }),
  );
  connection.languages.inlayHint.on(
    answer('open-files', ({ project, file }, { range }) => {
      const { inlayHints, reveal } = editor.settings;
      return (inlayHints ? hintsIn(project.index, file, range, reveal) : []).map((hint) => ({
        ...hint,
        paddingLeft: true,
      }));
    }),
  );
}
