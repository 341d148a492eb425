import { expect, test } from 'vitest';
import { findSecrets, secretIn } from '../../server/src/secrets/detect.ts';
import { isShowableName, shownComment, shownValue, shownValueOf } from '../../server/src/secrets/disclosure.ts';
import { looksRandom } from '../../server/src/secrets/randomness.ts';
import { isPlaceholder } from '../../server/src/secrets/stand-ins.ts';
import { project } from '../support/project.ts';
import { githubToken, hex, privateKey, random, webToken } from './tokens.ts';

test.each([
  ['ANY', githubToken(), 'a GitHub token'],
  ['ANY', `AKIA${random(16).toUpperCase()}`, 'an AWS access key ID'],
  ['ANY', `sk-ant-api03-${random(90)}`, 'an Anthropic API key'],
  ['ANY', `sk_live_${random(24)}`, 'a secret API key'],
  ['ANY', privateKey(), 'a private key'],
  ['ANY', JSON.stringify({ private_key: privateKey() }), 'a private key'],
  ['ANY', webToken({ role: 'service_role' }), 'a JSON Web Token'],
  ['DB_URL', 'postgres://app:Tr0ub4dor@db.shop.io/app', 'a URL with a password'],
  ['DB_URL', `postgres://app:${random(20)}@db/app`, 'a URL with a password'],
  ['SESSION_SECRET', hex(64), 'a random-looking secret'],
  ['stripeApiKey', random(32), 'a random-looking secret'],
])('%s holds a secret, case %#', (name, value, description) => {
  expect(secretIn(name, value)).toBe(description);
});

test.each([
  ['REPO_TOKEN', `ghp_${'x'.repeat(36)}`],
  ['MAIL_API_KEY', 're_blAh_blaHBlaHblahBLAhBlAh'],
  ['KEY_ID', ['AKIA', 'IOSFODNN7', 'EXAMPLE'].join('')],
  ['PAY_KEY', `pk_live_${random(24)}`],
  ['NEXT_PUBLIC_MAPS_KEY', random(39)],
  ['SUPABASE_KEY', webToken({ role: 'anon' })],
  ['SIGNING_KEY', privateKey(['...'])],
  ['SIGNING_KEY', '/run/secrets/k8sJwtV2x9.pem'],
  ['DB_URL', 'postgres://app:Tr0ub4dor@localhost/app'],
  ['DB_URL', 'postgres://user:password@db.shop.io/app'],
  ['DB_URL', 'postgres://app:${DB_PASSWORD}@db.shop.io/app'],
  ['JWT_SECRET', 'a-long-secret-for-local-development-only'],
  ['ENCRYPTION_KEY', '0123456789abcdef'.repeat(4)],
  ['PAY_SECRET', `encrypted:${random(60)}`],
  ['POSTGRES_PASSWORD', 'myL0c4lpa55w0rd!x'],
  ['CLI_SEGMENT_WRITE_KEY', random(32)],
  ['APP_SECRET', 'ch4n63m3n0wpl3453'],
  ['HASHIDS_SALT', random(32)],
  ['COMMIT_SHA', hex(40)],
  ['PASSWORD_HASH', random(50)],
])('%s holds no secret, case %#', (name, value) => {
  expect(secretIn(name, value)).toBeUndefined();
});

test('nearly all generated secrets look random', () => {
  const seeds = Array.from({ length: 500 }, (_, seed) => seed);
  for (const make of [(seed) => random(20, seed), (seed) => hex(32, seed), (seed) => random(32, seed).toLowerCase()]) {
    expect(seeds.map(make).filter(looksRandom).length).toBeGreaterThan(485);
  }
});

test('tokens are found in any text, once each, however long it is', () => {
  const text = `${'eyJ-a://b:sk-'.repeat(50_000)} clone https://bot:${githubToken()}@git.shop.io and ${githubToken(1)}.`;
  expect(findSecrets(text).map(({ description }) => description)).toEqual(['a URL with a password', 'a GitHub token']);
});

