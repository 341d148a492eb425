import { expect, test, vi } from 'vitest';
import { lastingMemo, memo, releaseUnneeded } from '../../server/src/incremental/memo.ts';
import { Table } from '../../server/src/incremental/table.ts';

test('a lasting result outlives a doubt, and is freed with what it depends on once its file goes', () => {
  const [texts, settings] = [new Table<string>(), new Table<number>()];
  texts.set('a', 'text');
  const isLarge = memo(() => (settings.get('size') ?? 0) > 10);
  const textOf = vi.fn((file: string) => texts.get(file));
  const costly = lastingMemo((file: string) => ({ isLarge: isLarge(), text: textOf(file) }));
  const view = memo(() => costly('a'));
  const first = view();

  settings.set('size', 1);
  releaseUnneeded();
  expect(view()).toBe(first);
  expect(textOf).toHaveBeenCalledTimes(1);

  // It is doubtful already when the file goes. One that was kept would return its old object for an equal result.
  settings.set('size', 2);
  releaseUnneeded();
  texts.set('a', undefined);
  releaseUnneeded();
  texts.set('a', 'text');
  expect(view()).toEqual(first);
  expect(view()).not.toBe(first);
});
