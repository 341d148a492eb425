import { describe, expect, test } from 'vitest';
import { factsOf, follows } from '../support/libraries.ts';

/** `#{` stands for `${`. */
const written = (files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, `${text.replaceAll('#{', '${')}\n`]));
const kotlin = (code) => written({ 'A.kt': code });
const inMain = (code) => kotlin(`fun main() {\n${code}\n}`);
const resource = (name, text) => written({ [`src/main/resources/${name}`]: text });

describe('reads', () => {
  follows([
    [
      'the map',
      inMain(`val env = System.getenv()
use(env["A"], env.getValue("B"), env.getOrDefault("C", "x"), env.getOrElse("D") { "x" }, "E" in env, "F" !in env)`),
      'A! B! C? D? E? F?',
    ],
    [
      'null safety',
      inMain(`use(System.getenv("A")!!, System.getenv("B") ?: "x", System.getenv("C")?.toInt(), System.getenv("D").orEmpty())
val e = System.getenv("E")?.toIntOrNull() ?: error("no E")
val f = System.getenv("F")?.takeIf { it.isNotBlank() } ?: throw IllegalStateException()
val g: String? = System.getenv("G")
val h = System.getenv("H").toBoolean()
System.getenv("I")?.let { use(it) }
val j = System.getenv("J") ?: run { println("no J"); exitProcess(1) }
val k = System.getenv("K") ?: return`),
      'A! B? C? D? E! F! G? H? I? J! K?',
    ],
    [
      'tests and failures',
      inMain(`val a = System.getenv("A")
require(!a.isNullOrBlank() && ready) { "no A" }
val b = System.getenv("B")
if (b.isNullOrEmpty()) { println("off") } else use(b)
val c = requireNotNull(System.getenv("C"))
when (System.getenv("D")) { "x", "y" -> use(1); null -> error("no D"); else -> {} }
val e = System.getenv("E")
when { e == null -> throw Missing(); else -> use(e) }
val f = runCatching { System.getenv("F").toInt() }.getOrDefault(1)
val g = try { System.getenv("G")!! } catch (e: Exception) { "x" }`),
      'A! B? C! D! E! F? G?',
    ],
    [
      'names',
      kotlin(`const val PREFIX = "SHOP"
class Keys { companion object { const val URL = "#{PREFIX}_URL" } }
fun main() {
  use(System.getenv(Keys.URL), System.getenv("$PREFIX" + "_A"), System.getenv("b".uppercase()))
  for (name in listOf("C", "D")) use(System.getenv(name))
  val missing = setOf("E", "F").filter { System.getenv(it).isNullOrBlank() }
  if (missing.isNotEmpty()) error("$missing")
  // System.getenv("COMMENT")
}`),
      'SHOP_URL! SHOP_A! B! C! D! E! F!',
    ],
    [
      'helpers',
      kotlin(`fun env(name: String, default: String? = null): String = System.getenv(name) ?: default ?: error("no $name")
fun number(name: String, default: Int) = env(name, "$default").toInt()
fun first(vararg names: String) = names.firstNotNullOfOrNull { System.getenv(it) }
val lambda = { name: String -> System.getenv(name) ?: "x" }
fun main() { use(env("A"), env("B", "x"), env(default = "x", name = "C"), number("D", 1), lambda("E"), first("F", "G") ?: "x") }`),
      'A! B? C? D? E? F? G?',
    ],
    [
      'extension functions',
      kotlin(`fun String.fromEnv() = System.getenv(this) ?: "x"
fun Map<String, String>.required(key: String): String = get(key) ?: error("no $key")
fun Map<String, String>.number(key: String) = required(key).toInt()
fun main() { use("A".fromEnv(), System.getenv().required("B"), System.getenv().number("C")) }`),
      'A? B! C!',
    ],
    [
      'classes, objects and enums',
      kotlin(`object Env {
  operator fun get(key: String): String = System.getenv(key) ?: error(key)
}
class Section(private val prefix: String) {
  fun optional(key: String) = System.getenv(prefix + key) ?: "x"
}
enum class Key(val variable: String) {
  URL("C");
  fun read() = System.getenv(variable)!!
}
data class Config(val e: String = System.getenv("E") ?: "x") {
  val f by lazy { System.getenv("F")!! }
  val g: String get() = System.getenv("G")!!
  init { use(System.getenv("H")) }
}
class Variable(name: String, val otherwise: String = "x") { val value = System.getenv(name) ?: otherwise }
fun main() { use(Env["A"], Section("DB_").optional("B"), Key.URL.read(), Variable("I", "y").value) }`),
      'C! E? F! G! H! A! DB_B? I?',
    ],
    [
      'a type that refuses null',
      kotlin(`data class Config(val url: String, val hook: String?)
fun keep(key: String) {}
fun optional(name: String): String? = System.getenv(name)?.trim()
fun main() {
  Config(System.getenv("A"), hook = System.getenv("B"))
  keep(System.getenv("C"))
  use(optional("D")!!, optional("E"), System.getenv("F").toString())
  client?.send(System.getenv("G")!!)
}`),
      'A! B? C! D! E? F? G?',
    ],
    [
      'a lambda after a default that is left out',
      kotlin(`fun <T> typed(name: String, default: T? = null, parse: (String) -> T): T =
  System.getenv(name)?.let(parse) ?: default ?: error(name)
fun main() { use(typed("A") { it.toInt() }, typed("B", 3) { it.toInt() }) }`),
      'A! B?',
    ],
    [
      'delegates that take the name of their property',
      kotlin(`class FromEnv {
  operator fun getValue(self: Any?, property: KProperty<*>): String = System.getenv(property.name) ?: error("unset")
}
fun optional() = ReadOnlyProperty<Any?, String?> { _, property -> System.getenv(property.name) ?: "x" }
object Config {
  val A by FromEnv()
  val B by optional()
  val C: String by System.getenv()
}`),
      'A! B? C!',
    ],
    [
      'an enum whose constants are the names',
      kotlin(`enum class Named {
  A, B;
  val value: String
    get() = System.getenv(name)!!
}
fun main() { use(Named.A.value, System.getenv(Named.B.name)) }`),
      'A! B! *',
    ],
    [
      'a parameter that stands for the environment',
      kotlin(`fun load(env: Map<String, String> = System.getenv()) = Config(env["A"] ?: "x", env.getValue("B"))
fun other(getenv: (String) -> String? = System::getenv) = with(System.getenv()) { this["C"] ?: "x" }`),
      'A? B! C?',
    ],
  ]);

  test('a conversion is a constraint', async () => {
    const { reads } = await factsOf(inMain('use(System.getenv("A").toInt(), System.getenv("B")?.toIntOrNull() ?: 8)'));
    expect(reads.A.constraint).toMatchObject({ type: 'integer' });
    expect(reads.B).toMatchObject({ fallback: '8' });
    expect(reads.B.constraint).toBeUndefined();
  });
});

