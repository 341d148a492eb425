// The table of variables by env file, as a page without scripts. Every name, path and value passes through `escaped`.
import type { Location } from 'vscode-languageclient';
import type { Overview, OverviewCell, OverviewScope, OverviewVariable } from '../../../server/src/lsp/protocol.ts';

/** The one command that the page's links may run. It takes a `Location`. */
export const GO_TO = 'envls.goTo';

const STYLE = `
  body { padding: 0 20px 20px; }
  h2 { margin: 20px 0 4px; font-size: 1.2em; }
  p { margin: 0 0 10px; color: var(--vscode-descriptionForeground); }
  table { border-collapse: separate; border-spacing: 0; }
  th, td { padding: 4px 12px 4px 8px; text-align: left; border-bottom: 1px solid var(--vscode-editorWidget-border, #8884); }
  td { max-width: 28em; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  thead th { position: sticky; top: 0; z-index: 1; background: var(--vscode-editor-background); vertical-align: bottom; }
  tbody th { position: sticky; left: 0; background: var(--vscode-editor-background); font: 1em var(--vscode-editor-font-family); }
  tbody th a { display: block; width: max-content; max-width: 34ch; overflow-wrap: anywhere; }
  tbody tr:hover td { background: var(--vscode-list-hoverBackground); }
  a, a:hover { color: inherit; text-decoration: none; }
  a:hover { text-decoration: underline; }
  .attention { color: var(--vscode-editorWarning-foreground); }
  .quiet { color: var(--vscode-descriptionForeground); }
`;

export function tablePage({ complete, scopes }: Overview, nonce: string): string {
  const nothing = complete ? 'This workspace has no env files.' : 'Reading the workspace…';
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="UTF-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'">
<title>Environment Variables</title>
<style nonce="${nonce}">${STYLE}</style>
</head>
<body>${scopes.map(tableOf).join('\n') || `<h2>${nothing}</h2>`}</body>
</html>`;
}

function tableOf(scope: OverviewScope): string {
  const isUrgent = ({ name, problem }: OverviewVariable): boolean => !!problem || scope.missing.includes(name);
  const urgent = scope.variables.filter(isUrgent);
  const rankOf = (variable: OverviewVariable): number =>
    [isUrgent(variable), variable.required, variable.cells.some(({ state }) => state !== 'absent'), true].indexOf(true);
  const rows = scope.variables
    .toSorted((a, b) => rankOf(a) - rankOf(b))
    .map(
      (variable) =>
        `<tr>${nameCell(variable)}${needCell(variable, isUrgent(variable))}` +
        `${variable.cells.map(stateCell).join('')}</tr>`,
    );
  const heads = ['Variable', 'Need', ...scope.files.map(({ label }) => label)];
  const total = `${scope.variables.length} ${scope.variables.length === 1 ? 'variable' : 'variables'}`;
  return `<h2>${escaped(scope.label)}</h2>
<p>${total}${urgent.length > 0 ? `, ${urgent.length} to fill in` : ''}. The required ones come first. A click goes to the line.</p>
<table>
<thead><tr>${heads.map((head) => `<th scope="col">${escaped(head)}</th>`).join('')}</tr></thead>
<tbody>${rows.join('\n')}</tbody>
</table>`;
}

/** A long name wraps after an underscore, and leaves room for the columns. */
function nameCell({ name, reads, cells }: OverviewVariable): string {
  const location = reads[0] ?? cells.find((one) => one.location)?.location;
  return `<th scope="row">${link(escaped(name).replaceAll('_', '_<wbr>'), location)}</th>`;
}

function needCell({ reads, required, problem, usedBy, cells }: OverviewVariable, isUrgent: boolean): string {
  if (isUrgent) return cell('attention', problem?.message.replace(/^is /, '') ?? 'missing', problem?.location);
  if (usedBy) return cell('quiet', 'used outside the code', undefined, usedBy);
  if (cells.some(({ group }) => group === 'unused')) return cell('quiet', 'unused');
  if (reads.length === 0) return cell('quiet', 'not read');
  return required ? cell('', 'required') : cell('quiet', 'optional');
}

function stateCell({ state, group, value, location }: OverviewCell): string {
  if (group === 'missing') return cell('attention', 'missing');
  if (group === 'commentedOut') return cell('quiet', 'commented out', location);
  if (state === 'absent') return cell('quiet', '–');
  return state === 'empty' ? cell('quiet', 'empty', location) : cell('', value ? `= ${value}` : 'set', location);
}

function cell(style: string, text: string, location?: Location, title?: string): string {
  return `<td class="${style}"${title ? ` title="${escaped(title)}"` : ''}>${link(escaped(text), location)}</td>`;
}

function link(html: string, location: Location | undefined): string {
  if (!location) return html;
  // VS Code decodes a command's arguments twice, and a URI has escapes of its own.
  const argument = JSON.stringify([location]).replaceAll('%', '\\u0025');
  return `<a href="${escaped(`command:${GO_TO}?${encodeURIComponent(argument)}`)}">${html}</a>`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
