import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { ENTRY } from '../support/editor.ts';
import { folderWith } from '../support/project.ts';

const COPIES = 150;
const PADDING = '  work();\n'.repeat(20);
const SOURCES = {
  ts: (name) => `const get = (n) => process.env[n];\nfunction f() {\n${PADDING}  use(<string>get("${name}"));\n}\n`,
  go: (name) => `package a\nimport "os"\nvar m = use(map[string]string{"key": os.Getenv("${name}")})\n`,
  js: (name) => `import { need } from '../need.js';\nfunction f() {\n${PADDING}  need("${name}");\n}\n`,
  py: (name) => `import os\nuse(os.environ["${name}"])\n`,
};

test('a project that is large enough for the second thread loses no read to it', () => {
  const files = { '.env': '', 'package.json': '{}', 'need.js': 'export const need = (n) => process.env[n];' };
  const names: string[] = [];
  for (const [extension, sourceOf] of Object.entries(SOURCES)) {
    for (let at = 0; at < COPIES; at += 1) {
      names.push(`${extension.toUpperCase()}_${at}`);
      files[`p${at}/a.${extension}`] = sourceOf(names.at(-1));
    }
  }
  const options = { cwd: folderWith(files), encoding: 'utf8' } as const;
  const { findings, skipped } = JSON.parse(
    spawnSync(process.execPath, [ENTRY, 'check', '--format', 'json'], options).stdout,
  );
  expect(skipped).toEqual([]);
  expect(findings.map(({ rule, name }) => `${rule} ${name}`).sort()).toEqual(
    names.map((name) => `missing ${name}`).sort(),
  );
});
