// Runs the samples with the real libraries, and writes to recorded/ a sign for each environment: + accepted, - refused.
//
//   node test/libraries/record.mjs [LIBRARY...]
//
// It needs npm, pip and Go, and installs each library into a temporary folder.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LIBRARIES } from './samples/all.mjs';
import { digestOf } from './samples/sample.mjs';

/** Each installs the packages and runs its program from programs/, which turns samples.json into results.json. */
const RUNTIMES = {
  node({ packages }, run) {
    run('npm', 'install', '--prefix', '.', '--ignore-scripts', '--no-audit', ...packages);
    run(process.execPath, 'try.mjs');
  },
  python({ packages }, run) {
    run('python3', '-m', 'pip', 'install', '--quiet', '--no-compile', '--target', '.', ...packages);
    run('python3', 'try.py');
  },
  go({ packages, samples }, run, folder) {
    // They share one package, so that there is one build.
    for (const [at, { source }] of samples.entries()) {
      const numbered = source.replace(/\b(Settings|Load)\b/g, (name) => name + at);
      writeFileSync(join(folder, `sample${at}.go`), `${numbered}func init() { loaders[${at}] = Load${at} }\n`);
    }
    run('go', 'mod', 'init', 'samples');
    run('go', 'get', ...packages);
    run('go', 'run', '.');
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(LIBRARIES)) {
  const library = LIBRARIES[name];
  if (!library) throw new Error(`There are no samples for ${name}. Choose from ${Object.keys(LIBRARIES).join(', ')}.`);
  const { runtime, packages, samples } = library;
  const folder = mkdtempSync(join(tmpdir(), 'envls-libraries-'));
  try {
    cpSync(join(import.meta.dirname, 'programs'), folder, { recursive: true });
    writeFileSync(join(folder, 'samples.json'), JSON.stringify(samples));
    const run = (command, ...args) => execFileSync(command, args, { cwd: folder, stdio: 'pipe', maxBuffer: Infinity });
    RUNTIMES[runtime](library, run, folder);
    const verdicts = JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8'));
    const results = Object.fromEntries(samples.map(({ title }, at) => [title, verdicts[at]]));
    if (Object.keys(results).length < samples.length) throw new Error(`Two samples of ${name} have one title.`);
    const recording = JSON.stringify({ packages, samples: digestOf(samples), results }, null, 2);
    writeFileSync(join(import.meta.dirname, 'recorded', `${name}.json`), `${recording}\n`);
    console.log(`Recorded ${name}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
