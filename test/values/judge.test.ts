import * as envalid from 'envalid';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import type { Constraint, ValueType } from '../../server/src/facts/constraint.ts';
import { DIALECTS } from '../../server/src/values/dialects.ts';
import { checkValue } from '../../server/src/values/check-value.ts';
import { typeHintOf } from '../../server/src/values/type-hint.ts';

const accepts = (value: string, constraint: Constraint) => checkValue(value, constraint) === undefined;

test.each([
  ['javascript', 'number', ['5', ' 5 ', '0x1F', '1e3', ''], ['5s', '1_000', '1,5']],
  ['parseInt', 'integer', ['12abc', '5.5'], ['abc', '']],
  ['python', 'integer', ['1_000', ' 5 ', '+5', '017'], ['5.0', '0x1F', '1__0', '']],
  ['python', 'number', ['.5', '5.', 'inf', 'NaN', '1e-3'], ['0x1F', '5f', '.']],
  ['python', 'json', ['{"a": NaN}'], ["{'a': 1}"]],
  ['pydantic', 'integer', ['5.0', '1_000'], ['5.5']],
  ['pydantic', 'boolean', ['yes', 'ON', 'tRuE', 'n'], ['enabled', '2', '']],
  ['go', 'boolean', ['T', 'True', '0'], ['yes', 'tRuE', 'on']],
  ['go', 'integer', ['017', '-1'], ['0x1F', ' 5', '1_000']],
  ['go', 'duration', ['0', '1h30m', '1.5h', '300ms'], ['5', '5d', '10 s']],
  ['envconfig', 'integer', ['0x1F', '0b11', '1_000', '017'], ['08', '5.0']],
  ['rust', 'boolean', ['true', 'false'], ['True', '1']],
  ['java', 'number', ['5f', ' 5 ', 'NaN'], ['nan', '1_000']],
  ['java', 'duration', ['PT5S', 'P1D'], ['5s', 'P']],
  ['spring', 'duration', ['5s', '500', 'PT5S'], ['5 seconds']],
  ['starlette', 'boolean', ['TRUE', '0'], ['yes']],
  ['env-var', 'integer', ['5', '-1'], ['5.0', '05']],
  ['schema', 'ip', ['10.0.0.1'], ['::1', '256.1.1.1', '1.1.1.']],
])('%s spells %s in its own way', (dialect, type, good, bad) => {
  const constraint = { dialect, type: type as ValueType };
  expect([...good, ...bad].filter((value) => accepts(value, constraint))).toEqual(good);
});

describe('agrees with the real library', () => {
  const samples = [
    ...[
      '',
      '0',
      '1',
      '-1',
      '5.5',
      '1e3',
      '0x1F',
      '12abc',
      'abc',
      '65536',
      'true',
      'True',
      't',
      'yes',
      'Y',
      'on',
      'enabled',
    ],
    ...[
      'http://a.com',
      'example.com',
      'localhost:3000',
      'postgres://u:p@db/app',
      'http://a b',
      'a@b.co',
      'a@localhost',
    ],
    ...['10.0.0.1', '::1', '123e4567-e89b-42d3-a456-426614174000', '{"a":1}', '{a:1}'],
  ];
  const byZod = (schema) => (value) => schema.safeParse(value).success;
  const byValibot = (action) => (value) => v.safeParse(v.pipe(v.string(), action), value).success;
  const byEnvalid = (validator) => (value) => {
    let passes = true;
    envalid.cleanEnv({ A: value }, { A: validator }, { reporter: ({ errors }) => void (passes = !errors.A) });
    return passes;
  };
  test.each([
    ['zod', 'number', byZod(z.coerce.number())],
    ['zod', 'integer', byZod(z.coerce.number().int())],
    ['zod', 'boolean', byZod(z.stringbool())],
    ['zod', 'url', byZod(z.url())],
    ['zod', 'email', byZod(z.email())],
    ['zod', 'uuid', byZod(z.uuid())],
    ['valibot', 'email', byValibot(v.email())],
    ['valibot', 'ip', byValibot(v.ip())],
    ['envalid', 'number', byEnvalid(envalid.num())],
    ['envalid', 'port', byEnvalid(envalid.port())],
    ['envalid', 'boolean', byEnvalid(envalid.bool())],
    ['envalid', 'url', byEnvalid(envalid.url())],
    ['envalid', 'json', byEnvalid(envalid.json())],
  ])('%s on %s', (dialect, type, real) => {
    expect(samples.filter((value) => accepts(value, { dialect, type: type as ValueType }))).toEqual(
      samples.filter(real),
    );
  });
});

test.each([
  ['11', { type: 'integer', dialect: 'zod', max: 10 }, 'must be at most 10'],
  ['017', { type: 'integer', dialect: 'envconfig', min: 16 }, 'must be at least 16'],
  ['abc', { minLength: 4 }, 'must have at least 4 characters'],
  ['😀😀', { maxLength: 2 }, undefined],
  ['INFO', { choices: ['debug', 'info'] }, 'must be "debug" or "info"'],
  ['INFO', { choices: ['debug', 'info'], anyCase: true }, undefined],
  ['ftp://a.com', { type: 'url', protocols: ['http', 'https'] }, 'must be a URL whose scheme is http or https'],
  ['', { allowsEmpty: false }, 'must not be empty'],
  ['', { type: 'integer', dialect: 'go', allowsEmpty: true }, undefined],
  ['AB', { pattern: '^[a-z]+$', patternFlags: 'i' }, undefined],
  [`${'a'.repeat(200)}!`, { pattern: '^(a+)+$' }, 'must match its pattern'],
  ['x', { pattern: '^(?=y)' }, undefined],
  ['many', { type: 'integer', dialect: 'unheard-of' }, undefined],
  ['op://shop/pay/pool', { type: 'integer', dialect: 'go' }, undefined],
  ['ENC[AES256_GCM,data:x]', { type: 'integer', dialect: 'go' }, undefined],
])('%s against %j', (value, constraint, reason) => {
  expect(checkValue(value, constraint as Constraint)).toBe(reason);
});

test('every spelling copes with a very long value', () => {
  for (const unit of ['1', 'a.', '1_', 'a@', 'a-', ',']) {
    const value = `${unit.repeat(100_000)} !`;
    for (const [dialect, types] of DIALECTS) {
      for (const type of Object.keys(types).filter((key) => key !== 'validatesBlank')) {
        expect(checkValue(value, { dialect, type: type as ValueType })?.length ?? 0).toBeLessThan(100);
      }
    }
  }
});

test("a type comes from the schema, then the code's conversion, then the name", () => {
  const hint = (name, ...reads) => typeHintOf({ name, reads });
  const converted = { constraint: { type: 'integer' } };
  expect(hint('A_URL', converted, { declared: true, constraint: { choices: ['1'] } })).toMatchObject({
    type: 'enum',
    from: 'schema',
  });
  expect(hint('A_URL', converted)).toMatchObject({ type: 'integer', from: 'code' });
  expect(hint('A_URL')).toEqual({ type: 'url', from: 'name' });
  expect(hint('USE_CACHE_FILE').type).toBe('string');
  expect(hint('SUPPORT')).toEqual({ type: 'string', from: 'nothing' });
});
