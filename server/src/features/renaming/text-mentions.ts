// What a mention means in a file that envls does not follow as code: a script, a Makefile, settings, a template.
import { isFileForPeople, isTextForPeople } from '../../sources/text-for-people.ts';
import { baseName } from '../../text/path.ts';
import {
  headingsOf,
  isAssignment,
  isExpansion,
  isPartOfPath,
  isQuoted,
  isTakenFromEnvironment,
  isUnmistakable,
  OTHER,
  VARIABLE,
  type Meaning,
  type Mention,
} from './mention.ts';

/** These hold shell commands, where a variable of the script's own is renamed along with no harm. */
const SCRIPT =
  /\.(sh|bash|zsh|ksh|fish|bats|mk|make|just|bat|cmd|dockerfile|service)$|^((GNU)?makefile|justfile|(docker|container|proc|earth)file|\.envrc$|package\.json$)/i;
const SETTINGS = /\.(ya?ml|toml|json[c5]?|ini|cfg|conf|properties|tf|hcl|tpl)(\.(example|sample|template|dist|j2))?$/;
/** A heading under which names are those of variables, as `env:`, `"globalEnv": [` and `[vars]` are. */
const LISTS_VARIABLES = /env(?!elop)|vars\b|variables|secret|\bargs\b|configmap|required/i;
const NAMES_VARIABLE =
  /(\b(export|unset|readonly|ifn?def|printenv|ARG|ENV|secret put)|--build-arg|(?<![\w.])env\.)[ =]?$/;

/** Symfony's `env(NAME)` parameter, and PHPUnit's elements. */
const NAMES_VARIABLE_FOR_PHP = /\benv\((\w+:[\w:.]*)?$|<(env|server) name="$/;

const isInSingleQuotes = (before: string): boolean => before.split("'").length % 2 === 0;

export function meaningInText(mention: Mention): Meaning {
  const { file, name, text, start, before, after } = mention;
  const isScript = SCRIPT.test(baseName(file)) || text.startsWith('#!');
  // A JSON string with line breaks is a document that is kept as data.
  const isDocument = file.endsWith('.json') && !isScript && /\\n/.test(before + after);
  if (isFileForPeople(file) || isDocument) return OTHER;
  if (isExpansion(mention))
    return /\.(php|pl|pm|kts?|gradle|groovy|dart|scala)$/.test(file) && !isInSingleQuotes(before) ? OTHER : VARIABLE;
  if (isTakenFromEnvironment(mention) || NAMES_VARIABLE.test(before) || NAMES_VARIABLE_FOR_PHP.test(before))
    return VARIABLE;

  if (isScript) {
    const isSet = isAssignment(mention) || (/^\s*$/.test(before) && /^\s*[:?+!]*=/.test(after));
    if (isSet) return VARIABLE;
    return isUnmistakable(name) && !isPartOfPath(mention) ? VARIABLE : OTHER;
  }
  if (!SETTINGS.test(file)) {
    const isInString = isQuoted(mention) && !/\w=["']$/.test(before);
    if (isAssignment(mention) && /(^|["'])\s*$/.test(before)) return VARIABLE;
    return isInString && isUnmistakable(name) ? VARIABLE : OTHER;
  }
  if (isAssignment(mention)) return VARIABLE;
  if (isPartOfPath(mention) || isTextForPeople(file, text, start, start + name.length)) return OTHER;
  // A chart's templates take its values by their keys.
  if (/\.Values\b[^}]*$/.test(before)) return isUnmistakable(name) ? VARIABLE : OTHER;
  const isValue = /\b(?!name\b|key\b)\w+["']?\s*[:=]\s*["']?$/i.test(before);
  const isListed = [before, ...headingsOf(mention).slice(0, 3)].some((line) => LISTS_VARIABLES.test(line));
  if (!isUnmistakable(name)) return isListed && !isValue && /(^|[-:[{,])\s*["']?$/.test(before) ? VARIABLE : OTHER;
  return isListed || /^kind: /m.test(text) ? VARIABLE : { kind: 'key' };
}
