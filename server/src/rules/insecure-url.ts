import { isPrivateHost } from '../secrets/hosts.ts';
import { assignmentOn } from '../sources/dotenv/document.ts';
import { setWritten } from '../sources/dotenv/edits.ts';
import { productionSettingsIn } from '../values/settings.ts';
import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

const CLEAR_URL = /(?<=^|[\s,;"'[])(http|ws):\/\/(?:[^\s/@]{0,256}@)?(\[[^\]]{0,64}\]|[^\s/:?#,;"'\]]+)/gi;
/** A proxy is spoken to in the clear, and some URLs only name a thing: XML namespaces, SAML's claims and entities. */
const NOT_FETCHED = /PROXY|NAMESPACE|XMLNS|CLAIM|ATTRIBUTE|ENTITY_?ID|AUDIENCE/i;

/** The text with each public URL made secure. */
function secured(text: string): string {
  return text.replace(CLEAR_URL, (url, scheme: string, host: string) =>
    isPrivateHost(host) || /^(www\.w3\.org$|schemas?\.)|\$/.test(host) ? url : `${scheme}s${url.slice(scheme.length)}`,
  );
}

export const insecureUrl: Rule = {
  name: 'insecure-url',
  severity: 'warning',
  summary: 'A production file has an unencrypted URL of a public host.',
  explanation: `What is sent over \`http://\` or \`ws://\` can be read and changed on its way, credentials included.

\`\`\`sh
API_URL=http://api.example.com  # in .env.production
\`\`\`

This machine, private addresses, names inside a cluster and proxies are not reported.`,

  check: (file, index) =>
    productionSettingsIn(file, index)
      .filter(({ name, value }) => !NOT_FETCHED.test(name) && secured(value) !== value)
      .map((setting) => problemAt(setting, 'is an unencrypted URL in production')),

  fixes({ file, range }, index) {
    const document = index.envFile(file)?.document;
    const assignment = document && assignmentOn(document, range.start);
    const edits = document && assignment ? setWritten(document, assignment, secured(assignment.written)) : [];
    return edits.length > 0 ? [{ title: 'Use the encrypted scheme', safe: false, edits: [{ file, edits }] }] : [];
  },
};