describe('across files', () => {
  const helpers = {
    'lib/Env.kt': `package shop.config
fun knob(name: String) = System.getenv(name) ?: error(name)
fun String.orEnv(name: String) = System.getenv(name) ?: this
const val KEY = "FROM_CONSTANT"
object Settings {
  fun get(name: String) = knob(name)
}
class Vault {
  companion object {
    fun secret(name: String) = knob(name)
  }
}`,
    'lib/Old.java':
      'package shop.old; public class Old { public static String get(String n) { return System.getenv(n); } }',
  };
  // A helper that nothing calls is a dynamic read.
  follows([
    [
      'in one package',
      written({ ...helpers, 'A.kt': 'package shop.config\nval a = knob("A") + knob(KEY)' }),
      'A! FROM_CONSTANT! *',
    ],
    [
      'by import',
      written({
        ...helpers,
        'A.kt': `import shop.config.knob as need
import shop.config.orEnv
import shop.config.Vault.Companion.secret
val a = listOf(need("A"), "x".orEnv("B"), secret("C"))`,
      }),
      'A! B? C! *',
    ],
    [
      'by one of several wildcards',
      written({
        ...helpers,
        'A.kt': 'import other.*\nimport shop.config.*\nval a = listOf(knob("A"), Settings.get("B"))',
      }),
      'A! B! *',
    ],
    ['not a namesake in another package', written({ ...helpers, 'A.kt': 'package other\nval a = knob("A")' }), '*'],
    ['Kotlin calls Java', written({ ...helpers, 'A.kt': 'import shop.old.Old\nval a = Old.get("A")' }), 'A! *'],
    [
      'Java calls Kotlin',
      written({
        ...helpers,
        'A.java': `import shop.config.EnvKt; import shop.config.Settings; import shop.config.Vault;
class A { void run() { use(EnvKt.knob("A"), Settings.INSTANCE.get("B"), Vault.Companion.secret("C")); } }`,
      }),
      'A! B! C! *',
    ],
  ]);
});

