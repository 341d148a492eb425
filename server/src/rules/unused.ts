import { isShowableName } from '../secrets/disclosure.ts';
import { assignmentsNamed } from '../sources/dotenv/document.ts';
import { commentOut, removeAssignment } from '../sources/dotenv/edits.ts';
import { baseName } from '../text/path.ts';
import { fixIn } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

export const unused: Rule = {
  name: 'unused',
  severity: 'warning',
  summary: 'A key that nothing uses.',
  explanation: `It is left over or misspelt, and whoever sets it believes that it has an effect.

\`\`\`sh
LEGACY_API_URL=https://old.example.com
\`\`\`

A key is used when code reads it or a computed name fits it, when an installed library consumes it, or when any script,
Makefile, page or deployment file mentions it. Comments, prose, type declarations and sibling packages with env files of
their own do not count. The rule looks at env files, templates, and the Compose services that are built from this workspace.`,

  check: (file, index) =>
    index
      .definitionsIn(file)
      .filter((definition) => index.isUnused(definition) && isShowableName(definition.name))
      .map(({ name, range }) => ({
        file,
        range,
        name,
        message: `Environment variable "${name}" is defined in ${baseName(file)} but never used`,
      })),

  fixes({ file, name }, index) {
    const document = index.envFile(file)?.document;
    if (!document) return [];
    const assignments = assignmentsNamed(name, document);
    return [
      ...fixIn(
        file,
        `Comment out ${name}`,
        assignments.flatMap((assignment) => commentOut(document, assignment)),
      ),
      ...fixIn(
        file,
        `Remove ${name}`,
        assignments.flatMap((assignment) => removeAssignment(document, assignment)),
      ),
    ];
  },
};
