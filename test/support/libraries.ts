import { expect, test } from 'vitest';
import { analyseCode, readsOf } from './code.ts';

/** Each row: what it shows, the files, and the reads that they make. */
export const follows = (rows) =>
  test.each(rows)('%s', async (_, files, reads) => expect(await readsOf(files)).toBe(reads));

/** The reads by name, the claims as `NAME` or `PREFIX*`, and the loads as the library and its paths. */
export async function factsOf(files) {
  const { all } = await analyseCode(files);
  return {
    reads: Object.fromEntries(all('reads').map((read) => [read.name, read])),
    implicitUses: all('implicitUses').map((implicitUse) => implicitUse.name ?? `${implicitUse.prefix}*`),
    loads: all('loads').map(({ library, paths }) => [library, ...paths.map(({ path }) => path)].join(' ')),
  };
}
