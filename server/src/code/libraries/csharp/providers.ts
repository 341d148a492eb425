// Where the configuration of a file's application comes from, besides the environment:
// https://learn.microsoft.com/aspnet/core/fundamentals/configuration/
import { asMatched } from '../../../facts/name-matching.ts';
import { memo } from '../../../incremental/memo.ts';
import { onceEach } from '../../../once-each.ts';
import { captured } from '../../../sources/manifests/manifest.ts';
import { manifestOf } from '../../../sources/manifests/manifests.ts';
import { baseName, folderOf, foldersUpFrom, joinPath } from '../../../text/path.ts';
import { LimitError } from '../../syntax/lowering.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import { isAppSettings, settingsIn } from './appsettings.ts';
import { mayExtendWith } from './declarations.ts';

export interface Providers {
  /** What a variable's name may have before its key, the likeliest first. None where the environment is not read. */
  prefixes: string[];
  /** The keys of its JSON files, by their names as matched. `value` is the one that all environments start from. */
  settings: Map<string, { value?: string }>;
  /** User secrets, a vault or a file that is not here may give any key. */
  isOpen: boolean;
  /** Its host gives it variables that no file here shows, as Azure Functions does from each developer's own settings. */
  hasUnseenVariables: boolean;
}

const TEST_PROJECT = /Microsoft\.NET\.Test\.Sdk|<IsTestProject>true|Include="(xunit|NUnit|MSTest|TUnit)/i;
/** Of a project file. Aspire's host gives the projects that it starts their connection strings and addresses. */
const OPEN_PROJECT = /<UserSecretsId>|Aspire\.(AppHost|Hosting)/;
const OTHER_PROVIDERS = (
  'AddUserSecrets AddAzureKeyVault AddAzureAppConfiguration AddKeyPerFile AddInMemoryCollection AddIniFile AddXmlFile ' +
  'AddYamlFile AddTomlFile AddJsonStream AddSystemsManager AddSecretsManager AddConsul AddVaultConfiguration ' +
  'AddDockerSecrets AddConfigServer AddDoppler AddInfisical AddCommandLine IConfigurationSource ConfigurationProvider UseSetting'
).split(' ');
/** Any other provider of a library, as in `builder.Configuration.AddDaprSecretStore()`. */
const ADDS_PROVIDER = /\bConfiguration\s*\.(Add(?!JsonFile|EnvironmentVariables|DotNetEnv)\w*)\s*[(<]/g;
/** These add all of the environment, with no prefix. */
const DEFAULT_HOSTS = ['CreateBuilder', 'CreateSlimBuilder', 'CreateDefaultBuilder', 'CreateApplicationBuilder'];
const ADDS_ENVIRONMENT = /\.AddEnvironmentVariables\(\s*(?:prefix:\s*)?("[^"]*"|[\w.]*)\s*\)/g;
/** In a provider of the project's own that lists the environment. */
const TAKES_PREFIX_OFF = /\.StartsWith\(\s*"([A-Za-z\d]+_)"/g;
const ADDS_JSON = /\.AddJsonFile\(\s*([^,\n]*)/g;

const providersOver = onceEach((files: WorkspaceFiles) => {
  const textOf = (file: string): string => files.textOf(file) ?? '';
  const projectFiles = memo(() => files.holdersOf('Project').filter((file) => file.endsWith('.csproj')));
  /** Each project's folder, with the folders of the projects that it refers to. */
  const references = memo(
    () => new Map(projectFiles().map((file) => [folderOf(file), manifestOf(file, textOf(file)).localDependencies])),
  );
  const projectOf = (file: string): string =>
    foldersUpFrom(folderOf(file)).find((folder) => references().has(folder)) ?? '';
  const projectText = (folder: string): string =>
    projectFiles()
      .filter((file) => folderOf(file) === folder)
      .map(textOf)
      .join('\n');

  /** The project, and those that it is a part of. Tests set up a configuration of their own. */
  function hostsOf(project: string): Set<string> {
    const hosts = new Set([project]);
    for (const host of hosts) {
      for (const [other, used] of references())
        if (used.includes(host) && !TEST_PROJECT.test(projectText(other))) hosts.add(other);
    }
    return hosts;
  }

  const settingsFiles = memo(() => files.holdersOf('').filter(isAppSettings));
  const sourcesWith = memo((word: string) =>
    files.holdersOf(word).filter((file) => file.endsWith('.cs') && new RegExp(`\\b${word}\\b`).test(textOf(file))),
  );
  const argumentsOf = (method: string, pattern: RegExp, counts: (file: string) => boolean): string[] =>
    sourcesWith(method)
      .filter(counts)
      .flatMap((file) => captured(textOf(file), pattern));

  /** A string, or the name of a constant. */
  function prefixIn(argument: string): string[] {
    const name = /\w*$/.exec(argument)![0];
    if (name === '' || name === 'null') return [argument.replace(/"|^null$/g, '').replaceAll(':', '__')];
    return sourcesWith(name).flatMap((file) => captured(textOf(file), new RegExp(`\\b${name} *= *"(\\w*)"`, 'g')));
  }

  function settingsOf(jsonFiles: string[]): Providers['settings'] | undefined {
    const settings: Providers['settings'] = new Map();
    const isBase = (file: string): boolean => baseName(file).toLowerCase() === 'appsettings.json';
    try {
      for (const file of jsonFiles.toSorted((a, b) => Number(isBase(b)) - Number(isBase(a)))) {
        for (const { name, value } of settingsIn(textOf(file))) {
          const key = asMatched(name, 'sections');
          if (!settings.has(key)) settings.set(key, { value: isBase(file) ? value : undefined });
        }
      }
    } catch (error) {
      // That file is reported as skipped by itself.
      if (error instanceof LimitError) return undefined;
      throw error;
    }
    return settings;
  }

  /** A developer's own settings file is not scanned, and is not there in CI. */
  const ignoresSettings = (project: string): boolean =>
    foldersUpFrom(project).some((folder) => /^[^#!\n]*appsettings/im.test(textOf(joinPath(folder, '.gitignore'))));

  const sharesProperties = (project: string): boolean =>
    foldersUpFrom(project).some((folder) => OPEN_PROJECT.test(textOf(joinPath(folder, 'Directory.Build.props'))));

  const ofProject = memo((project: string): Providers => {
    const hosts = hostsOf(project);
    const parts = new Set(hosts);
    for (const part of parts) for (const used of references().get(part) ?? []) parts.add(used);
    const isPart = (file: string): boolean => parts.has(projectOf(file));
    const holds = (word: string): boolean => sourcesWith(word).some(isPart);

    const given = argumentsOf('AddEnvironmentVariables', ADDS_ENVIRONMENT, isPart).flatMap(prefixIn);
    const isOwnProvider = (file: string): boolean =>
      isPart(file) && sourcesWith('ConfigurationProvider').includes(file);
    const stripped = argumentsOf('GetEnvironmentVariables', TAKES_PREFIX_OFF, isOwnProvider);
    const own = [...given, ...stripped].filter((prefix) => !/^(|ASPNETCORE_|DOTNET_)$/.test(prefix));
    const takesAll = own.length === 0 || given.includes('') || stripped.length > 0 || DEFAULT_HOSTS.some(holds);
    const runsInBrowser = projectText(project).includes('Sdk.BlazorWebAssembly');

    const added = argumentsOf('AddJsonFile', ADDS_JSON, isPart)
      .filter((path) => !/^(path: *)?\$?"appsettings/i.test(path))
      .map((path) => files.filesNamed(/([\w.-]+\.json)"/.exec(path)?.[1] ?? ''));
    // One that lies in no project is mounted, or copied, into some.
    const usual = settingsFiles().filter((file) => hosts.has(projectOf(file)) || !references().has(projectOf(file)));
    const settings = settingsOf([...usual, ...added.flat()]);
    const hasUnseenVariables = [...hosts].some(
      (host) =>
        projectText(host).includes('<AzureFunctionsVersion>') && !files.has(joinPath(host, 'local.settings.json')),
    );
    return {
      hasUnseenVariables,
      prefixes: runsInBrowser ? [] : [...new Set([...own, ...(takesAll ? [''] : [])])],
      settings: settings ?? new Map(),
      isOpen:
        !settings ||
        added.some((found) => found.length === 0) ||
        [...hosts].some(
          (host) => OPEN_PROJECT.test(projectText(host)) || sharesProperties(host) || ignoresSettings(host),
        ) ||
        hasUnseenVariables ||
        OTHER_PROVIDERS.some(holds) ||
        argumentsOf('Configuration', ADDS_PROVIDER, isPart).some((method) => !mayExtendWith(method, files)),
    };
  });
  return (file: string): Providers => ofProject(projectOf(file));
});

export const providersOf = (file: string, files: WorkspaceFiles): Providers => providersOver(files)(file);
