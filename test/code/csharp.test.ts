import { describe, expect, test } from 'vitest';
import { analyseCode } from '../support/code.ts';
import { factsOf, follows } from '../support/libraries.ts';
import { check } from '../support/project.ts';

const WEB = '<Project Sdk="Microsoft.NET.Sdk.Web"></Project>';
/** `env(` stands for the direct read. */
const spelt = (code: string) => code.replace(/\benv\(/g, 'Environment.GetEnvironmentVariable(');
const program = (code: string, others = {}) => ({
  'Shop.csproj': WEB,
  'Program.cs': spelt(code),
  ...Object.fromEntries(Object.entries<string>(others).map(([file, text]) => [file, spelt(text)])),
});
const web = (code: string, others = {}) =>
  program(`var builder = WebApplication.CreateBuilder(args);\nvar config = builder.Configuration;\n${code}`, others);

describe('direct reads', () => {
  follows([
    ['a fallback and a throw', program('Use(env("A") ?? "x", env("B") ?? throw new X(), env("C")!);'), 'A? B! C!'],
    ['a target is no fallback', program('Use(System.env("A", EnvironmentVariableTarget.Process));'), 'A!'],
    [
      'a static import and an alias',
      program(
        'using static System.Environment;\nusing E = System.Environment;\nUse(GetEnvironmentVariable("A"), E.GetEnvironmentVariable("B"));',
      ),
      'A! B!',
    ],
    [
      'guards',
      program(`var (a, b) = (env("A"), env("B"));
if (a is null || b is null) throw new X();
var c = env("C");
if (string.IsNullOrWhiteSpace(c)) { Console.WriteLine("no"); Environment.Exit(1); }
ArgumentException.ThrowIfNullOrEmpty(env("D"));
if (env("E") is not { Length: > 0 } e) throw new X();`),
      'A! B! C! D! E!',
    ],
    [
      'tests',
      program(`if (env("A") is { Length: > 0 } a) Use(a);
if (int.TryParse(env("B"), out var b)) Use(b);
Use(env("C")?.Split(','), env("D") == "1", "x".Equals(env("E")), Convert.ToInt32(env("F")), env("G") ?? string.Empty);
Use(env("H") switch { "a" or "b" => 1, _ => 2 }, env("I") is "a" or "b");
Console.WriteLine($"{env("J")}");
logger.LogInformation("{K}", env("K"));`),
      'A? B? C? D? E? F? G? H? I? J? K?',
    ],
    [
      'names that are made',
      program(
        `const string Prefix = "P_";
Use(env($"{Prefix}A"), env(@"B"), env(nameof(Keys.C)), env(Keys.D), env(Shop.Names.Keys.E), env("f".ToUpperInvariant()));
foreach (var name in new[] { "G", "H" }) Use(env(name));
string[] more = ["I"];
foreach (var name in more) Use(env(name));
Use(env("X_" + Console.ReadLine()));`,
        { 'Any.cs': 'namespace Shop.Names;\npublic static class Keys { public const string D = "D", E = "E"; }' },
      ),
      'P_A! B! C! D! E! F! G! H! I! X_*',
    ],
    [
      'a list of what is missing',
      program(`var names = new List<string> { "A", "B" };
var missing = names.Where(name => string.IsNullOrEmpty(env(name))).ToList();
if (missing.Count > 0) throw new X();`),
      'A! B!',
    ],
    [
      'such a list, filled by hand',
      program(`var missing = new List<string>();
if (string.IsNullOrEmpty(env("A"))) missing.Add("A");
if (missing.Any()) throw new X();`),
      'A!',
    ],
    [
      'dictionaries and tuples',
      program(`var table = new Dictionary<string, string> { { "A", Keys.A }, { "B", Keys.B } };
foreach (var (name, key) in table) Save(key, env(name) ?? "x");
foreach (var pair in new Dictionary<string, string> { ["c"] = "C" }) Use(env(pair.Value));
foreach (var name in new Dictionary<string, int> { ["D"] = 1 }.Keys) Use(env(name));
foreach (var (name, size) in new[] { ("E", 1) }) Use(env(name));
Use(new Dictionary<string, int> { ["F"] = 1 }.Select(pair => env(pair.Key) ?? "x"));`),
      'A? B? C! D! E! F?',
    ],
    ['a build symbol', program('void Main() {\n#if DEBUG\nUse(env("A"));\n#endif\nUse(env("B"));\n}'), 'A? B!'],
    ['the whole environment', program('Use(Environment.GetEnvironmentVariables()["A"]);'), 'A!'],
    ['expansion', program('Use(Environment.ExpandEnvironmentVariables("%A%/x"));'), 'A?'],
  ]);
});

describe('helpers', () => {
  const knobs = `namespace Shop.Setup {
  public static class Knobs {
    public static string Need(string name) => env(name) ?? throw new X(name);
    public static string Or(string name, string otherwise = "x") { return env("P_" + name) ?? otherwise; }
    public static string FromEnv(this string name) => Need(name);
    public static string? First(params string[] names) { foreach (var name in names) { var v = env(name); if (v != null) return v; } return null; }
  }
}`;
  follows([
    [
      'in a file of another name',
      program('Use(Knobs.Need("A"), Knobs.Or(name: "B"), Knobs.First("C", "D"));', { 'Util.cs': knobs }),
      'A! P_B? C? D? *',
    ],
    ['an extension method', program('Use("A".FromEnv());', { 'Util.cs': knobs }), 'A! P_* *'],
    ['a local function', program('Use(Get("A"));\nstatic string Get(string key) => env(key)!;'), 'A!'],
    [
      'on the configuration',
      web('Use(config.Need("A:B"), Setup.Or(builder.Configuration, "C"));', {
        'Setup.cs': `static class Setup {
  public static string Need(this IConfiguration c, string key) => c[key] ?? throw new X();
  public static string Or(IConfiguration c, string key) => c.GetValue<string>(key) ?? "x";
}`,
      }),
      'A__B! C?',
    ],
  ]);
});

describe('IConfiguration', () => {
  follows([
    [
      'keys and sections',
      web(`Use(config["A:B"], config.GetConnectionString("Db"), config.GetSection("C").GetSection("D")["E"]);
Use(config.GetValue<int>("F"), config.GetValue("G", "x"), config.GetValue<string>("H"), config.GetSection("I:J").Value);`),
      'A__B! ConnectionStrings__Db! C__D__E! F? G? H! I__J!',
    ],
    [
      'injected',
      program('', {
        'A.cs': `class A { private readonly IConfiguration _c; public A(IConfiguration c) { _c = c; } void Go() => Use(_c["A"]); }
class B(IConfiguration settings) { public string Key => settings["B"] ?? "x"; }
class C { void Go(IServiceProvider all) => Use(all.GetRequiredService<IConfiguration>()["C"] ?? "x"); }
class D { void Go(IHostBuilder host) => host.ConfigureServices((context, services) => Use(context.Configuration["D"] ?? "x")); }`,
      }),
      'A! B? C? D?',
    ],
    [
      'kept in a static class',
      program('Use(Shared.Configuration["A"], Shared.BuildConfiguration()["B"]);', {
        'Shared.cs': `static class Shared {
  public static IConfiguration Configuration { get; set; }
  public static IConfiguration BuildConfiguration() => new ConfigurationBuilder().AddEnvironmentVariables().Build();
}`,
      }),
      'A! B!',
    ],
    ['another Configuration', program('nodes.Select(node => node.Configuration["A"]);'), ''],
    [
      'a builder without the environment',
      program('Use(new ConfigurationBuilder().AddJsonFile("a.json").Build()["A"]);'),
      '',
    ],
    [
      'a prefix',
      program('Use(new ConfigurationBuilder().AddEnvironmentVariables(prefix: "SHOP_").Build()["A:B"]);'),
      'SHOP_A__B!',
    ],
    [
      "a prefix that the project's own provider takes off",
      web('Use(config["A:B"]);', {
        'Provider.cs': `class Provider : ConfigurationProvider { public override void Load() {
          foreach (DictionaryEntry one in Environment.GetEnvironmentVariables()) if (one.Key.StartsWith("SHOP_")) Take(one); } }`,
      }),
      'SHOP_A__B!',
    ],
    [
      'a namespace that is called Configuration',
      program('using Shop.Configuration;\nUse(WebApplication.CreateBuilder(args).Configuration["A"]);'),
      'A!',
    ],
    [
      'a section that is handed on',
      web('Mail.Start(config.GetSection("Mail"));', {
        'Mail.cs': 'class Mail { public static void Start(IConfigurationSection from) => Use(from["Host"]); }',
      }),
      'Mail__Host!',
    ],
    [
      'a section that is handed on as a plain IConfiguration',
      web('Mail.Start(config.GetSection("Mail"));', {
        'Mail.cs': 'class Mail { public static void Start(IConfiguration from) => Use(from["Host"] ?? "x"); }',
      }),
      'Mail__Host?',
    ],
  ]);

  const MAIL = `public class Mail : Base {
  public const string Section = "Mail";
  /// <summary>The relay.</summary>
  [Required] public string Host { get; set; } = string.Empty;
  public int Port { get; init; } = 25;
  [ConfigurationKeyName("reply_to")] public string? Reply { get; set; }
  public Retry Retry { get; set; } = new();
  public List<string> Copies { get; set; } = [];
  public string Address => Host;
  private string secret;
}
public class Base { public bool On { get; set; } }
public record Retry(int Count);`;
  const OPTIONAL = 'Mail__Host? Mail__Port? Mail__reply_to? Mail__On? Mail__Retry__Count?';
  const bound = (code: string) => web(code, { 'Options.cs': MAIL });
  follows([
    ['Configure', bound('builder.Services.Configure<Mail>(config.GetSection(Mail.Section));'), OPTIONAL],
    ['Get', bound('var mail = config.GetSection(nameof(Mail)).Get<Mail>();'), OPTIONAL],
    ['Bind', bound('var mail = new Mail();\nconfig.Bind("Mail", mail);'), OPTIONAL],
    [
      'classes inside the class',
      web('config.Get<All>();', {
        'All.cs':
          'class All { public Pay? Main { get; set; } public class Pay { public Key Card { get; init; } } public class Key { public required string Id { get; init; } } }',
      }),
      'Main__Card__Id?',
    ],
    [
      'validation',
      bound('builder.Services.AddOptions<Mail>().BindConfiguration("Mail").ValidateDataAnnotations();'),
      OPTIONAL.replace('?', '!'),
    ],
    [
      'a generic helper',
      web('builder.Services.AddSettings<Mail>(config);', {
        'Options.cs': MAIL,
        'Setup.cs': `static class Setup {
  public static void AddSettings<T>(this IServiceCollection all, IConfiguration c) => all.AddOptions<T>().Bind(c.GetSection(typeof(T).Name));
}`,
      }),
      OPTIONAL,
    ],
  ]);

  test('a property gives its default, type and description, and appsettings.json a default that outranks it', async () => {
    const { reads, implicitUses } = await factsOf({
      ...bound('config.GetSection("Mail").Get<Mail>();'),
      'appsettings.json': '\uFEFF{ // the relay\r\n "mail": { "host": "relay", }, }',
    });
    expect(reads.Mail__Port).toMatchObject({ fallback: '25', constraint: { type: 'integer' } });
    expect(reads.Mail__Host).toMatchObject({ fallback: 'relay', description: 'The relay.' });
    expect(implicitUses).toContain('Mail__Copies__*');
  });

  test('what is bound, or read by the framework or a library, is used in any case and with colons', async () => {
    const names =
      `MAIL__HOST Mail__Copies__0 Logging__LogLevel__Default KESTREL__ENDPOINTS__HTTP__URL ConnectionStrings__Any
      AllowedHosts Proxy__Routes__0 Tuning__Size Page__Title Mail__Hots Gone__Key`.split(/\s+/);
    const files = {
      ...bound('config.GetSection("Mail").Get<Mail>();\nbuilder.Services.AddProxy().Load(config.GetSection("Proxy"));'),
      'appsettings.json': '{ "Tuning": { "Size": 1 } }',
      'Index.razor': '<h1>@Configuration["Page:Title"]</h1>',
      '.env': names.map((name) => `${name}=1\n`).join(''),
      Dockerfile: 'FROM mcr.microsoft.com/dotnet/aspnet\nCOPY . .\n',
      'compose.yaml': 'services:\n  shop:\n    build: .\n    environment:\n      "Mail:Port": 25\n',
    };
    expect(await check(files, 'unused')).toEqual(['unused Mail__Hots .env:10', 'unused Gone__Key .env:11']);
  });

  test('a value that the binder refuses is invalid', async () => {
    const files = { ...bound('config.GetSection("Mail").Get<Mail>();'), '.env': 'MAIL__ON=1\nMail__Port=0x19\n' };
    expect(await check(files, 'invalid-value')).toEqual(['invalid-value MAIL__ON .env:1']);
  });
});

describe('a key that the code needs', () => {
  const needing = (others: object) => ({
    ...web('var key = config["Pay:Key"] ?? throw new X();'),
    '.env': '',
    ...others,
  });

  test.each([
    ['nothing else', {}],
    ['other keys', { 'appsettings.json': '{ "Pay": { "Url": "x" } }' }],
    ["another project's file", { 'b/B.csproj': WEB, 'b/appsettings.json': '{ "Pay": { "Key": "x" } }' }],
  ])('is missing with %s', async (_, others) => {
    expect(await check(needing(others), 'missing')).toEqual(['missing Pay__Key Program.cs:3']);
  });

  test.each([
    ['an env file', { '.env': 'PAY__KEY=x' }],
    ['appsettings.json', { 'appsettings.json': '\uFEFF/* a */ { "Pay:Key": "" }' }],
    ["an environment's file", { 'appsettings.Development.json': '{ "Pay": { "Key": "x" } }' }],
    ['an ignored file', { '.gitignore': 'appsettings.Local.json' }],
    ['user secrets', { 'Shop.csproj': '<Project><UserSecretsId>a</UserSecretsId></Project>' }],
    ['a vault', { 'Vault.cs': 'class V { void Add(IConfigurationBuilder b) => b.AddAzureKeyVault(url); }' }],
    [
      'a file that is not here',
      { 'More.cs': 'class M { void Add(IConfigurationBuilder b) => b.AddJsonFile("/etc/a.json"); }' },
    ],
    ['the program', { 'Set.cs': 'class S { void Set(IConfiguration c) { c["Pay:Key"] = Make(); } }' }],
    [
      'launchSettings.json',
      {
        'Properties/launchSettings.json':
          '\uFEFF{ // a\r\n"profiles": { "a": { "environmentVariables": { "Pay__Key": "x", } } } }',
      },
    ],
  ])('may come from %s', async (_, others) => {
    expect(await check(needing(others), 'missing')).toEqual([]);
  });

  test('follows edits of appsettings.json and of the project file', async () => {
    const { all, change } = await analyseCode(needing({ 'appsettings.json': '{}' }));
    const key = () => all('reads').map(({ provided, fallback }) => ({ provided, fallback }));
    expect(key()).toEqual([{}]);
    await change({ 'appsettings.json': '{ "Pay": { "Key": "a" } }' }, true);
    expect(key()).toEqual([{ provided: true, fallback: 'a' }]);
    await change({ 'appsettings.json': '{ "Pay": { "Key": "b" } }' }, true);
    expect(key()).toEqual([{ provided: true, fallback: 'b' }]);
    await change({ 'appsettings.json': '{ "Pay": {' }, true);
    expect(key()).toEqual([{}]);
    await change({ 'Shop.csproj': '<Project><UserSecretsId>a</UserSecretsId></Project>' });
    expect(key()).toEqual([{ provided: true }]);
  });

  test('is not missing where a settings file is too deep to read, and that file is reported', async () => {
    const { all, skipped } = await analyseCode(needing({ 'appsettings.json': '{"a":'.repeat(50_000) }));
    expect(skipped()).toEqual(['it is nested more than 64 levels deep']);
    expect(all('reads')).toMatchObject([{ provided: true }]);
  });

  test('in a library may come from the settings of the application that refers to it', async () => {
    const files = {
      '.env': '',
      'Api/Api.csproj': '<Project><ProjectReference Include="..\\Core\\Core.csproj" /></Project>',
      'Api/appsettings.json': '{ "A": "x" }',
      'Core/Core.csproj': '<Project></Project>',
      'Core/Pay.cs': 'class Pay { public Pay(IConfiguration c) { Use(c["A"], c["B"]); } }',
    };
    expect(await check(files, 'missing')).toEqual(['missing B Core/Pay.cs:1']);
  });
});

describe('programs and switches', () => {
  const store = `class Bucket : IStore { public Bucket() { Use(env("BUCKET") ?? throw new X()); } }`;
  test.each([
    [
      'a registration',
      web('if (env("STORE") == "s3") builder.Services.AddSingleton<IStore, Bucket>();', { 'Bucket.cs': store }),
    ],
    [
      'a key',
      web('switch (config["Store"]) { case "s3": Use(new Bucket()); break; default: break; }', { 'Bucket.cs': store }),
    ],
    [
      'an extension method',
      web('if (Knobs.IsS3) builder.Services.AddBucket();', {
        'Knobs.cs': 'static class Knobs { public static bool IsS3 => env("STORE") is "s3"; }',
        'Setup.cs':
          'static class Setup { public static void AddBucket(this IServiceCollection all) => Use(env("BUCKET")); }',
      }),
    ],
  ])('STORE=s3 requires the bucket through %s', async (_, files) => {
    expect(await check({ ...files, '.env': 'STORE=s3' }, 'missing')).toEqual([
      expect.stringContaining('missing BUCKET'),
    ]);
    expect(await check({ ...files, '.env': 'STORE=disk' }, 'missing')).toEqual([]);
  });

  test('a switch that appsettings.json may set is not taken for unset', async () => {
    const files = web('if (config["Store"] != "disk") Use(env("BUCKET"));', { '.env': '' });
    expect(await check(files, 'missing')).toHaveLength(1);
    expect(await check({ ...files, 'appsettings.json': '{ "Store": "disk" }' }, 'missing')).toEqual([]);
  });

  const needs = (name: string) => `class ${name}s { static void Main() { Use(env("${name}") ?? throw new X()); } }`;
  follows([
    [
      'tests and tools need nothing of the application',
      program('Use(env("APP"));', {
        'Shop.UnitTests/Setup.cs': needs('A'),
        'Data/DesignTimeDbContextFactory.cs': needs('B'),
        'Data/Migrations/First.cs': needs('C'),
      }),
      'APP! A? B? C?',
    ],
    [
      'a property is as needed as its uses',
      program('Use(Knobs.A);\nUse(Knobs.B ?? "x");', {
        'Knobs.cs':
          'static class Knobs { public static string A { get; } = env("A"); public static string? B => env("B"); }',
      }),
      'A! B?',
    ],
  ]);
});

test("a project's own binder keeps the keys that resemble the properties", async () => {
  const files = program('Use(Binder.Fill<Db>());', {
    '.env': 'DB_HOST=a\nDB_GONE=b\n',
    'Db.cs': 'class Db { public string DbHost { get; set; } }',
    'Binder.cs': `static class Binder {
  public static T Fill<T>() where T : new() { var made = new T(); foreach (var p in typeof(T).GetProperties()) p.SetValue(made, env(Snake(p.Name))); return made; }
}`,
  });
  expect(await check(files, 'unused')).toEqual(['unused DB_GONE .env:2']);
});

describe('env files', () => {
  test.each([
    ['DotNetEnv.Env.Load();', 'DotNetEnv'],
    ['using DotNetEnv;\nEnv.TraversePath().Load("conf/.env");', 'DotNetEnv conf/.env'],
    ['builder.Configuration.AddDotNetEnv(".env.shop", LoadOptions.TraversePath());', 'DotNetEnv .env.shop'],
    ['using dotenv.net;\nDotEnv.Load(new DotEnvOptions(envFilePaths: new[] { "a.env" }));', 'dotenv.net a.env'],
  ])('%s', async (code, load) => expect((await factsOf(program(code))).loads).toEqual([load]));

  follows([
    [
      'their getters',
      program('Use(Env.GetString("A"), Env.GetString("B", "x"), Env.GetInt("C"), EnvReader.GetIntValue("D"));'),
      'A! B? C? D!',
    ],
    [
      'dotenv.core',
      program(
        `var all = new EnvLoader().Load();
new EnvValidator().SetRequiredKeys("A").Validate();
Use(EnvReader.Instance["B"], new EnvReader().EnvInt("C", 1), new EnvBinder(all).Bind<Db>());`,
        {
          'Usings.cs': 'global using DotEnv.Core;',
          'Db.cs':
            'class Db { public string DbHost { get; set; } [EnvKey("DB_USER")] public string Name { get; set; } }',
        },
      ),
      'A! B! C? DB_HOST! DB_USER!',
    ],
    ['a class of the same name', program('Use(Env.GetString("A"));', { 'Env.cs': 'class Env {}' }), ''],
  ]);
});

describe('members that another declaration has', () => {
  follows([
    [
      'the other parts of a partial class',
      web('', {
        'A.cs':
          'public partial class S { private readonly IConfiguration _cfg; const string K = "C";\n private static string Need(string n) => env(n) ?? throw new X(); }',
        'B.cs': 'public partial class S { void M() { Use(_cfg["A"], Need("B"), env(K)); } }',
        'Other.cs': 'class T { void M() { Use(_cfg["NO"], Need("NOR")); } }',
      }),
      'A! B! C!',
    ],
    [
      'a base class',
      web('', {
        'Base.cs':
          'public class Base { protected IConfiguration Cfg { get; }\n protected string Get(string n) => env(n) ?? "x"; }',
        'D.cs': 'public class D : Base { void M() { Use(Cfg["A"], Get("B")); } }',
      }),
      'A! B?',
    ],
    [
      'a global using static',
      program('Use(GetEnvironmentVariable("A"), Setting("B"));', {
        'Usings.cs': 'global using static System.Environment;\nglobal using static Shop.Settings;',
        'Settings.cs':
          'namespace Shop;\npublic static class Settings { public static string Setting(string n) => env(n); }',
      }),
      'A! B!',
    ],
    [
      'a class whose file imports its own members, and whose base is unknown',
      program('Use(env("A"), env(Keys.B));', {
        'Keys.cs':
          'using static Shop.Keys;\nnamespace Shop;\npublic class Keys : Absent { public const string C = "C"; }',
      }),
      'A! *',
    ],
  ]);
});

describe('a configuration with no type', () => {
  follows([
    ["a lambda's parameter", web('services.Add((sp, configuration) => Use(configuration["A"]));'), 'A!'],
    ['a namesake', web('items.Select(config => config["A"]);'), ''],
  ]);

  test('keeps the keys of a section', async () => {
    const files = { ...web('Use(Find().GetSection("Mail").Get<Mail>());'), '.env': 'Mail__Host=a\nGone__Host=a\n' };
    expect(await check(files, 'unused')).toEqual(['unused Gone__Host .env:2']);
  });
});

test.each([
  ['under #if, among top-level statements', '#if DEBUG\nUse(env("A"));\n#endif\n'],
  ['in the name of an overlay', 'var name = env("A");\nconfig.AddJsonFile($"appsettings.{name}.json", true);'],
])('a read %s is not missing', async (_, code) => {
  expect(await check({ ...web(`${code}\nUse(env("B"));`), '.env': '' }, 'missing')).toEqual([
    expect.stringContaining('missing B'),
  ]);
});

describe('Razor', () => {
  const PAGE = `@page "/"
@inject IConfiguration Conf
<a href="@Conf["A"]" title="me@Conf["NO"]">it's @(Conf.GetValue<int>("B") + 1) @* @Conf["NOR"] *@</a>
@if (Conf["C"] is null) { <p>@env("D")</p> }
@{
  var e = Conf["E"];
  <p>it's @Conf["F"]</p>
}
@code {
  protected override void OnInitialized() { var key = Conf["G"] ?? throw new X(); }
}
`;

  test.each([
    ['as it is', PAGE],
    ['with a byte order mark and CRLF', `\ufeff${PAGE.replaceAll('\n', '\r\n')}`],
    ['with a block that is not closed', `${PAGE}@{ if (`],
  ])('only @code needs a value, %s', async (_, page) => {
    const found = await check({ ...web('', { 'Index.razor': page }), '.env': '' }, 'missing', 'missing-optional');
    expect(found.map((finding) => finding.replace('Index.razor', ''))).toEqual([
      ...['A :3', 'B :3', 'C :4', 'D :4', 'E :6', 'F :7'].map((place) => `missing-optional ${place}`),
      'missing G :10',
    ]);
  });

  test.each([
    ['Pages/Index.razor', '_Imports.razor', '@inject IConfiguration Config'],
    ['Views/Index.cshtml', 'Views/_ViewImports.cshtml', '@inject IConfiguration Config'],
    ['Index.razor', 'Index.razor.cs', 'public partial class Index { [Inject] IConfiguration Config { get; set; } }'],
  ])('%s sees what %s injects', async (page, other, text) => {
    const files = { ...web('', { [page]: '<b>@Config["Page:Title"]</b>', [other]: text }), '.env': '' };
    expect(await check(files, 'missing-optional')).toEqual([`missing-optional Page__Title ${page}:1`]);
  });

  test('a comment in its own form silences a finding', async () => {
    const page = '@* envls-ignore missing-optional *@\n<b>@env("A")</b>\n';
    expect(await check({ ...web('', { 'Index.razor': page }), '.env': '' }, 'missing-optional')).toEqual([]);
  });
});

test.each([
  ['the project', 'builder.Configuration.AddOwn();', WEB, 'A B'],
  ['a library', 'builder.Configuration.AddSecretStore("a");', WEB, 'B'],
  ['Azure Functions', '', '<Project><AzureFunctionsVersion>v4</AzureFunctionsVersion></Project>', ''],
])('with a provider of %s', async (_, setUp, project, missing) => {
  const files = web(`${setUp}\nUse(config["A"], env("B"));`, {
    'Shop.csproj': project,
    'Own.cs': 'static class Own { public static void AddOwn(this IConfigurationBuilder b) {} }',
    '.env': '',
  });
  expect((await check(files, 'missing')).map((finding) => finding.split(' ')[1]).join(' ')).toBe(missing);
});

test('what takes null needs no value', async () => {
  const code = `IPAddress.TryParse(env("A"), out var ip);
Use(Convert.ToDouble(env("B")), env("C").HasValue(), string.Compare(env("D"), "a") == 0, env("E").IsNullOrEmpty());
Debug.WriteLine(env("F"));
span.SetTag("a", env("G"));
var h = env("H");
if (h.IsNullOrWhiteSpace()) throw new X();`;
  expect(await check({ ...program(code), '.env': '' }, 'missing')).toEqual(['missing H Program.cs:5']);
});
