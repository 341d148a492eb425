export interface TokenFormat {
  /** Completes "holds …". */
  description: string;
  /** The source of a regular expression, with no capturing group. It starts at the start of a word. */
  pattern: string;
}

const ALNUM = '[A-Za-z0-9]';
const URL_SAFE = '[\\w-]';
const HEX = '[0-9a-f]';

export const AWS_KEY_ID = 'an AWS access key ID';

/** Prefixes that each vendor documents for its secret tokens. Publishable keys are left out on purpose. */
export const TOKEN_FORMATS: TokenFormat[] = Object.entries({
  [AWS_KEY_ID]: '(?:AKIA|ASIA)[A-Z0-9]{16}',
  'an Azure storage key': 'AccountKey=[A-Za-z0-9+/]{86}==',
  'an age secret key': 'AGE-SECRET-KEY-1[A-Z0-9]{58}',
  'an Anthropic API key': `sk-ant-${URL_SAFE}{32,200}`,
  'an Atlassian API token': 'ATATT3[\\w=-]{100,250}',
  'a Databricks token': `dapi${HEX}{32}`,
  'a DigitalOcean token': `do[opr]_v1_${HEX}{64}`,
  'a Discord webhook': `discord(?:app)?\\.com/api/webhooks/\\d{17,20}/${URL_SAFE}{60,80}`,
  'a Docker Hub token': `dckr_[po]at_${URL_SAFE}{27,40}`,
  'a Doppler token': `dp\\.(?:st|pt|sa|ct)\\.(?:[\\w-]{1,35}\\.)?${ALNUM}{40,44}`,
  'a GitHub token': `gh[pousr]_${ALNUM}{36,251}|github_pat_\\w{70,240}`,
  'a GitLab token': `gl(?:pat|dt|rt|ptt|cbt|oas)-${URL_SAFE}{20,300}`,
  'a Google OAuth client secret': `GOCSPX-${URL_SAFE}{28}`,
  'a Grafana token': `glsa_${ALNUM}{32}_${HEX}{8}|glc_[A-Za-z0-9+/]{32,400}`,
  'a Groq API key': `gsk_${ALNUM}{48,56}`,
  'a Hugging Face token': `hf_${ALNUM}{34,40}`,
  'a Linear API key': `lin_api_${ALNUM}{40}`,
  'a Notion token': `ntn_${ALNUM}{40,50}`,
  'an npm token': `npm_${ALNUM}{36}`,
  'a 1Password service account token': 'ops_eyJ[\\w+/-]{100,2000}',
  'an OpenRouter API key': `sk-or-v1-${HEX}{64}`,
  'an OpenAI API key': `sk-(?:proj|svcacct|admin)-${URL_SAFE}{32,250}|sk-${ALNUM}{48}`,
  'a PlanetScale credential': 'pscale_(?:pw|tkn|oauth)_[\\w.=-]{32,64}',
  'a Postman API key': `PMAK-${HEX}{24}-${HEX}{34}`,
  'a PyPI token': `pypi-AgE${URL_SAFE}{50,1000}`,
  'a RubyGems API key': `rubygems_${HEX}{48}`,
  'a SendGrid API key': `SG\\.${URL_SAFE}{22}\\.${URL_SAFE}{43}`,
  'a Sentry token': `sntryu_${HEX}{64}|sntrys_eyJ[\\w+/=]{50,400}`,
  'a Shopify token': 'shp(?:at|ca|pa|ss)_[0-9a-fA-F]{32}',
  'a Slack token': 'xox[abpers]-\\d[A-Za-z0-9-]{20,250}|xapp-\\d-[A-Za-z0-9-]{20,250}',
  'a Slack webhook': `hooks\\.slack\\.com/services/T\\w{8,12}/B\\w{8,12}/${ALNUM}{24}`,
  'a secret API key': `[sr]k_(?:live|test)_${ALNUM}{24,247}`,
  'a webhook signing secret': 'whsec_[A-Za-z0-9+/]{32,88}',
  'a Supabase secret key': `sb_secret_${URL_SAFE}{30,60}|sbp_${HEX}{40}`,
  'a Telegram bot token': `\\d{8,10}:AA${URL_SAFE}{33}`,
  'a Vault token': `hv[sb]\\.${URL_SAFE}{24,300}`,
}).map(([description, pattern]) => ({ description, pattern }));

/**
 * Keys that their vendors tell people to put in a web page: Stripe's and Clerk's publishable keys, Mapbox, PostHog,
 * Supabase, Langfuse and Datadog's client tokens. Also public SSH and age keys.
 */
export const PUBLISHABLE = /^(pk[_.-]|phc_|sb_publishable_|pub[0-9a-f]{32}$|(ssh|ecdsa)-\S+ AAAA|age1)/;
