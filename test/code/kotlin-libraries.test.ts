import { expect, test } from 'vitest';
import { follows } from '../support/libraries.ts';
import { check } from '../support/project.ts';

const source = (code: string) => ({ 'src/main/kotlin/A.kt': `${code}\n` });
const KONFIG = `import com.natpryce.konfig.*
val port = Key("server.port", intType)
object db : PropertyGroup() { val url by stringType }
val mail_from by stringType`;

follows([
  [
    'Kord Extensions',
    source('import dev.kordex.core.utils.*\nval a = env("A")\nval b = envOrNull("B")?.toLong()'),
    'A! B?',
  ],
  [
    'Konfig, with a prefix',
    source(`${KONFIG}\nval config = EnvironmentVariables("APP_") overriding defaults`),
    'APP_SERVER_PORT? APP_DB_URL? APP_MAIL_FROM?',
  ],
  ['Konfig with no layer of variables', source(KONFIG), ''],
  [
    'http4k',
    source(`import org.http4k.config.EnvironmentKey
val url = EnvironmentKey.string().required("db.url")
val POOL_SIZE by EnvironmentKey.int().of().defaulted(4)`),
    'DB_URL? POOL_SIZE?',
  ],
]);

test.each([
  [
    'Hoplite',
    'DATABASE__POOL_SIZE DATABASE_POOLSIZE MAIL_FROM LABELS_A',
    source(`import com.sksamuel.hoplite.ConfigLoader
data class Db(val poolSize: Int)
data class Settings(val database: Db, val mailFrom: String, val labels: Map<String, String>)
fun main() { start(ConfigLoader().loadConfigOrThrow<Settings>("/a.yaml")) }`),
  ],
  [
    'Micronaut',
    'MAIL_HOST APP_KEY QUEUES_A_SIZE',
    source(`import io.micronaut.context.annotation.*
@ConfigurationProperties("mail") class Mail { var host: String? = null }
@EachProperty("queues") class Queue { var size: Int = 1 }
class Signer(@Value("\\\${app.key}") val key: String)`),
  ],
  [
    "Spring's DSL for beans",
    'ISSUER_PUBLICURL ISSUER_ENABLED',
    source(`import org.springframework.context.support.beans
fun all() = beans { use(env.getRequiredProperty("issuer.publicUrl"), env.getProperty<Boolean>("issuer.enabled")) }`),
  ],
  [
    'a library of the version catalog',
    'SENTRY_DSN CONFIG_FORCE_db_host',
    {
      ...source('fun main() {}'),
      'build.gradle.kts': 'dependencies { implementation(libs.reports) }\n',
      'gradle/libs.versions.toml':
        '[libraries]\nreports = { module = "io.sentry:sentry" }\n[plugins]\nserver = { id = "io.ktor.plugin" }\n',
    },
  ],
])('%s uses %s', async (_, keys, files) => {
  const env = ['DATABASE_GONE', ...keys.split(' ')].map((key) => `${key}=1\n`).join('');
  expect(await check({ ...files, '.env': env }, 'unused')).toEqual(['unused DATABASE_GONE .env:1']);
});

test('a file that application.conf includes is needed, unless that sets the key again', async () => {
  const files = {
    '.env': '',
    'src/main/resources/application.conf': 'include classpath("parts/db")\ndb.user = shop\n',
    'src/main/resources/parts/db.conf': 'db.url = ${DB_URL}\ndb.user = ${DB_USER}\n',
    'src/main/resources/other.conf': 'mail = ${MAIL}\n',
  };
  expect(await check(files, 'missing')).toEqual(['missing DB_URL src/main/resources/parts/db.conf:1']);
});

test("a section of Ktor's configuration is followed into a function", async () => {
  const files = {
    '.env': '',
    'src/main/resources/application.conf': 'db { url = ${?DB_URL}, user = ${?DB_USER} }\n',
    ...source(`import io.ktor.server.config.*
fun Application.module() { connect(environment.config.config("db")) }
fun connect(db: ApplicationConfig) { open(db.property("url").getString(), db.propertyOrNull("user")) }`),
  };
  expect(await check(files, 'missing')).toEqual([expect.stringContaining('missing DB_URL')]);
});

test('what a Gradle task sets is defined, unless it runs tests', async () => {
  const files = {
    '.env': '',
    'build.gradle.kts':
      'tasks.named<JavaExec>("run") { environment("A", "1") }\ntasks.test { environment("B", "1") }\n',
    ...source('fun main() { use(System.getenv("A"), System.getenv("B")) }'),
  };
  expect(await check(files, 'missing')).toEqual(['missing B src/main/kotlin/A.kt:1']);
});

test('what takes null needs no value', async () => {
  const code = `fun main() {
  use(System.getenv("A").contentEquals("a"), listOf(System.getenv("B")).filterNotNull(), System.getenv("C"))
  get("/version") { call.respond(mapOf("commit" to System.getenv("D"))) }
}`;
  expect(await check({ ...source(code), '.env': '' }, 'missing')).toEqual(['missing C src/main/kotlin/A.kt:2']);
});
