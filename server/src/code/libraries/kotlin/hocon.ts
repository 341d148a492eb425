// Ktor's application.conf, which Lightbend's Config reads: https://ktor.io/docs/server-configuration-file.html
import { emptyCodeFacts, type CodeFacts } from '../../../facts/code-facts.ts';
import { groupBy } from '../../../group-by.ts';
import { placeOf, sourceTextOf } from '../../../sources/deployment/source-text.ts';
import { captured } from '../../../sources/manifests/manifest.ts';
import { baseName, folderOf, joinPath } from '../../../text/path.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import { isVariableName, requirementUnder } from '../java/placeholders.ts';
import type { Library } from '../library.ts';
import { fieldsIn, type Field } from './hocon-syntax.ts';

/** Any other file among the resources is loaded only where something names it, as a profile's is. */
const CONFIG_FILE =
  /(^|\/)((resources|conf|config)\/(application|reference)([-.][\w.-]+)?|src\/\w+\/resources\/[\w./-]+)\.conf$/;

export const hoconFiles: NonNullable<Library['settingsFiles']> = {
  matches: (file) => file.endsWith('.conf') && CONFIG_FILE.test(file),
  factsOf: (file, files) => factsOf(file, files.textOf(file) ?? '', files),
  readsIn: (file, text, files) => factsOf(file, text, files).reads,
};

const INCLUDE = /^[ \t]*include +(?:(?:required|classpath)\( *)*"\/?([^"]+?)(?:\.conf)?"/gm;

/** The files that a resource includes. Any may be absent. */
export const includedBy = (file: string, text: string): string[] =>
  captured(text, INCLUDE).map((path) => joinPath(folderOf(file), `${path}.conf`));

/** The text of the application.conf that includes the file, without its `include` lines. */
function includerOf(file: string, files: WorkspaceFiles): string | undefined {
  const main = file.replace(/(?<=\bresources\/).*/, 'application.conf');
  const text = files.has(main) ? (files.textOf(main) ?? '') : '';
  return includedBy(main, text).includes(file) ? text.replace(INCLUDE, '') : undefined;
}

function factsOf(file: string, text: string, files: WorkspaceFiles): CodeFacts {
  const source = sourceTextOf(file, text);
  const profile = baseName(file).replace(/^(application|reference)\b[-.]?|\.?conf$/g, '') || undefined;
  const includer = includerOf(file, files);
  // The including file may give the key another value, and the substitution is then never worked out.
  const isAlwaysLoaded = (key: string): boolean => includer?.includes(key.split('.').at(-1)!) === false;
  const byKey = groupBy(fieldsIn(source.text), ({ key }) => key);
  const facts = emptyCodeFacts();
  for (const [key, fields] of byKey) {
    // The items of a list do not replace each other.
    const isItem = key.includes('[]');
    fields.forEach((field, at) => {
      const [previous, later] = isItem ? [undefined, []] : [fields[at - 1], fields.slice(at + 1)];
      const overrides = later.flatMap((other) => overridingName(other) ?? []);
      for (const { path: name, start, isOptional } of field.substitutions) {
        // A substitution takes the file's own key before a variable. Another file may have any key in lower case.
        const isOwnKey =
          name !== key && byKey.has(name) && !byKey.get(name)!.some((one) => overridingName(one) === name);
        if (isOwnKey || !/^\w+$/.test(name)) continue;
        if (!isVariableName(name)) {
          facts.implicitUses.push({ file, via: 'hocon', name });
          continue;
        }
        const isNeeded = !isOptional && overrides.length === later.length && !byKey.has(name);
        const isWhole = field.text === '' && field.substitutions.length === 1;
        facts.reads.push({
          ...placeOf(source, { start, end: start + name.length }),
          name,
          via: 'hocon',
          requirement: isNeeded ? requirementUnder(isAlwaysLoaded(key) ? undefined : profile) : 'optional',
          ...(isNeeded && overrides.length > 0 && { unlessSet: overrides }),
          ...(isOptional && isWhole && previous?.substitutions.length === 0 && { fallback: previous.text }),
          ...(isWhole && !isItem && { property: key }),
        });
      }
    });
  }
  return facts;
}

/** The name in `key = ${?NAME}`, which leaves the key's earlier value where the variable is unset. */
function overridingName({ text, substitutions: [only, ...others] }: Field): string | undefined {
  return text === '' && only?.isOptional && others.length === 0 ? only.path : undefined;
}
