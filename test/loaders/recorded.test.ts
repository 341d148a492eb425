import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { referencesOf } from '../../server/src/secrets/references.ts';
import { parseEnvDocument } from '../../server/src/sources/dotenv/document.ts';
import { dialectOf, type LoaderName } from '../../server/src/sources/dotenv/loaders.ts';
import { misreadingOf } from '../../server/src/sources/dotenv/misreading.ts';
import { assignedValues, valuesOf } from '../../server/src/sources/dotenv/values.ts';
import { SAMPLES } from './samples.mjs';

const folder = new URL('recorded/', import.meta.url);
const loaders = fs.readdirSync(folder).map((file) => file.replace('.json', '') as LoaderName);
const assignments = Object.entries(SAMPLES)
  .filter(([title, text]) => text === `A=one\n${title}\n`)
  .map(([title, text]) => ({ title, document: parseEnvDocument(text as string) }))
  .filter(({ document }) => document.entries.every(({ kind }) => kind === 'assignment'));

describe.each(loaders)('%s', (loader) => {
  const { results } = JSON.parse(fs.readFileSync(new URL(`${loader}.json`, folder), 'utf8'));
  const dialect = dialectOf(loader);

  test('was recorded on the present samples', () => {
    expect(Object.keys(results)).toEqual(Object.keys(SAMPLES));
  });

  test('sets each value that envls is sure of', () => {
    const sure = assignments.filter(({ document }) =>
      [...assignedValues([document], loader).values()].every(({ doubt }) => !doubt),
    );
    const ours = sure.map(({ title, document }) => [
      title,
      Object.fromEntries([...valuesOf(document, loader)].map(([name, { value }]) => [name, value])),
    ]);
    expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(sure.map(({ title }) => [title, results[title]])));
    expect(sure.length).toBeGreaterThan(assignments.length * 0.6);
  });

  test('does not set what a line looks like, wherever envls says that it misreads the line', () => {
    const misread = assignments.flatMap(({ title, document }) => {
      const assignment = document.assignments.at(-1)!;
      const meant = (referencesOf(document).get(assignment) ?? []).map(({ reference }) => reference);
      const misreading = misreadingOf(assignment, dialect, meant);
      if (!misreading) return [];
      if (misreading.kind === 'brace') return [{ title, readsWell: results[title]?.V === 'one/x' }];
      const { name, quote, written } = assignment;
      const looks =
        meant.length > 0 ? valuesOf(document, 'shell').get(name)!.value : quote ? written.slice(1, -1) : written;
      // A loader that drops a reference is right by chance where that is empty.
      if (meant.length > 0 && looks === '') return [];
      return [{ title, readsWell: results[title]?.[name] === looks }];
    });
    expect(misread.length).toBeGreaterThan(0);
    expect(misread.filter(({ readsWell }) => readsWell)).toEqual([]);
  });

  test('takes line ends and encodings as its dialect says', () => {
    const readsWell = (title: string, value = 'a') => results[title]?.A === 'one' && results[title].V === value;
    expect(readsWell('no final line end')).toBe(true);
    expect(readsWell('UTF-16')).toBe(dialect.readsUtf16 === true);
    expect(readsWell('CRLF')).toBe(!dialect.misreadLineEnds.includes('\r\n'));
    expect(readsWell('CR')).toBe(!dialect.misreadLineEnds.includes('\r'));
    expect(readsWell('byte-order mark')).toBe(dialect.byteOrderMark === 'ignored');
    expect(results['byte-order mark'] === null).toBe(dialect.byteOrderMark === 'rejected');
    expect(results['byte-order mark before a comment']?.V === 'a').toBe(
      ['ignored', 'loses-first-line'].includes(dialect.byteOrderMark),
    );
    expect(results['Windows-1252'] === null).toBe(dialect.legacyBytes === 'rejected');
  });
});
