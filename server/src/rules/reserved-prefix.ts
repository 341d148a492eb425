import type { Rule } from './rule.ts';
import { problemAt } from './value-problems.ts';

/** A prefix, who owns it, and the owner's own names that a project has reason to set. */
const RESERVED: [string, string, RegExp][] = [
  ['GITHUB_', 'GitHub Actions', /^(TOKEN|ACTIONS|REPOSITORY|SHA|REF|REF_NAME|WORKSPACE|API_URL|SERVER_URL)$/],
  ['RUNNER_', 'GitHub Actions', /^(OS|ARCH|NAME|TEMP|TOOL_CACHE|DEBUG)$/],
  ['GITLAB_', 'GitLab', /^(CI|TOKEN|USER_\w+)$/],
  [
    'AWS_',
    'AWS',
    /^(ACCESS_KEY_ID|SECRET_ACCESS_KEY|SESSION_TOKEN|(DEFAULT_)?(REGION|PROFILE)|ENDPOINT_URL\w*|ROLE_\w+|CA_BUNDLE|CONFIG_FILE|SHARED_CREDENTIALS_FILE|WEB_IDENTITY_TOKEN_FILE|MAX_ATTEMPTS|RETRY_MODE|ACCOUNT_ID|(SDK|LAMBDA|EC2|XRAY|USE|CONTAINER|BEARER_TOKEN)_\w+)$/,
  ],
  ['VERCEL_', 'Vercel', /^(ENV|URL|REGION|TOKEN|OIDC_TOKEN|ORG_ID|TARGET_ENV|BRANCH_URL|(GIT|PROJECT)_\w+)$/],
  ['NETLIFY_', 'Netlify', /^(AUTH_TOKEN|SITE_ID|DEV|LOCAL)$/],
  ['KUBERNETES_', 'Kubernetes', /^(SERVICE_\w+|PORT\w*)$/],
  ['X_GOOGLE_', 'Google Cloud', /^$/],
  [
    'NODE_',
    'Node.js',
    /^(ENV|OPTIONS|PATH|DEBUG\w*|EXTRA_CA_CERTS|TLS_REJECT_UNAUTHORIZED|NO_WARNINGS|VERSION|AUTH_TOKEN)$/,
  ],
];

export const reservedPrefix: Rule = {
  name: 'reserved-prefix',
  severity: 'off',
  summary: "The project's own key has a prefix that a platform keeps for itself.",
  explanation: `A platform may refuse such a name, or come to set it itself: GitHub Actions takes no secret whose name starts
with \`GITHUB_\`. The prefixes are ${RESERVED.map(([prefix]) => `\`${prefix}\``).join(', ')}.
The platform's own names, such as \`AWS_REGION\`, are not reported.

\`\`\`sh
GITHUB_CLIENT_ID=  # OAUTH_GITHUB_CLIENT_ID is safe everywhere
\`\`\``,

  check: (file, index) =>
    (index.envFile(file) ? index.definitionsIn(file) : []).flatMap((definition) => {
      const [prefix = '', owner, ownNames] = RESERVED.find(([start]) => definition.name.startsWith(start)) ?? [];
      if (!ownNames || definition.commentedOut || ownNames.test(definition.name.slice(prefix.length))) return [];
      return [problemAt(definition, `starts with ${prefix}, which ${owner} keeps for its own variables`)];
    }),
};
