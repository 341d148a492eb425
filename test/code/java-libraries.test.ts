import { describe, expect, test } from 'vitest';
import { factsOf, follows } from '../support/libraries.ts';

/** `#{` stands for `${`. */
const resource = (name, text) => ({ [`src/main/resources/${name}`]: text.replaceAll('#{', '${') });
const java = (imports, code) => ({
  'A.java': imports.map((path) => `import ${path};\n`).join('') + code.replaceAll('#{', '${'),
});

describe('settings files', () => {
  follows([
    [
      'YAML',
      resource(
        'application.yml',
        `a: #{A} # #{COMMENT}
version: @project.version@
b: "jdbc://#{B:x}:#{C:#{D}}/#{app.name}"
list:
  - #{E}
logging.pattern.console: "#{PID}"
---
spring.config.activate.on-profile: prod
f: #{F}
---
spring: { config: { activate: { on-profile: dev } } }
g: #{G}`,
      ),
      'A! B? C? D? E! F^ G?',
    ],
    [
      'properties, with CRLF',
      resource(
        'application.properties',
        '# a=#{COMMENT}\r\na = #{A}\r\nb: x,\\\r\n  #{B}\r\nc=\\#{ESCAPED}\r\n%prod.d=#{D}\r\n%dev.e=#{E}\r\nf=#{F:{x}}',
      ),
      'A! B! D^ E? F?',
    ],
    ['a profile’s file', resource('application-local.properties', 'a=#{A}'), 'A?'],
    ['another tool’s file', { 'deploy/application.yaml': 'a: ${A}' }, ''],
  ]);

  test('a variable may override any key', async () => {
    const { implicitUses, reads } = await factsOf(
      resource('application.yml', 'app:\n  max-size: #{SIZE:5}\n  hosts: [a]'),
    );
    expect(implicitUses).toEqual(['app.max-size', 'app.hosts*']);
    expect(reads.SIZE).toMatchObject({ fallback: '5', range: { start: { line: 1, character: 14 } } });
  });
});

describe('Spring', () => {
  const spring = (code) =>
    java(['org.springframework.beans.factory.annotation.*', 'org.springframework.core.env.Environment'], code);
  follows([
    [
      'annotations',
      spring(`class A {
  static final String KEY = "B";
  @Value("#{A}") String a;
  A(@Value("#{" + KEY + ":x}") String b, @Value("#{app.name}") String name) {}
  @Scheduled(cron = "#{C}") void c() {}
  @Select("select * from #{TABLE}") void other() {}
  @Bean @Profile("cloud") Object d(@Value("#{D}") String d) {}
  record R(@Value("#{E}") int e) {}
}`),
      'B? A! C! D? E!',
    ],
    [
      'the Environment',
      spring(`class A {
  private final Environment env;
  String get(String key) { return env.getProperty(key, "x"); }
  void f() { use(env.getRequiredProperty("A"), env.getProperty("B", Integer.class), env.getProperty("C", Integer.class, 1), get("D"), get("app.name")); }
}`),
      'A! B! C? D?',
    ],
  ]);

  test('a bound class claims its properties', async () => {
    const { implicitUses } = await factsOf(
      java(
        ['org.springframework.boot.context.properties.ConfigurationProperties'],
        `@ConfigurationProperties(prefix = "app") class A { int maxSize; Mail mail; void setMaxSize(int size) {} }
class B { @Bean @ConfigurationProperties("pool") Pool pool() {} }`,
      ),
    );
    expect(implicitUses).toEqual(['app.maxsize', 'app.mail*', 'pool*']);
  });
});

test('Quarkus', async () => {
  const { reads, implicitUses } = await factsOf(
    java(
      ['org.eclipse.microprofile.config.ConfigProvider', 'io.smallrye.config.ConfigMapping'],
      `class A {
  @ConfigProperty(name = "A") String a;
  @ConfigProperty(name = "B") Optional<String> b;
  @ConfigProperty(name = "C", defaultValue = "x") String c;
  @ConfigProperty(name = "greeting.text") String d;
  void f() { ConfigProvider.getConfig().getOptionalValue("E", String.class); }
}
@ConfigMapping(prefix = "server") interface Server { String host(); }`,
    ),
  );
  expect(Object.values(reads).map(({ name, requirement }) => `${name} ${requirement}`)).toEqual([
    'A required',
    'B optional',
    'C optional',
    'E optional',
  ]);
  expect(implicitUses).toEqual(['greeting.text', 'server.host*']);
});

test('dotenv-java', async () => {
  const { reads, loads } = await factsOf(
    java(
      ['io.github.cdimascio.dotenv.Dotenv'],
      `class A { void f() { Dotenv d = Dotenv.configure().directory("conf").ignoreIfMissing().load(); d.get("A", "x"); }
  void g(Dotenv given) { use(given.get("B")); } }`,
    ),
  );
  expect([reads.A.requirement, reads.B.requirement]).toEqual(['optional', 'required']);
  expect(loads).toEqual(['dotenv-java conf/.env']);
});
