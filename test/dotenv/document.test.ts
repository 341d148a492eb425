import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { parseEnvDocument } from '../../server/src/sources/dotenv/document.ts';
import { addKeys, addKeysBeside } from '../../server/src/sources/dotenv/additions.ts';
import { setValue } from '../../server/src/sources/dotenv/edits.ts';
import { referencesOf } from '../../server/src/secrets/references.ts';
import { envFacts } from '../../server/src/sources/dotenv/facts.ts';
import { layeringOrder } from '../../server/src/sources/dotenv/loaders.ts';
import { valuesOf } from '../../server/src/sources/dotenv/values.ts';
import { decode, encode } from '../../server/src/text/decode.ts';
import { applyEdits } from '../../server/src/text/edit.ts';

function factsOf(text: string) {
  const document = parseEnvDocument(text);
  return envFacts('.env', document, referencesOf(document), 'env-file');
}
const namesIn = (text: string) => factsOf(text).definitions.map(({ name }) => name);
const base64 = (seed: number, bytes: number) =>
  createHash('sha512').update(`${seed}`).digest().subarray(0, bytes).toString('base64');

describe('decoding', () => {
  test.each(['utf-8', 'utf-8-bom', 'utf-16le', 'utf-16le-bom', 'utf-16be', 'utf-16be-bom', 'windows-1252'] as const)(
    'tells %s',
    (encoding) => {
      const text = 'PRICE=“5 €” café\r\n';
      expect(decode(encode(text, encoding))).toEqual({ text, encoding });
    },
  );

  test('tells binary from code with a NUL in a string', () => {
    expect(decode(Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'))).toBeUndefined();
    expect(decode(Buffer.alloc(100))).toBeUndefined();
    expect(decode(Buffer.from(`${'const a = 1;\n'.repeat(20)}'\0'`))?.encoding).toBe('utf-8');
  });

  test('refuses to lose a character', () => {
    expect(() => encode('NAME=山', 'windows-1252')).toThrow('Save it as UTF-8');
  });
});

describe('comments', () => {
  const commentsIn = (text: string) =>
    factsOf(text).definitions.map(({ name, comment, commentedOut }) => [commentedOut ? `# ${name}` : name, comment]);

  test('a commented-out key takes its own comment, and is none for the next key', () => {
    expect(commentsIn('# The old one\n# OLD=1\nNEW=2\n')).toEqual([
      ['# OLD', 'The old one'],
      ['NEW', undefined],
    ]);
    expect(commentsIn('# Seconds\n#WAIT=1\nWAIT=2 # at most\n')).toEqual([
      ['# WAIT', 'Seconds'],
      ['WAIT', 'Seconds\nat most'],
    ]);
  });

  test('rulers, directives and what stands above a blank line are left out', () => {
    expect(commentsIn('# Far\n\n# -----\n# Near\n# envls-ignore\nKEY=1\n')).toEqual([['KEY', 'Near']]);
  });

  test('prose with an equals sign is no key', () => {
    expect(
      namesIn('# 0=off, 1=on\n# size = width times height\n# Note: see above\n# https://a.example/?b=c\n'),
    ).toEqual([]);
  });

  test('a commented-out value of several lines is one key, and cannot take in a line that is in effect', () => {
    expect(commentsIn('# OLD="a\n# B=c\n# d"\nNEW=1\n')).toEqual([
      ['# OLD', undefined],
      ['NEW', undefined],
    ]);
    expect(namesIn('# OLD="a\nNEW=b"\n')).toEqual(['OLD', 'NEW']);
  });
});

describe('fragments of secrets', () => {
  const lengths = [1, 2, 4, 5, 8, 10, 11, 16, 23, 47];
  const bodies = Array.from({ length: 300 }, (_, seed) => `${base64(seed, 48)}\n${base64(-seed, lengths[seed % 10]!)}`);
  const armoured = (body: string) => `-----BEGIN CERTIFICATE-----\n${body}\n-----END CERTIFICATE-----`;

  test.each([
    ['an unquoted certificate', (body: string) => `CERT=${armoured(body)}`],
    ['a certificate below its key', (body: string) => `CERT=\n${armoured(body)}`],
    ['a quote that never closes', (body: string) => `CERT="${armoured(body)}`],
    ['a commented-out certificate', (body: string) => `CERT=${armoured(body)}`.replace(/^/gm, '# ')],
    ['wrapped base64', (body: string) => `CERT=${body}`],
    ['commented-out wrapped base64', (body: string) => `CERT=${body}`.replace(/^/gm, '# ')],
  ])('no line of %s is a key or a comment', (_, paste) => {
    for (const body of bodies) {
      const { definitions } = factsOf(`${paste(body)}\nNEXT=\n`);
      expect(
        definitions.map(({ name, comment }) => comment ?? name),
        body,
      ).toEqual(['CERT', 'NEXT']);
    }
  });

  test('a last line that reads like a word is no key either', () => {
    expect(namesIn('CERT=-----BEGIN KEY-----\nsome-url_safe\nending=\n-----END KEY-----\nNEXT=\n')).toEqual([
      'CERT',
      'NEXT',
    ]);
    expect(namesIn('CERT=first\nthesecondlineofthesecret\nending=\nNEXT=\n')).toEqual(['CERT', 'NEXT']);
  });

  test('real keys after a long value stay keys', () => {
    const names = [
      'DEBUG',
      'apiUrl',
      'AWS_S3_V2',
      'OAUTH2CLIENTID',
      'auth0ClientSecretKey',
      'ConnectionStrings__MainDb',
      'oauth2ClientId',
      'redis_db',
      'TF_VAR_k8s_ns',
      'S3BUCKET',
      'dbUrl',
    ];
    for (const name of names) {
      expect(namesIn(`HASH=0123456789abcdef0123\n${name}=\n`)).toEqual(['HASH', name]);
      expect(namesIn(`stray line\n${name}=1\n`)).toEqual([name]);
    }
  });

  test('what follows a dollar in a password is no reference', () => {
    const text =
      'DB_PASSWORD=ab$CDEF\nAPI_TOKEN=a${bcd}e\nDB_URL=pg://u:p$Word@h\nSITE=$ORIGIN/a\nAPI_KEY=${VAULT_KEY}\n';
    expect(factsOf(text).reads.map(({ name }) => name)).toEqual(['ORIGIN', 'VAULT_KEY']);
  });
});

describe('expansion', () => {
  const numbered = (count: number, line: (at: number) => string) =>
    Array.from({ length: count }, (_, at) => line(at)).join('\n');

  test('references that double at each step stop at the limit', () => {
    const { skipReason, definitions } = factsOf(`K0=ab\n${numbered(200, (at) => `K${at + 1}=\${K${at}}\${K${at}}`)}`);
    expect(skipReason).toContain('1 MB');
    expect(definitions.at(-1)!.value).toBeUndefined();
  });

  test('many large values together stop too', () => {
    expect(factsOf(`BIG=${'a'.repeat(500_000)}\n${numbered(100, (at) => `K${at}=\${BIG}`)}`).skipReason).toBeDefined();
  });

  test('a cycle, a long chain and deep defaults have no value, and overflow no stack', () => {
    const first = (text: string) => factsOf(text).definitions[0]!.value;
    expect(first('ONE=${TWO}\nTWO=${ONE}')).toBeUndefined();
    expect(first(numbered(10_000, (at) => `K${at}=\${K${at + 1}}`))).toBeUndefined();
    expect(first(`ONE=${'${TWO:-'.repeat(20_000)}`)).toBeUndefined();
    expect(
      first(`${numbered(300, (at) => `K${at}=${'${NO:-'.repeat(30)}\${K${at + 1}}${'}'.repeat(30)}`)}`),
    ).toBeUndefined();
  });

  test('a later file wins, and extends an earlier one', () => {
    const layers = ['FLAGS=-a\nZONE=north', 'FLAGS=${FLAGS} -b\nLINK=${ZONE}/${HOME}'].map(parseEnvDocument);
    const values = valuesOf(layers, undefined, new Map([['HOME', 'h']]));
    expect([...values.values()].map(({ value }) => value)).toEqual(['-a -b', 'north', 'north/h']);
  });

  test('Next.js layers its files in its own order', () => {
    expect(layeringOrder('production', 'vite').slice(1, 3)).toEqual(['.env.local', '.env.production']);
    expect(layeringOrder('production', 'next').slice(1, 3)).toEqual(['.env.production', '.env.local']);
    expect(layeringOrder('test', 'next')).not.toContain('.env.local');
  });
});

test('a value that would become a comment is refused', () => {
  const document = parseEnvDocument('ONE = 1 # note');
  expect(() => setValue(document, document.assignments[0]!, '#\\\'"`\\', 'python-dotenv')).toThrow('cannot be quoted');
});

describe('adding keys', () => {
  test("follows the file's line ends and exports", () => {
    const text = 'export ONE=1\r\nexport TWO=2';
    const keys = [{ name: 'NEW', value: 'a b', comment: 'Why' }, { name: 'ONE' }];
    expect(applyEdits(text, addKeys(parseEnvDocument(text), keys))).toBe(`${text}\r\n# Why\r\nexport NEW="a b"\r\n`);
  });

  test('goes beside the neighbours, and parts no key from its comment', () => {
    const text = '# Of B\nB=1\n# Of D\nD=1\n';
    const edits = addKeysBeside(parseEnvDocument(text), [{ name: 'C' }, { name: 'A' }], [...'ABCD']);
    expect(applyEdits(text, edits)).toBe('A=\n# Of B\nB=1\nC=\n# Of D\nD=1\n');
  });
});
