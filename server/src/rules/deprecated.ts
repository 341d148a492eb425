import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

export const deprecated: Rule = {
  name: 'deprecated',
  severity: 'hint',
  summary: 'A variable that its schema marks as deprecated is still read or set.',
  explanation: `Editors strike the name through, and hover shows the schema's description, which should say what to use instead.

\`\`\`json
{ "OLD_URL": { "deprecated": true, "description": "Use API_URL." } }
\`\`\``,

  check(file, index) {
    const reads = index.readsIn(file).filter(({ declared }) => !declared);
    const definitions = index.definitionsIn(file).filter(({ commentedOut }) => !commentedOut);
    return [...reads, ...definitions]
      .filter(({ name }) => index.declarationsOf(name, file).some((declaration) => declaration.deprecated))
      .map((place) => problemAt(place, 'is deprecated'));
  },
};
