// The problems and fixes that the rules about values share.
import type { Finding, Fix, Problem } from '../facts/finding.ts';
import type { Index } from '../model/index.ts';
import { shownName } from '../secrets/disclosure.ts';
import { assignmentOn } from '../sources/dotenv/document.ts';
import { setValue } from '../sources/dotenv/edits.ts';
import type { Place } from '../text/position.ts';
import { settingsIn, type Setting } from '../values/settings.ts';

/** `fault` follows the variable's name. */
export function problemAt({ file, range, name }: Place & { name: string }, fault: string): Problem {
  return { file, range, name: shownName(name), message: `Environment variable "${shownName(name)}" ${fault}` };
}

export function settingOf({ file, name, range }: Finding, index: Index): Setting | undefined {
  return settingsIn(file, index).find(
    (setting) => setting.name === name && setting.range.start.line === range.start.line,
  );
}

/** Changing a value is always a person's choice. There is no fix outside env files. */
export function valueFix(title: string, value: string, { file, range }: Finding, index: Index): Fix[] {
  const document = index.envFile(file)?.document;
  const assignment = document && assignmentOn(document, range.start);
  if (!document || !assignment) return [];
  return [
    { title, safe: false, edits: [{ file, edits: setValue(document, assignment, value, index.loaderOf(file)) }] },
  ];
}
