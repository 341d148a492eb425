import { readFileSync, writeFileSync } from 'node:fs';

// envalid ends the process where the others throw.
process.exit = () => {
  throw new Error('exit');
};

const results = [];
for (const [at, { source, environments }] of JSON.parse(readFileSync('samples.json', 'utf8')).entries()) {
  writeFileSync(`sample${at}.mjs`, source);
  let verdicts = '';
  for (const environment of environments) {
    for (const name of Object.keys(process.env)) delete process.env[name];
    Object.assign(process.env, environment);
    // A new query makes Node run the module again.
    verdicts += await import(`./sample${at}.mjs?${verdicts.length}`).then(
      () => '+',
      () => '-',
    );
  }
  results.push(verdicts);
}
writeFileSync('results.json', JSON.stringify(results));
