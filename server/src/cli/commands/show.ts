import { MASK, shownName, shownValue } from '../../secrets/disclosure.ts';
import { readEnvInput, valuesOfInput } from '../env-input.ts';
import { scanAround, type ScanOptions } from '../scanned-folder.ts';
import { STANDARD_INPUT } from '../standard-input.ts';
import { coloursOf, json, lines, print, table } from '../terminal.ts';

interface Options extends ScanOptions {
  format: string;
  reveal?: boolean;
}

export async function show(file: string, options: Options): Promise<number> {
  const input = await readEnvInput(file);
  const scanned = file === STANDARD_INPUT || input.exported ? undefined : await scanAround(file, options);
  const values = [...valuesOfInput(input, scanned?.index.loaderOf(scanned.inside(file)))].map(([name, value]) => {
    const shown = shownValue(name, value, options.reveal ? 'all' : 'none') ?? (value && MASK);
    return [options.reveal ? name : shownName(name), shown] as const;
  });

  const { bold, dim } = coloursOf(process.stdout);
  if (options.format === 'json') print(json({ version: 1, values: Object.fromEntries(values) }));
  else
    print(
      lines(
        table(
          values.map(([name, value]) => [[name, bold], options.reveal && value ? value : [value || '(empty)', dim]]),
        ),
      ),
    );
  return 0;
}