describe('Spring', () => {
  const spring = (code) => kotlin(`import org.springframework.core.env.Environment\n${code}`);
  follows([
    [
      'annotations',
      spring(`@Service
class A(@param:Value("\\#{A}") val a: String, @Value($$"#{B:x}") b: String) {
  @field:Value("jdbc://\\#{C}:\\#{D:1}") lateinit var c: String
  @Value("""#{'$'}{E}""") lateinit var e: String
  @Bean fun bean(@Value("\\#{F}") f: String, @Value("\\#{G:1}") g: Int = 2) = Bean(f, g)
  @KafkaListener(topics = ["\\#{H}"]) fun listen() {}
}`),
      'A! B? C! D? E! F! G? H!',
    ],
    [
      'Environment',
      spring(`class A(private val env: Environment) {
  fun a() = use(env.getRequiredProperty("A"), env.getProperty("B", Int::class.java), env["C"] ?: "x")
}`),
      'A! B! C?',
    ],
    [
      'the environment of a context',
      inMain(`use(context.environment.getRequiredProperty("A"), Holder.get()!!.environment.resolvePlaceholders("\\#{B}"))
use(properties.getProperty("NOT_SPRING"))`),
      'A! B?',
    ],
  ]);

  test('a name after an escaped dollar has its own range, and its field a type', async () => {
    const { reads } = await factsOf(spring('class A(@Value("\\#{PORT}") val port: Int)'));
    expect(reads.PORT.range).toEqual({ start: { line: 1, character: 19 }, end: { line: 1, character: 23 } });
    expect(reads.PORT.constraint).toMatchObject({ type: 'integer' });
    expect(reads.PORT.spelling).toBeUndefined();
  });

  test('an annotation that the grammar takes for an expression’s belongs to its class', async () => {
    const code =
      'fun interface I { fun f() }\n@Component\n@ConfigurationProperties("shop")\nclass Shop(val url: String)\n\nfun f() {}';
    expect((await factsOf(spring(code))).implicitUses).toEqual(['shop.url']);
  });

  test('a data class is bound to its prefix', async () => {
    const code = '@ConfigurationProperties(prefix = "shop")\ndata class Shop(val url: String, val tries: Int = 3)';
    expect((await factsOf(spring(code))).implicitUses).toEqual(['shop.url', 'shop.tries']);
  });
});

describe('dotenv-kotlin', () => {
  const files = written({
    'Env.kt': `import io.github.cdimascio.dotenv.Dotenv
import io.github.cdimascio.dotenv.dotenv
val dotenv = dotenv {
  directory = "./config"
  ignoreIfMissing = true
}
fun Dotenv.need(key: String): String = this[key] ?: error(key)`,
    'A.kt': 'fun main() { use(dotenv["A"], dotenv["B", "x"], dotenv.get("C", "x"), dotenv.need("D")) }',
  });
  follows([['reads', files, 'A! B? C? D!']]);
  test('loads', async () => expect((await factsOf(files)).loads).toEqual(['dotenv-java config/.env']));
});

describe('Ktor', () => {
  const conf = resource(
    'application.conf',
    `ktor {
  deployment {
    port = 8080
    port = #{?PORT} # #{COMMENT}
  }
}
db.url: "jdbc://"#{HOST}"/#{QUOTED}" // #{COMMENT}
db { user = #{REPLACED}, user = "x" }
db.password =
  #{PASSWORD}
db.password = #{?OVERRIDE}
OWN = 1
list = [ #{ITEM}, { a = #{?INNER} }, #{OWN}, #{db.url} ]`,
  );
  follows([
    ['application.conf', conf, 'PORT? HOST! REPLACED? PASSWORD! OVERRIDE? ITEM! INNER?'],
    [
      'a profile’s file',
      { ...resource('application-dev.conf', 'a = #{A}'), ...resource('prod.conf', 'b = #{B}') },
      'A? B^',
    ],
    ['another tool’s file', written({ 'nginx/application.conf': 'listen #{PORT};' }), ''],
    [
      'application.yaml',
      resource(
        'application.yaml',
        `ktor:
  deployment:
    port: "$PORT:8080"
db:
  a: $A
  b: #{B}
  c: "#{C:jdbc:h2:mem}"
  d: $?D
  e: "jdbc://#{INSIDE}"
  f: $db.a`,
      ),
      'PORT? A! B! C? D?',
    ],
  ]);
  test('the earlier value is the fallback, and a later variable overrides', async () => {
    const { reads } = await factsOf(conf);
    expect(reads.PORT).toMatchObject({ fallback: '8080', property: 'ktor.deployment.port' });
    expect(reads.PASSWORD.unlessSet).toEqual(['OVERRIDE']);
  });
});

describe('Gradle', () => {
  follows([
    [
      'a Kotlin script needs only what it fails without',
      written({
        'build.gradle.kts': `version = System.getenv("A")
signing { useInMemoryPgpKeys(System.getenv("B"), providers.environmentVariable("C").orNull) }
val d = providers.environmentVariable("D").get()
val e = providers.environmentVariable("E").getOrElse("x")
val f = System.getenv("F") ?: throw GradleException("no F")`,
      }),
      'A? B? C? D! E? F!',
    ],
    [
      'a helper in buildSrc',
      written({
        'buildSrc/src/main/kotlin/Env.kt': 'fun need(n: String) = System.getenv(n)!!',
        'build.gradle.kts': 'val a = need("A")',
      }),
      'A!',
    ],
    [
      'a Groovy script',
      written({
        'build.gradle': `a = System.getenv('A')\nb = System.env.B // System.getenv("COMMENT")\nc = System.getenv()["C"]`,
      }),
      'A? B? C?',
    ],
  ]);
});