test('placeholders are told from values that only resemble them', () => {
  const placeholders = [
    'changeme',
    'CHANGE_ME',
    '<your key>',
    'your-api-key',
    'token_here',
    '__REPLACE_ME__',
    'sk-xxx',
    'TODO',
  ];
  const values = ['todo-app', 'exchange', 'here', 'Enter your name', 'Shop <a@b.co>', 'replace', 'https://here.com'];
  expect([...placeholders, ...values].filter(isPlaceholder)).toEqual(placeholders);
});

test.each([
  ['PORT', '3000'],
  ['API_URL', 'https://api.example.com/v1'],
  ['DB_URL', 'postgres://localhost:5432/app'],
  ['TOKEN_TTL', '15m'],
  ['AUTH_URL', 'http://localhost:3000/api/auth'],
  ['AUTH_PROVIDER', 'github'],
  ['PASSWORD_FILE', '/run/secrets/db'],
  ['MAIL_FROM', 'Shop <shop@example.com>'],
  ['PROXY_BYPASS', 'localhost'],
  ['BUCKET', 'my-uploads-eu-west-1'],
])('%s may be shown', (name, value) => {
  expect(['none', 'safe', 'all'].map((reveal) => shownValue(name, value, reveal))).toEqual([undefined, value, value]);
});

test.each([
  ['DB_PASSWORD', '1234'],
  ['PGPASSWORD', 'plain'],
  ['REDIS_AUTH', 'plain'],
  ['DBPASS', '12345'],
  ['DB_PASSWORT', 'plain'],
  ['STRIPEKEY', 'plain'],
  ['RECOVERY_PHRASE', 'some plain words'],
  ['ADMIN_LOGIN', 'admin:plain'],
  ['STORE', 'scott/plain@db:1521/app'],
  ['STORE', 'https://a.com/?sv=1&sig=plain'],
  ['STORE', 'redis://:plain@cache'],
  ['STORE', 'postgres://app:plain'],
  ['STORE', 'app:plain@tcp(db)/app'],
  ['STORE', 'Server=db;Password=plain'],
  ['STORE', 'https://a.com/?token=plain'],
  ['FLAGS', '--password plain'],
  ['NOTE', random(20)],
  ['NOTE', 'one\ntwo'],
  ['SLACK_WEBHOOK_URL', 'https://hooks.example.com/plain'],
])('%s is hidden, case %#', (name, value) => {
  expect(shownValue(name, value, 'safe')).toBeUndefined();
});

test('a value is hidden where a reference brings a secret into it, or the project calls it one', async () => {
  const { index } = await project({
    '.env':
      'PASSWORD=plain\nONE=a${PASSWORD}\nTWO=${ONE}b\nPARTNER=plain\nMARKED=plain\nHOST=db\nOTHER_HOST=${HOST}b\n',
    '.envls.json': '{ "secrets": { "names": ["PART*"] } }',
    '.env.schema': 'MARKED=secret\n',
  });
  const shown = index.definitionsIn('.env').flatMap((definition) => shownValueOf(definition, 'safe', index) ?? []);
  expect(shown).toEqual(['db', 'dbb']);
});

test('a comment loses only the lines that may hold a secret', () => {
  const lines = [
    'Signs sessions.',
    'OLD_SECRET=plain',
    'password: plain',
    githubToken(),
    'See https://example.com/keys',
  ];
  expect(shownComment(lines.join('\n'))).toBe('Signs sessions.\nSee https://example.com/keys');
});

test('a line of a certificate is no name to show', () => {
  const names = [
    'S3_BUCKET',
    'apiUrl',
    'K8S_OAUTH2_URL',
    'Logging__LogLevel__Default',
    'npm_config_x',
    'myS3Bucket',
    'dbHost2',
  ];
  expect([...names, random(40), random(18)].filter(isShowableName)).toEqual(names);
});
