import { expect, test } from 'vitest';
import { readsOf } from '../support/code.ts';

const GETATTR = (body: string, bases = '') =>
  `import os\nclass Env${bases}:\n    def prepare(self): self.cache = {}\n    def __getattr__(self, name): return ${body}\nenv = Env()\n`;
const QUOTAS = (main: string) => `enum Action { Upload, Search }
impl Action {
    const ALL: &'static [Action] = &[Action::Upload, Action::Search];
    fn stem(&self) -> &'static str { match self { Action::Upload => "UPLOAD", Self::Search => "SEARCH" } }
}
fn main() { ${main} }\n`;

test.each<[string, Record<string, string>, string]>([
  [
    "a proxy that leaves the read to its target, but for the target's own members",
    {
      'env.ts': `class Store { VERSION = 1; get(key) { return process.env[key] || ''; } }
export const env = new Proxy(new Store(), { get: (target, key) => (key in target ? target[key] : target.get(key)) });`,
      'a.ts': "import { env } from './env';\nuse(env.A, env.VERSION, env.get('B'), env.title);",
    },
    'A? B?',
  ],
  [
    'a proxy that upper-cases the member',
    {
      'a.js':
        "const env = new Proxy({}, { get: (_, key) => process.env['APP_' + key.toUpperCase()] });\nuse(env.db_url, env.then);",
    },
    'APP_DB_URL!',
  ],
  [
    '__getattr__',
    {
      'env.py': GETATTR('os.environ[name]'),
      'a.py': 'from env import env\nuse(env.A, env.lower, getattr(env, "B", None), hasattr(env, "C"))\n',
    },
    'A! B?',
  ],
  [
    "__getattr__ that upper-cases, but for the class's own attributes",
    {
      'env.py': GETATTR('os.getenv("APP_" + name.upper(), "")'),
      'a.py': 'from env import env\nuse(env.db_url, env.cache, env._x)\n',
    },
    'APP_DB_URL?',
  ],
  [
    'no plain member of a class whose base is unknown',
    { 'a.py': `${GETATTR('os.environ[name.upper()]', '(dict)')}use(env.keys(), env.A)\n` },
    'A!',
  ],
  [
    'method_missing',
    {
      'settings.rb':
        'class Settings\n  def self.method_missing(name, *args)\n    ENV.fetch(name.to_s.upcase)\n  end\n  def self.title = "a"\nend\n',
      'a.rb': 'use(Settings.db_url, Settings.title, Settings.inspect)\n',
    },
    'DB_URL!',
  ],
  [
    'the lists in the rows of a table',
    {
      'panels.js': `export const panels = [{ needs: ['A', 'B'] }, { needs: ['C'] }, {}];
export const open = (panel) => panel.needs.map((name) => connect(process.env[name]));`,
      'a.js': "import { panels, open } from './panels.js';\nfor (const panel of panels) open(panel);",
    },
    'A? B? C?',
  ],
  [
    'the keys of a table of defaults that a file may replace',
    {
      'defaults.py': 'DEFAULTS = {"A": 1, "B": 2}\n',
      'a.py': `import os\nfrom defaults import DEFAULTS
def table(path):
    if path is None: return DEFAULTS
    return DEFAULTS.copy()
def load(path):
    for key, value in table(path).items(): use(os.getenv(key, value))\n`,
    },
    'A? B?',
  ],
  [
    'every variant of an enum',
    {
      'main.rs': QUOTAS('for action in Action::ALL { use_it(std::env::var(format!("{}_RATE", action.stem())).ok()); }'),
    },
    'SEARCH_RATE? UPLOAD_RATE?',
  ],
  [
    'one variant of an enum',
    { 'main.rs': QUOTAS('use_it(std::env::var(Action::Search.stem()).unwrap());') },
    'SEARCH!',
  ],
])('%s', async (_, files, reads) => {
  expect((await readsOf(files)).split(' ').sort().join(' ')).toBe(reads);
});
