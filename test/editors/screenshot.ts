// Takes the pictures in docs/images from the demo project. Run with `--mode screenshot`.
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openVsCode } from './code-server.ts';
import { checkout, createProject } from './project.ts';
import { workbench } from './workbench.ts';

const LOOKS = {
  'breadcrumbs.enabled': false,
  'editor.fontFamily': 'DejaVu Sans Mono',
  'javascript.validate.enable': false,
  'typescript.validate.enable': false,
  'window.commandCenter': false,
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.layoutControl.enabled': false,
};

test('the pictures show a finding, an env file, the side bar and the table, and no path of this machine', async () => {
  const project = createProject({ '.gitignore': '.env\n' });
  onTestFinished(project.remove);
  fs.cpSync(path.join(checkout, 'test/demo'), project.root, { recursive: true });
  project.write('.env', project.read('.env')!.replace('postgres://', 'postgres://shop:made-up@'));
  const { page, close } = await openVsCode(project, { settings: LOOKS, width: 1180, height: 780 });
  onTestFinished(close);
  const code = workbench(page);

  await code.run('Environment Variables: Focus on By File View');
  await code.open('.env', 4);
  await page.locator('.codelens-decoration', { hasText: '2 reads' }).waitFor();
  await expect.poll(code.code).toContain('EUR');
  await code.run('View: New Editor Group Above');
  await code.open('web/checkout.ts', 7);
  await page.keyboard.press('Alt+F8');
  await page.locator('.marker-widget', { hasText: 'Did you mean' }).waitFor();

  await expect.poll(code.status).not.toContain('Analyzing');
  expect(await page.locator('body').innerText()).not.toContain(project.scratch);
  await page.screenshot({ path: path.join(checkout, 'docs/images/vscode.png'), animations: 'disabled' });

  await code.run('View: Close All Editor Groups');
  await code.run('envls: Show Values');
  await code.run('envls: Show the Table of Variables');
  const table = page.frameLocator('iframe.webview').frameLocator('#active-frame').locator('table');
  await table.getByText('EUR').first().waitFor();
  await table.screenshot({ path: path.join(checkout, 'docs/images/table.png') });
});
