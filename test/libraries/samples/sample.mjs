// A sample is a small program that loads its settings, and the environments to try it in.
import { createHash } from 'node:crypto';

const split = (values) => values.split(' ');

/** Values that libraries disagree on. `tried` adds an unset variable, a blank and a word to each list. */
export const VALUES = {
  text: ['a', 'abc', 'abcdefgh', 'ABC', 'Abc', ' abc ', ' ', 'dev', 'DEV', 'a-1', '12', 'éé', '😀😀'],
  number: [
    ...split('0 1 -1 5 +5 05 08 10 11 300 65536 5368709120 9007199254740993 99999999999999999999'),
    ...split('0.5 1.0 1. .5 1e3 1_000 1,000 0x10 0b1 0o7 5px NaN Infinity inf true'),
    ...[' 5 ', ' '],
  ],
  boolean: [...split('true false True TRUE tRue 1 0 2 yes no Yes YES on off y n t f T enabled'), ' true '],
  url: [
    ...split('https://example.com http://localhost:3000 http://127.0.0.1 http://db http://my_db:80/x http://[::1]:80'),
    ...split('HTTPS://EXAMPLE.COM example.com localhost:3000 //example.com /path https:// mailto:a@example.com'),
    ...split('postgres://u:p@db:5432/shop postgresql+asyncpg://u@db/shop postgres://a:1,b:2/shop postgresql:///shop'),
    ...split('redis://cache rediss://cache/0 amqp://queue mongodb://a,b/shop mysql://db/shop sqlite:///a.db'),
    ...split('ftp://example.com file:///tmp/a http://example.com:99999 https://bücher.de https://example.com/a|b'),
    ...['https://example.com/a b', ' https://example.com '],
  ],
  email: [
    ...split('a@shop.com a.b+c@mail.shop.io a@localhost a@b.c a..b@shop.com a@ @shop.com é@shop.com a%b@shop.com'),
    ...['Shop <a@shop.com>', ' a@shop.com '],
  ],
  host: split(
    'localhost db my_db example.com example.com. -a 10.0.0.1 10.0.0.256 10.0.0.0/8 ::1 [::1] db:5432 http://db',
  ),
  uuid: split(
    '9b2f7c1e-4d3a-4b8e-9c21-7a5d3e6f8b10 9B2F7C1E-4D3A-4B8E-9C21-7A5D3E6F8B10 9b2f7c1e4d3a4b8e9c217a5d3e6f8b10 9b2f7c1e',
  ),
  json: ['{"a":1}', '{a:1}', '[1,2]', '["a"]', '"a"', '1', 'null', 'a,b', '1,2', 'a:1'],
  duration: split('0 5 5s 1h30m 1.5h 100ms 1d -5s 5S PT5S 01:00:00'),
};

/** One variable, unset and then with each value. */
export const tried = (values, name = 'POOL') => [{}, ...['', 'many', ...values].map((value) => ({ [name]: value }))];

/** A sample for each declaration of the variable POOL. They are grouped by the kind of value to try. */
export const declarations = (program, byKind) =>
  Object.entries(byKind).flatMap(([kind, list]) =>
    list.map((title) => ({ title, source: program(title), environments: tried(VALUES[kind]) })),
  );

/** For a program that needs one integer: each name that it might take, with a good value and with a bad one. */
export const named = (title, source, names) => ({
  title,
  source,
  environments: [{}, ...split(names).flatMap((name) => [{ [name]: '5' }, { [name]: 'many' }, { [name]: '' }])],
});

/** Tells whether a recording was made of these very samples. */
export const digestOf = (samples) => createHash('sha256').update(JSON.stringify(samples)).digest('hex').slice(0, 12);
