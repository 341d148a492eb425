import { describe, expect, test } from 'vitest';
import { project, type Files } from '../support/project.ts';

const SETTINGS = 'src/main/resources/application.yml';
const YAML = 'shop:\n  file-store: ${STORE:disk}\n  mail:\n    enabled: "${STORE_IS_S3:false}"\n';
const NEED = 'use(System.getenv("BUCKET"));';

const java = (name: string, code: string) => ({
  [`src/main/java/shop/${name}.java`]: `package shop;\nimport org.springframework.stereotype.*;\n${code}`,
});
const bean = (members: string, annotation = '') => java('Shop', `@Component ${annotation} class Shop { ${members} }`);
const starting = (condition: string) => `@PostConstruct void start() { if (${condition}) ${NEED} }`;
const conditional = (elements: string) => bean(starting('true').replace('if (true)', ''), `@ConditionalOn${elements}`);
const properties = (declaration: string, condition: string) => ({
  ...java('ShopProperties', `@ConfigurationProperties(prefix = "shop") ${declaration}`),
  ...bean(`private final ShopProperties shop; ${starting(condition)}`),
});
const FIELD = bean(`@Value("\${shop.file-store}") String store; ${starting('"s3".equals(store)')}`);

async function missing(files: Files, env: string) {
  const { findings } = await project({ [SETTINGS]: YAML, '.env': env, ...files });
  return findings('missing').map(({ name, message }) => `${name} ${/because of (.*)$/.exec(message)?.[1]}`);
}

describe('the bucket is required only where its store is chosen', () => {
  test.each([
    ['a @Value field', FIELD],
    ['one of a variable', bean(`@Value("\${STORE:disk}") String store; ${starting('this.store.equals("s3")')}`)],
    [
      'a parameter of the constructor',
      bean(
        `String store; Shop(@Value("\${shop.fileStore}") String s) { this.store = s; } ${starting('store.equals("s3")')}`,
      ),
    ],
    [
      'a getter',
      properties(
        `class ShopProperties { private String fileStore = "disk";
          public void setFileStore(String fileStore) { this.fileStore = fileStore; }
          public String getFileStore() { return fileStore; } }`,
        '"s3".equals(shop.getFileStore())',
      ),
    ],
    ['a record', properties('record ShopProperties(String fileStore) {}', 'shop.fileStore().equals("s3")')],
    [
      "Lombok's getters, and an inner class",
      properties(
        '@Data class ShopProperties { Mail mail = new Mail(); @Data static class Mail { boolean enabled; } }',
        'shop.getMail().isEnabled()',
      ),
    ],
    [
      'an inner record',
      properties('record ShopProperties(Mail mail) { record Mail(boolean enabled) {} }', 'shop.mail().enabled()'),
    ],
    ['a conditional class', conditional('Property(prefix = "shop", name = "file-store", havingValue = "S3")')],
    ['one that wants no certain value', conditional('Property("shop.mail.enabled")')],
    ['a boolean condition', conditional('BooleanProperty("shop.mail.enabled")')],
    [
      "a conditional bean's placeholder",
      bean(
        '@Bean @ConditionalOnProperty(name = "shop.file-store", havingValue = "s3") S3 s3(@Value("${BUCKET}") String b) {}',
      ),
    ],
    [
      'Kotlin',
      {
        'src/main/kotlin/shop/Shop.kt': `package shop
import org.springframework.stereotype.*
@ConfigurationProperties("shop")
data class ShopProperties(val fileStore: String = "disk")
@Component
class Shop(private val shop: ShopProperties, @Value("\\\${shop.mail.enabled}") private val mails: Boolean) {
  @PostConstruct fun start() { if (mails && shop.fileStore == "s3") use(System.getenv("BUCKET")) }
}`,
      },
    ],
  ])('%s', async (_, files) => {
    expect(await missing(files, '')).toEqual([]);
    expect(await missing(files, 'STORE=disk\nSTORE_IS_S3=false')).toEqual([]);
    expect(await missing(files, 'STORE=s3\nSTORE_IS_S3=true')).toEqual([expect.stringMatching(/^BUCKET STORE/)]);
  });
});

test.each<[string, Files, string, string[]]>([
  ["a placeholder's default turns it on", { [SETTINGS]: 'shop.file-store: ${STORE:s3}' }, '', ['BUCKET STORE']],
  ["so does the property's own variable", { [SETTINGS]: '' }, 'SHOP_FILE_STORE=s3', ['BUCKET SHOP_FILESTORE']],
  ['which also overrides the placeholder', {}, 'STORE=s3\nSHOP_FILESTORE=disk', []],
  ['a literal turns nothing on', { [SETTINGS]: 'shop.file-store: s3' }, '', []],
  ['a profile may replace the placeholder', { [SETTINGS.replace('.', '-dev.')]: 'shop.fileStore: a' }, 'STORE=s3', []],
  [
    "a test's settings do not",
    { [SETTINGS.replace('main', 'test')]: 'shop.fileStore: a' },
    'STORE=s3',
    ['BUCKET STORE'],
  ],
  [
    'the code may replace the value',
    bean(`@Value("\${STORE}") String store; void fix() { store = "disk"; } ${starting('"s3".equals(store)')}`),
    'STORE=s3',
    [],
  ],
  [
    'a local is no field',
    bean(`@Value("\${STORE}") String store; void start(String store) { if ("s3".equals(store)) ${NEED} }`),
    'STORE=s3',
    [],
  ],
  [
    'nor is a method',
    bean(`@Value("\${ON}") boolean on; boolean on() { return other(); } ${starting('on() || this.on()')}`),
    'ON=true',
    [],
  ],
  ['another condition is unknown', conditional('Property("shop.file-store") @Profile("cloud")'), 'STORE=s3', []],
  ["a condition's own variable is optional", conditional('Property("MAILS")'), '', []],
])('%s', async (_, files, env, expected) => {
  expect(await missing({ ...FIELD, ...files }, env)).toEqual(expected);
});

test('a switch follows an edit of the settings file', async () => {
  const { check, write } = await project({ [SETTINGS]: YAML, '.env': 'STORE=s3', ...FIELD });
  expect(check('missing')).toHaveLength(1);
  await write({ [SETTINGS]: YAML.replace('${STORE:', '${OTHER:') });
  expect(check('missing')).toEqual([]);
});
