import fs from 'node:fs';
import path from 'node:path';
import { audit as search, type Exposure } from '../../host/audit.ts';
import { absolutePathOf, workspacePathOf } from '../../host/disk.ts';
import { askGit } from '../../host/git-contents.ts';
import { repositoryAround } from '../../host/git-state.ts';
import { RULES } from '../../rules/all.ts';
import { CONFIG_FILE, defaultConfig, parseConfig, type Config } from '../../sources/config.ts';
import { foldersUpFrom, joinPath } from '../../text/path.ts';
import { UserError } from '../../user-error.ts';
import { placeText, skipText } from '../reports/report.ts';
import { readText } from '../save.ts';
import { coloursOf, count, json, lines, print, printable, table } from '../terminal.ts';

interface Options {
  format: string;
  staged?: boolean;
  config?: string;
}

export async function audit(folder = '.', options: Options): Promise<number> {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError(`There is no folder "${folder}"`);
  if (!process.env.GIT_DIR && repositoryAround(path.resolve(folder)) === undefined)
    throw new UserError(`"${folder}" is not a git repository, nor in one. audit searches what git would take.`);
  const root = await askGit(folder, ['rev-parse', '--show-toplevel']);
  const config = configFor(root, workspacePathOf(root, fs.realpathSync(folder)), options.config);
  const { exposures, skipped, shallow, searched } = await search(root, folder, config, options.staged);
  const shown = <Item extends { file: string }>(item: Item): Item => ({
    ...item,
    file: workspacePathOf(process.cwd(), absolutePathOf(root, item.file)),
  });
  if (options.format === 'json') {
    print(json({ version: 1, findings: exposures.map(shown), shallow, skipped: skipped.map(shown) }));
  } else {
    const notes = skipped.map(shown).map(skipText);
    if (shallow)
      notes.push('This clone is shallow, so older commits were not searched. "git fetch --unshallow" brings them.');
    const { files, versions } = searched;
    const extent = options.staged
      ? count(files, 'staged file')
      : `${count(files, 'file')} and ${count(versions, 'committed version')}`;
    print(asText(exposures.map(shown), notes, extent, options));
  }
  return exposures.length > 0 ? 1 : 0;
}

/** A hook waits for this command, so it reads the one file and scans no workspace. */
function configFor(root: string, folder: string, named: string | undefined): Config {
  const fileIn = (above: string): string =>
    workspacePathOf(process.cwd(), absolutePathOf(root, joinPath(above, CONFIG_FILE)));
  const home = named === undefined ? foldersUpFrom(folder).find((above) => fs.existsSync(fileIn(above))) : folder;
  if (home === undefined) return defaultConfig();
  const file = named ?? fileIn(home);
  const text = readText(file);
  if (text === undefined) throw new UserError(`There is no file "${file}"`);
  const { config, problems } = parseConfig(
    file,
    text,
    RULES.map(({ name }) => name),
    home,
  );
  if (problems[0]) throw new UserError(`${placeText(problems[0])}: ${problems[0].message}`);
  return config;
}

function asText(exposures: Exposure[], notes: string[], extent: string, { staged }: Options): string {
  const { bold, dim, red, green, yellow } = coloursOf(process.stdout);
  const block = (heading: string, members: Exposure[]): string[] => {
    const rows = members.map(({ commit, file, line, name, description }) => [
      [commit?.slice(0, 10) ?? '', yellow] as [string, typeof yellow],
      `${file}:${line}`,
      name ? `${name} holds ${description}` : description,
    ]);
    return rows.length > 0 ? [bold(heading), ...table(rows, '  ')] : [];
  };
  const advice = exposures.some(({ commit }) => commit)
    ? 'Whoever has a clone has its history. Rotate what was committed: removing it is not enough.'
    : 'Take each one out, or add its file to .gitignore, before you commit.';
  return [
    block(
      'In the history only, since the commit named',
      exposures.filter(({ current }) => !current),
    ),
    block(
      staged ? 'Staged' : 'In files that git tracks or would add',
      exposures.filter(({ current }) => current),
    ),
    [...notes, ...(exposures.length > 0 ? [advice] : [])].map((note) => dim(printable(note))),
    [
      bold(exposures.length > 0 ? red(`${count(exposures.length, 'secret')} found`) : green('No secrets found')) +
        ` in ${extent}`,
    ],
  ]
    .filter((rows) => rows.length > 0)
    .map(lines)
    .join('\n');
}
