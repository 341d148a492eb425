import fs from 'node:fs';
import { describeValidation, validateEnvironment, type EnvironmentOptions } from '../environment.ts';
import { startOf } from '../reports/report.ts';
import { coloursOf, json, print, tell } from '../terminal.ts';

export async function validate(path = '.', options: EnvironmentOptions & { format: string }): Promise<number> {
  const isFolder = fs.statSync(path, { throwIfNoEntry: false })?.isDirectory();
  const envFile = [...(options.envFile ?? []), ...(isFolder ? [] : [path])];
  const validation = await validateEnvironment(isFolder ? path : '.', { ...options, envFile });
  const { faults, files, checked } = validation;
  if (options.format === 'json') {
    const problems = faults.map(({ rule, name, message, read }) => ({
      rule,
      name,
      message,
      ...(read && startOf(read)),
    }));
    print(json({ version: 1, problems, checked, files }));
  } else {
    print(describeValidation(validation, coloursOf(process.stdout)));
    validation.notes.forEach(tell);
  }
  return faults.length > 0 ? 1 : 0;
}
