// Ktor's application.yaml, after resolveReference in ktor-server-config-yaml. Only a whole value can be a reference.
import { emptyCodeFacts, type CodeFacts } from '../../../facts/code-facts.ts';
import { placeOf, type SourceText } from '../../../sources/deployment/source-text.ts';
import { folderOf, joinPath } from '../../../text/path.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import { isVariableName, requirementUnder } from '../java/placeholders.ts';
import { documentsIn } from '../java/property-files.ts';

const REFERENCE = /^(?<opening>["']?\$\{?(?<mark>\??))(?<name>\w+)(?::(?<rest>[^]*?))?\}?["']?$/;

/** Spring's files have the same names. A profile's file may have no `ktor` section of its own. */
export function isKtorYaml(file: string, files: WorkspaceFiles): boolean {
  const main = ['application.yaml', 'application.yml'].map((name) => joinPath(folderOf(file), name));
  return (
    /\.ya?ml$/.test(file) && [file, ...main].some((one) => files.has(one) && /^ktor:/m.test(files.textOf(one) ?? ''))
  );
}

export function ktorYamlFactsOf(file: string, source: SourceText, profile: string | undefined): CodeFacts {
  const facts = emptyCodeFacts();
  const properties = documentsIn(file, source.text).flat();
  const keys = new Set(properties.map(({ key }) => key));
  for (const { key, value } of properties) {
    const found = REFERENCE.exec(source.text.slice(value.start, value.end))?.groups;
    if (!found) continue;
    const {
      opening,
      mark,
      name,
      rest: fallback,
    } = found as Record<'opening' | 'mark' | 'name', string> & { rest?: string };
    if (fallback === undefined && name !== key && keys.has(name)) continue;
    const start = value.start + opening.length;
    const isOptional = mark !== '' || fallback !== undefined || !isVariableName(name);
    facts.reads.push({
      ...placeOf(source, { start, end: start + name.length }),
      name,
      via: 'ktor',
      requirement: isOptional ? 'optional' : requirementUnder(profile),
      property: key,
      ...(fallback !== undefined && { fallback }),
    });
  }
  return facts;
}
