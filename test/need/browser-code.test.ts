import { expect, test } from 'vitest';
import { project } from '../support/project.ts';

const manifest = (dependency: string) => JSON.stringify({ dependencies: { [dependency]: '1' } });

test("the browser's code is what a client component imports, but for types and server actions", async () => {
  const { index } = await project({
    'package.json': manifest('next'),
    'app/page.tsx': "import { Cart } from './cart';\nimport { rows } from '../lib/rows';\n",
    'app/cart.tsx': `// The cart.\n'use client';
import { price } from '../lib/price';
import type { Row } from '../lib/rows';
import { save } from './save';\n`,
    'app/save.ts': "'use server';\nimport { rows } from '../lib/rows';\n",
    'lib/price.ts': "import { round } from './round';\n",
    'lib/round.ts': 'export const round = Math.round;\n',
    'lib/rows.ts': 'export const rows = [];\n',
  });
  expect(index.browserWayTo('lib/round.ts')?.files).toEqual(['app/cart.tsx', 'lib/price.ts', 'lib/round.ts']);
  expect(['app/page.tsx', 'app/save.ts', 'lib/rows.ts'].filter((file) => index.browserWayTo(file))).toEqual([]);
});

test("under Vite it starts at the page's script", async () => {
  const { index } = await project({
    'package.json': manifest('vite'),
    'client/index.html': '<script type="module" src="/src/main.ts"></script>\n',
    'client/src/main.ts': "import './chart';\n",
    'client/src/chart.ts': 'draw();\n',
    'client/src/export.ts': "import './chart';\n",
  });
  expect(index.browserWayTo('client/src/chart.ts')?.files).toEqual(['client/src/main.ts', 'client/src/chart.ts']);
  expect(index.browserWayTo('client/src/export.ts')).toBeUndefined();
});
