// What a person does in VS Code's window. A key that comes too early is dropped, so openers try again.
import type { Locator, Page } from 'playwright-core';
import { vi } from 'vitest';

const ATTEMPT = { timeout: 15_000 };
const again = (attempt: () => Promise<unknown>) => vi.waitFor(attempt, { timeout: 90_000, interval: 200 });
const exactly = (text: string) => new RegExp(`^${text.replace(/\W/g, '\\$&')}$`);

export function workbench(page: Page) {
  const input = page.locator('.quick-input-widget input[type=text], .quick-input-widget input[type=password]').first();
  const choice = (label: string) =>
    page
      .locator('.quick-input-list .monaco-list-row')
      .filter({ has: page.locator('.label-name', { hasText: exactly(label) }) })
      .first();
  const view = (name: string) => page.locator('.pane', { has: page.locator('.pane-header', { hasText: name }) });

  const quickOpen = (text: string, label: string) =>
    again(async () => {
      await page.keyboard.press('F1');
      await input.fill(text, ATTEMPT);
      await choice(label).click(ATTEMPT);
    });

  return {
    page,
    input,
    view,
    pick: (label: string) => choice(label).click(),
    run: (command: string) => quickOpen(`>${command}`, command),
    row: (name: string, text: string | RegExp) => view(name).locator('.monaco-list-row', { hasText: text }).first(),
    notification: (text: string | RegExp) => page.locator('.notification-toast', { hasText: text }),
    status: () => page.locator('.statusbar').innerText(),
    activeTab: () => page.locator('.tab.active').getAttribute('data-resource-name'),
    code: async () => (await page.locator('.editor-instance .view-lines').last().innerText()).replaceAll('\u00a0', ' '),

    async open(file: string, line = 1, column = 1) {
      const name = file.split('/').at(-1)!;
      await quickOpen(`${file}:${line}:${column}`, name);
      await page.locator(`.tab.active[data-resource-name="${name}"]`).waitFor();
      await page.locator('.statusbar-item', { hasText: `Ln ${line}, Col ${column}` }).waitFor();
    },

    unfold: (row: Locator) =>
      again(async () => {
        if ((await row.getAttribute('aria-expanded')) !== 'true') await row.click(ATTEMPT);
        await row.and(page.locator('[aria-expanded=true]')).waitFor(ATTEMPT);
      }),

    /** A list accepts a drop only after the pointer has moved over it. */
    async drag(source: Locator, target: Locator) {
      await source.hover();
      await page.mouse.down();
      for (const x of [60, 80, 100]) await target.hover({ position: { x, y: 10 }, force: true });
      await page.mouse.up();
    },

    /** A view's rows from top to bottom, each indented by its depth. */
    rows: (name: string) =>
      view(name)
        .locator('.monaco-list-row')
        .evaluateAll((rows) =>
          rows
            .sort((a, b) => Number(a.dataset.index) - Number(b.dataset.index))
            .map((row) => {
              const parts = [...row.querySelectorAll('.label-name, .label-description')].map(
                (part) => part.textContent,
              );
              return '  '.repeat(Number(row.getAttribute('aria-level')) - 1) + parts.join(' ').trim();
            }),
        ),

    /** Opens a list at the cursor until it offers `text`. */
    offer: (keys: string, list: string, text: string | RegExp) =>
      again(async () => {
        await page.keyboard.press('Escape');
        await page.keyboard.press(keys);
        await page.locator(`${list} .monaco-list-row.focused`, { hasText: text }).waitFor(ATTEMPT);
      }),
  };
}
