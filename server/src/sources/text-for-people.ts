// A name in a page's text, a message or a translation is shown to someone, and not used.

const TRANSLATIONS =
  /(^|\/)(locales?|translations?|i18n|l10n|langs?|messages)\/(.*\.(json5?|ya?ml|toml|properties|xml)|(.*\/)?[a-z]{2}([-_][A-Za-z]{2,4})?(\/[^/]+)?\.\w+)$|\.(ftl|xlf|xliff|arb|strings|resx)$/;
const FORMS = /(^|\/)\.github\/(ISSUE|DISCUSSION)_TEMPLATE\//;
const MARKUP = /\.([jt]sx|vue|svelte|astro|html?|erb|ejs|hbs|twig|heex|templ)$/;

/** What comes before a name that is filled in: `$X`, `${X}`, `{{ X }}`, `%X%`, `env.X`. */
const FILLED_IN = /([$%@.:#]|[{[]\s{0,3}|\$\()$/;
/** Words of a sentence that a command line or a query would not have beside a name. */
const SENTENCE_WORD =
  /(?<![\w$.-])(is|are|was|must|should|please|your|the|missing|required|requires|invalid|not set|not found|variables?|env vars?)(?![\w=-])/i;
const LOOK_AROUND = 400;

export function isFileForPeople(file: string): boolean {
  return TRANSLATIONS.test(file) || FORMS.test(file);
}

/** Whether the name between these offsets is a part of an element's text or of a sentence. In doubt, it is not. */
export function isTextForPeople(file: string, text: string, start: number, end: number): boolean {
  const [before, after] = [text.slice(Math.max(0, start - LOOK_AROUND), start), text.slice(end, end + LOOK_AROUND)];
  if (FILLED_IN.test(before)) return false;
  return isInSentence(before, after) || (MARKUP.test(file) && isElementText(before, after) && !isInScript(text, start));
}

function isElementText(before: string, after: string): boolean {
  const followsTag =
    /((?<![\w)\]])<[A-Za-z][^<>]*[^=<>]|(?<![\w)\]])<[A-Za-z]|<\/[\w.]+)>(\{['"] ['"]\})?[^<>{};]*$/.test(before);
  return followsTag && !/["'`]$/.test(before) && /^[^<>{}]*(<[/A-Za-z]|\{)/.test(after);
}

function isInScript(text: string, at: number): boolean {
  return text.lastIndexOf('<script', at) > text.lastIndexOf('</script', at);
}

/** Inside a string on one line, among the words of a sentence. */
function isInSentence(before: string, after: string): boolean {
  const [ahead, behind] = [before.slice(before.lastIndexOf('\n') + 1), /^.*/.exec(after)![0]];
  for (const { 0: string, index } of `${ahead}\0${behind}`.matchAll(/(["'`])(\\.|(?!\1)[^\\])*\1/g)) {
    if (index > ahead.length) break;
    if (string.includes('\0')) return SENTENCE_WORD.test(string) && !/[$#]?\{[^}]*\0|\$\([^)]*\0/.test(string);
  }
  return false;
}
