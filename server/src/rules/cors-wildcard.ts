import { productionSettingsIn, type Setting } from '../values/settings.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

function allowsEveryOrigin({ name, value }: Setting): boolean {
  if (!/(^|_)(CORS|ORIGINS?)(_|$)/i.test(name) || /HEADER|METHOD|PATH|RESOURCE/i.test(name)) return false;
  if (/ALLOW_ALL/i.test(name)) return /^(true|1|yes|on)$/i.test(value);
  return value.split(/[\s,;"'[\]]+/).includes('*');
}

export const corsWildcard: Rule = {
  name: 'cors-wildcard',
  severity: 'warning',
  summary: 'A production file allows requests from every origin.',
  explanation: `With \`*\`, a page on any site can call the service from its visitors' browsers and read the answers. List the
origins that need to. For an API that is meant to be open to all, add \`# envls-ignore cors-wildcard\`.

\`\`\`sh
CORS_ORIGIN=*  # in .env.production
\`\`\``,

  check: (file, index) =>
    productionSettingsIn(file, index)
      .filter(allowsEveryOrigin)
      .map((setting) => problemAt(setting, 'allows every origin in production')),
};
