import type { Definition } from '../facts/definition.ts';
import type { Problem } from '../facts/finding.ts';
import type { Index } from '../model/index.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { assignmentsNamed } from '../sources/dotenv/document.ts';
import { commentOut, removeAssignment } from '../sources/dotenv/edits.ts';
import type { FileEdit } from '../text/edit.ts';
import { baseName, folderOf } from '../text/path.ts';
import { fixOf } from './key-fixes.ts';
import type { Rule } from './rule.ts';

export const unused: Rule = {
  name: 'unused',
  severity: 'warning',
  summary: 'A key that nothing uses.',
  explanation: `It is left over or misspelt, and whoever sets it believes that it has an effect.

\`\`\`sh
LEGACY_API_URL=https://old.example.com
\`\`\`

A key is used only for a reason that \`envls explain\` can name: code reads it or computes a name that fits, an installed
library or an image that is given it documents it, or a script, Makefile, page or template mentions it. Comments, messages,
translations, a second definition, a list of names to pass on and sibling packages with env files of their own do not count.
The rule looks at env files, templates, and the Compose services that are built from this workspace. A key that a local
file took from the template is reported once, in the template, and the fixes mend both.`,

  check: (file, index) =>
    index
      .definitionsIn(file)
      .filter((key) => index.isUnused(key) && isShowableName(key.name) && !isCopy(key, index))
      .map(({ name, range }) => ({
        file,
        range,
        name,
        message: `Environment variable "${name}" is defined in ${baseName(file)} but never used`,
        ...relatedTo(copiesOf(name, file, index)),
      })),

  fixes({ file, name }, index) {
    const files = new Set([file, ...copiesOf(name, file, index).map((copy) => copy.file)]);
    const editsBy = (edit: typeof commentOut): FileEdit[] =>
      [...files].flatMap((one) => {
        const document = index.envFile(one)?.document;
        const edits = document
          ? assignmentsNamed(name, document).flatMap((assignment) => edit(document, assignment))
          : [];
        return edits.length > 0 ? [{ file: one, edits }] : [];
      });
    const where = files.size > 1 ? ` in ${[...files].map(baseName).join(' and ')}` : '';
    return [
      ...fixOf(`Comment out ${name}${where}`, editsBy(commentOut)),
      ...fixOf(`Remove ${name}${where}`, editsBy(removeAssignment)),
    ];
  },
};

/** The unused keys of this name in the folder's plain templates, or in its local files. */
function unusedBeside(file: string, name: string, kind: 'template' | 'local', index: Index): Definition[] {
  return index
    .definitionsOf(name)
    .filter((key) => folderOf(key.file) === folderOf(file) && kindOf(key.file, index) === kind && index.isUnused(key));
}

function kindOf(file: string, index: Index): 'template' | 'local' | undefined {
  const envFile = index.envFile(file);
  if (envFile?.role === 'template') return envFile.environment === '' ? 'template' : undefined;
  return envFile?.local ? 'local' : undefined;
}

function isCopy({ file, name }: Definition, index: Index): boolean {
  return kindOf(file, index) === 'local' && unusedBeside(file, name, 'template', index).length > 0;
}

function copiesOf(name: string, file: string, index: Index): Definition[] {
  return kindOf(file, index) === 'template' ? unusedBeside(file, name, 'local', index) : [];
}

function relatedTo(copies: Definition[]): Pick<Problem, 'related'> {
  const related = copies.map(({ file, range }) => ({ file, range, message: 'It is also set here' }));
  return related.length > 0 ? { related } : {};
}
