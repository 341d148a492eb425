import { describe, expect, test } from 'vitest';
import { kotlin, gradle } from '../../server/src/code/languages/kotlin.ts';
import { grammarOf, GrammarNeeded } from '../../server/src/code/syntax/grammar.ts';
import { analyseCode, readsOf } from '../support/code.ts';

// It stands first, since a grammar stays loaded.
test('a Java project whose build script reads nothing does not load the grammar', async () => {
  const { all } = await analyseCode({
    'build.gradle.kts': `import org.springframework.boot.gradle.tasks.bundling.BootJar
tasks.named<BootJar>("bootJar") { archiveFileName = "\${project.name}.jar"; manifest.from(Env.file) }`,
    'src/main/java/Env.java':
      'class Env { static String get(String n) { return System.getenv(n); } String a = get("A"); }',
  });
  expect(all('reads').map(({ name }) => name)).toEqual(['A']);
  for (const language of [kotlin, gradle]) expect(() => grammarOf(language)).toThrow(GrammarNeeded);
});

const source = (code: string) => ({ 'src/main/kotlin/A.kt': `${code}\n` });
const NEED = 'use(System.getenv("BUCKET"))';

describe('STORE=s3 requires the bucket, and STORE=disk does not', () => {
  test.each([
    ['if', source(`fun main() { if (System.getenv("STORE") == "s3") ${NEED} }`)],
    [
      'when',
      source(
        `fun main() { when (System.getenv("STORE")?.lowercase() ?: "disk") { "r2", "s3" -> ${NEED}\n else -> {} } }`,
      ),
    ],
    [
      'when with no subject',
      source(`val store = System.getenv("STORE")\nfun main() { when { store == "s3" -> ${NEED} } }`),
    ],
    ['a list', source(`fun main() { if (System.getenv("STORE") !in listOf("s3")) return\n ${NEED} }`)],
    [
      'a lazy property of another file',
      {
        'src/main/kotlin/Config.kt': `object Config {
  val isS3 = System.getenv("STORE") == "s3"
  val bucket by lazy { System.getenv("BUCKET") ?: error("no bucket") }
}
`,
        ...source('fun main() { if (Config.isS3) use(Config.bucket) }'),
      },
    ],
    [
      "Ktor's configuration",
      {
        'src/main/resources/application.conf': 'store { kind = disk, kind = ${?STORE}, bucket = ${?BUCKET} }\n',
        ...source(`import io.ktor.server.application.*
fun Application.module() {
  val store = environment.config.config("store")
  if (store.property("kind").getString() == "s3") use(store.property("bucket").getString())
}`),
      },
    ],
  ])('%s', async (_, files) => {
    expect(await readsOf({ ...files, '.env': 'STORE=s3\n' })).toContain('BUCKET!');
    expect(await readsOf({ ...files, '.env': 'STORE=disk\n' })).toContain('BUCKET?');
  });
});

test("the code that asks for a key decides whether Ktor's optional variable is needed", async () => {
  const files = {
    'src/main/resources/application.conf': `ktor.application.modules = [ AKt.module ]
a = \${?A}
b = \${?B}
c = 1
c = \${?C}
d = \${?D}`,
    ...source(`import io.ktor.server.application.*
fun Application.module() {
  val config = environment.config
  use(config.property("a").getString(), config.propertyOrNull("b")?.getString(), config.property("c").getString())
}`),
    'src/test/kotlin/ATest.kt': 'fun test() = application { module() }\n',
  };
  expect(await readsOf(files)).toBe('A! B? C? D?');
});

test('a build needs what it fails without, unless only one task does', async () => {
  const script = `val a = System.getenv("A")!!
tasks.register("publish") { use(System.getenv("B")!!) }
tasks.test { use(System.getenv("C")!!) }
`;
  expect(await readsOf({ 'build.gradle.kts': script, ...source('val d = System.getenv("D") ?: "x"') })).toBe(
    'A! B? C? D?',
  );
});

test('an edit of the configuration, or a new helper, reaches the code that depends on it', async () => {
  const conf = 'src/main/resources/application.conf';
  const { all, change } = await analyseCode({
    [conf]: 'a = ${?OLD}\n',
    ...source('import io.ktor.server.config.*\nfun f(c: ApplicationConfig) = use(c.property("a"), knob("B"))'),
  });
  const reads = () => all('reads').map(({ name, requirement }) => `${name} ${requirement}`);
  expect(reads()).toEqual(['OLD required']);
  await change({
    [conf]: '\na = ${?NEW}\n',
    'src/main/kotlin/B.kt': 'fun knob(name: String) = System.getenv(name) ?: "x"\n',
  });
  expect(reads()).toEqual(['NEW required', 'B optional']);
});
