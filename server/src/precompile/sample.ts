/** A project with a little of all that is common, so that checking it runs most of what any check runs. */
export const SAMPLE: Record<string, string> = {
  '.gitignore': '.env\n*.log\n',
  '.env': 'PORT=3000\nAPI_URL=http://localhost:${PORT}\nAPI_KEY=\nLEGACY="x"\nSENTRY_DSN=x\n',
  '.env.example': '# The port.\nPORT=3000\nAPI_URL=\nAPI_KEY=changeme\n# DEBUG=true\n',
  '.env.production': 'PORT=80\nAPI_URL=https://example.com\nAPI_KEY=abc\n',
  'package.json': '{"name":"app","scripts":{"a":"PORT=1 dotenv -e .env node ."},"dependencies":{"next":"1","zod":"3"}}',
  'tsconfig.json': '// Paths.\n{"compilerOptions":{"baseUrl":".","paths":{"@/*":["src/*"]}}}',
  Dockerfile: 'ARG TAG=20\nFROM node:$TAG AS app\nENV PORT=1\nCOPY --chown=a . .\nRUN npm ci\nCMD ["node", "."]\n',
  'compose.yaml': `services:
  app:
    build: .
    env_file: [.env]
    environment:
      - MODE=\${MODE:-a}
  db:
    image: "postgres"
    command: |
      postgres
    environment: { POSTGRES_USER: 'app' } # Flow style.
`,
  '.github/workflows/ci.yml':
    'jobs:\n  a:\n    env:\n      CI_A: 1\n    steps:\n      - run: B=1 make >> $GITHUB_ENV\n',
  'start.sh': '#!/bin/sh\nsource .env\nexport A="${B:-x}"\n',
  'src/index.ts': "export * from './need';\n",
  'src/need.ts': `export function need(name: string, fallback = '') {
  const value = process.env[\`APP_\${name.toUpperCase()}\`] ?? fallback;
  if (!value) throw new Error(name);
  return value;
}
`,
  'src/app.ts': `import 'dotenv/config';
import { z } from 'zod';
import { need } from '@/index';
const path = require('node:path');
export const env = z.object({ PORT: z.coerce.number().min(1), MODE: z.enum(['a']).optional() }).parse(process.env);
enum Names { A = 'A' }
export default class App extends Base {
  url = new URL(process.env.API_URL || need(Names.A));
  constructor(private name: string) { super(); }
  start({ API_KEY, ...rest } = process.env) {
    for (const key of ['B', 'C'].map((one) => one.trim())) process.env[key] = path.join(key, 'x');
    try { return process.env.DEBUG === 'true' && parseInt(process.env.API_KYE); } catch {}
    switch (process.env.MODE) { case 'a': break; default: return this.name ? new App('a') : null; }
  }
}
`,
  'settings.py': 'import os\ndef get(name):\n    return os.environ[name]\nA = int(get("A"))\nB = os.getenv("B", "x")\n',
  'main.go': 'package main\nimport "os"\nfunc main() {\n\tif v, ok := os.LookupEnv("A"); !ok {\n\t\tpanic(v)\n\t}\n}\n',
};
