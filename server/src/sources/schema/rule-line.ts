// A key's rules on one line, as env-doctor writes them: `required,number,default:5`.
import { didYouMean } from '../../text/spelling.ts';
import {
  checkedNumber,
  checkedPattern,
  emptyDeclaration,
  TYPES,
  unknown,
  type ReportFault,
  type SchemaKey,
} from './declaration.ts';

const WORDS = [...TYPES.keys(), ...'required optional secret strong deprecated min max pattern default'.split(' ')];

const wordOf = (rule: string): string => rule.split(':', 1)[0]!.trim();

export function looksLikeRuleLine(line: string): boolean {
  return line.split(',').some((rule) => WORDS.includes(wordOf(rule)) || didYouMean(wordOf(rule), WORDS) !== '');
}

export function declarationOfLine(line: string, report: ReportFault): SchemaKey {
  const declaration = emptyDeclaration();
  const { constraint } = declaration;
  for (const rule of rulesOf(line)) {
    const word = wordOf(rule);
    const argument = rule.includes(':') ? rule.slice(rule.indexOf(':') + 1).trim() : '';
    if (word === 'required') declaration.required = true;
    else if (word === 'strong') declaration.required = constraint.strong = true;
    else if (word === 'secret') constraint.secret = true;
    else if (word === 'deprecated') declaration.deprecated = true;
    else if (word === 'default') declaration.fallback = argument;
    else if (word === 'min') constraint.minLength = checkedNumber(argument, word, report);
    else if (word === 'max') constraint.maxLength = checkedNumber(argument, word, report);
    else if (word === 'pattern') constraint.pattern = checkedPattern(argument, report);
    else if (word === 'enum' && argument === '') report('lists no values after "enum"');
    else if (word === 'enum') constraint.choices = argument.split('|').map((choice) => choice.trim());
    else if (TYPES.has(word)) constraint.type = TYPES.get(word);
    else if (word !== 'optional' && word !== '') report(unknown('rule', word, WORDS));
  }
  constraint.allowsEmpty = !declaration.required;
  return declaration;
}

/** A pattern or a default may hold commas, so it runs on until a rule that has a known name. */
function rulesOf(line: string): string[] {
  const rules: string[][] = [];
  for (const part of line.split(',')) {
    const last = rules.at(-1);
    if (last && /^\s*(pattern|default)\s*:/.test(last[0]!) && !WORDS.includes(wordOf(part))) last.push(part);
    else rules.push([part]);
  }
  return rules.map((parts) => parts.join(','));
}
