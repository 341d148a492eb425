import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BUNDLE } from '../support/command-line.ts';
import { folderWith } from '../support/project.ts';

const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(...given) { super(...given); console.error('refused:', this.cachedDataRejected); }
};`;

test("the build's bytecode is used, and the result is the same where V8 refuses it or it is absent", () => {
  const root = folderWith({ 'spy.cjs': SPY, 'app/.env': '', 'app/a.js': 'use(process.env.ABSENT);' });
  fs.cpSync(path.dirname(BUNDLE), path.join(root, 'dist'), { recursive: true });
  const check = (...flags: string[]) => {
    const args = [...flags, '--require', './spy.cjs', 'dist/envls.cjs', 'check', 'app'];
    const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8', env: {} });
    expect(stdout).toContain('"ABSENT" is not defined');
    return stderr.trim();
  };
  expect(check()).toBe('refused: false');
  expect(check('--no-opt')).toBe('refused: true');
  const saved = fs.readdirSync(path.join(root, 'dist')).find((name) => name.endsWith('.bytecode'));
  fs.rmSync(path.join(root, 'dist', saved));
  expect(check()).toBe('refused: undefined');
});
