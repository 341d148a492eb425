// Env files as a language: formatting and semantic tokens.
import {
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  SemanticTokensBuilder,
  SemanticTokensRegistrationType,
  type CancellationToken,
  type ClientCapabilities,
  type DocumentFormattingParams,
  type Range,
  type ServerCapabilities,
} from 'vscode-languageserver/node';
import { formatFile } from '../features/editing/format.ts';
import { TOKEN_TYPES, tokensIn } from '../features/reading/tokens.ts';
import type { Editor } from './editor.ts';
import type { Projects } from './projects.ts';
import { answering, invalidParams } from './requests.ts';

const TOKENS = { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] }, full: true };

const ENV_FILE_PATTERNS = [
  '.env',
  '.env[._-]*',
  '*.env',
  '*.env.{example,sample,template,local}',
  'env[._-]{example,sample,template}*',
  '.flaskenv',
  '.dev.vars',
];
const documentSelector = [{ language: 'dotenv' }, ...ENV_FILE_PATTERNS.map((name) => ({ pattern: `**/${name}` }))];

/**
 * What the server declares at the start holds for source files too, where it would compete with the language's own
 * formatter and colours. So a client that allows it is told later, for env files alone.
 */
export function envLanguageCapabilities({ textDocument }: ClientCapabilities): ServerCapabilities {
  return {
    ...(!textDocument?.formatting?.dynamicRegistration && { documentFormattingProvider: true }),
    ...(!textDocument?.rangeFormatting?.dynamicRegistration && { documentRangeFormattingProvider: true }),
    ...(!textDocument?.semanticTokens?.dynamicRegistration && { semanticTokensProvider: TOKENS }),
  };
}

export function registerEnvLanguage({ connection, capabilities: { textDocument } }: Editor): void {
  const { client } = connection;
  const registrations = [
    textDocument?.formatting?.dynamicRegistration &&
      client.register(DocumentFormattingRequest.type, { documentSelector }),
    textDocument?.rangeFormatting?.dynamicRegistration &&
      client.register(DocumentRangeFormattingRequest.type, { documentSelector }),
    textDocument?.semanticTokens?.dynamicRegistration &&
      client.register(SemanticTokensRegistrationType.type, { documentSelector, ...TOKENS }),
  ];
  // A client that refuses only goes without the feature.
  void Promise.allSettled(registrations);
}

export function answerEnvLanguageRequests(editor: Editor, projects: Projects): void {
  const { connection } = editor;
  const answer = answering(editor, projects);

  // Which loaders read a file is known only once all the code has been read. Saving a source file must not wait for that.
  async function format(params: DocumentFormattingParams, token: CancellationToken, range?: Range) {
    const isEnvFile = await answer('open-files', ({ project, file }) => project.index.envFile(file))(params, token);
    if (!isEnvFile) return null;
    return answer('whole-index', ({ project, file }) => formatFile(project.index, file, range), { editsText: true })(
      params,
      token,
    );
  }
  connection.onDocumentFormatting((params, token) => format(params, token));
  connection.onDocumentRangeFormatting((params, token) => {
    if (!params?.range?.start || !params.range.end) throw invalidParams('The request has no range.');
    return format(params, token, params.range);
  });

  connection.languages.semanticTokens.on(async (params, token) => {
    const tokens = await answer('open-files', ({ project, file }) => tokensIn(project.index, file))(params, token);
    const builder = new SemanticTokensBuilder();
    for (const {
      type,
      range: { start, end },
    } of tokens ?? []) {
      builder.push(start.line, start.character, end.character - start.character, TOKEN_TYPES.indexOf(type), 0);
    }
    return { data: builder.build().data };
  });
}
