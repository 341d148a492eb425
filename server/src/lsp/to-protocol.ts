import {
  CompletionItemKind,
  CompletionItemTag,
  DiagnosticSeverity,
  DiagnosticTag,
  type CompletionItem,
  type Diagnostic,
  type Location,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import type { Finding } from '../facts/finding.ts';
import type { Completion } from '../features/editing/completion.ts';
import type { ToFill } from '../features/inspecting/to-fill.ts';
import { isDeprecated } from '../features/reading/hover.ts';
import type { FileEdit } from '../text/edit.ts';
import type { Place } from '../text/position.ts';
import type { Editor } from './editor.ts';
import type { Project } from './project.ts';
import type { StatusProblem } from './protocol.ts';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

const TAGS = new Map<string, DiagnosticTag[]>([
  ['unused', [DiagnosticTag.Unnecessary]],
  ['deprecated', [DiagnosticTag.Deprecated]],
]);

const COMPLETION_KINDS = {
  name: CompletionItemKind.Variable,
  key: CompletionItemKind.Variable,
  'all-keys': CompletionItemKind.Snippet,
  value: CompletionItemKind.EnumMember,
};

export function toProblem(project: Project, { name, rule, message, place }: ToFill): StatusProblem {
  return { name, rule, message, location: toLocation(project, place) };
}

export function toLocation(project: Project, { file, range }: Place): Location {
  return { uri: project.uriOf(file), range };
}

export function toDiagnostic(project: Project, { range, severity, rule, message, related }: Finding): Diagnostic {
  return {
    range,
    severity: SEVERITIES[severity],
    source: 'envls',
    code: rule,
    message,
    tags: TAGS.get(rule),
    relatedInformation: related?.map((place) => ({ location: toLocation(project, place), message: place.message })),
  };
}

export function toCompletionItem(
  editor: Editor,
  { kind, label, text, range, detail, variable }: Completion,
  rank: number,
): CompletionItem {
  // A client that lists no kinds knows only those of the protocol's first version.
  const isKnown =
    editor.capabilities.textDocument?.completion?.completionItemKind?.valueSet ||
    COMPLETION_KINDS[kind] <= CompletionItemKind.Reference;
  return {
    label,
    kind: isKnown ? COMPLETION_KINDS[kind] : CompletionItemKind.Value,
    detail,
    sortText: String(rank).padStart(6, '0'),
    textEdit: { range, newText: text },
    tags: variable && isDeprecated(variable) ? [CompletionItemTag.Deprecated] : undefined,
  };
}

export function toWorkspaceEdit(editor: Editor, project: Project, fileEdits: readonly FileEdit[]): WorkspaceEdit {
  const { documentChanges, resourceOperations } = editor.capabilities.workspace?.workspaceEdit ?? {};
  const canCreate = resourceOperations?.includes('create');
  if (!documentChanges && !canCreate) {
    return { changes: Object.fromEntries(fileEdits.map(({ file, edits }) => [project.uriOf(file), edits])) };
  }
  return {
    documentChanges: fileEdits.flatMap(({ file, create, edits }) => {
      const uri = project.uriOf(file);
      const version = editor.documents.get(project.pathOf(file))?.version ?? null;
      const creation = { kind: 'create', uri, options: { ignoreIfExists: true } } as const;
      return [...(create && canCreate ? [creation] : []), { textDocument: { uri, version }, edits }];
    }),
  };
}
