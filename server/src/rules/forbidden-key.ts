import type { Problem } from '../facts/finding.ts';
import { asMatched } from '../facts/name-matching.ts';
import type { Index, ResolvedLoad } from '../model/index.ts';
import { lineEndOf, LineIndex } from '../text/line-index.ts';
import { folderOf, isWithin } from '../text/path.ts';
import { settingsIn } from '../values/settings.ts';
import { fixIn } from './env-file-problems.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

export const forbiddenKey: Rule = {
  name: 'forbidden-key',
  severity: 'warning',
  summary: 'pydantic refuses a key of the env file, because it is no field of the settings class.',
  explanation: `pydantic-settings takes every key of its \`env_file\` as input, with the class's prefix or without, and stops with
"Extra inputs are not permitted" on one that is no field. A key that is there for Compose or for an SDK is enough. Set
\`extra="ignore"\`, or add the field. A blank key does no harm.

\`\`\`python
class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_file=".env")  # and .env has DB_HOST_PORT=5544
    shop_name: str
\`\`\``,

  check(file, index) {
    const loads = strictLoadsOf(file, index);
    return (loads.length > 0 ? settingsIn(file, index) : []).flatMap((key): Problem[] => {
      const load = key.value !== '' && loads.find((one) => refuses(one, key.name));
      if (!load) return [];
      const fault = `is no field of ${load.takesOnly!.className} in ${load.by}, so pydantic refuses the file. Set extra="ignore" there, or add the field`;
      return [problemAt(key, fault)];
    });
  },

  fixes({ file, name }, index) {
    const load = strictLoadsOf(file, index).find((one) => refuses(one, name));
    const text = (load && index.textOf(load.by)) ?? '';
    const [written, second] = text.matchAll(/(?<=ConfigDict\([^()]*)\benv_file\s*=|^([ \t]+)env_file\s*=/gm);
    if (!load || !written || second || /\bextra\s*=/.test(text)) return [];
    const start = new LineIndex(text).positionAt(written.index);
    const isInCall = /ConfigDict\([^()]*$/.test(text.slice(0, written.index));
    const lineEnd = lineEndOf(text);
    const margin = written[1] ?? '';
    const newText = !isInCall
      ? `${margin}extra = "ignore"${lineEnd}`
      : margin
        ? `${margin}extra="ignore",${lineEnd}`
        : 'extra="ignore", ';
    const title = `Let ${load.takesOnly!.className} ignore other keys`;
    return fixIn(load.by, title, [{ range: { start, end: start }, newText }]);
  },
};

function strictLoadsOf(file: string, index: Index): ResolvedLoad[] {
  return (index.envFile(file) ? index.loadsOf(file) : []).filter(({ by, takesOnly }) => {
    // A file further up may be there for Compose alone, and a class that is only extended reads nothing.
    if (!takesOnly || !isWithin(folderOf(file), index.packageOf(by))) return false;
    const makes = new RegExp(`(?<!class )\\b${takesOnly.className}\\(\\)`);
    return [by, ...index.filesMentioning(takesOnly.className, by)].some((one) => makes.test(index.textOf(one) ?? ''));
  });
}

function refuses({ takesOnly }: ResolvedLoad, name: string): boolean {
  const { names, prefixes, matching } = takesOnly!;
  const key = asMatched(name, matching);
  return (
    !names.some((one) => asMatched(one, matching) === key) &&
    !prefixes.some((one) => key.startsWith(asMatched(one, matching)))
  );
}
