import { scriptCommandsOf } from '../package-scripts.ts';
import type { Word } from '../shell-words.ts';
import { emptyDeploymentFacts, type DeploymentFacts } from './deployment-facts.ts';
import { assignmentIn, type SourceText } from './source-text.ts';

/** Commands whose next arguments are assignments; `set` is that of Windows, and `-v` is dotenv-cli's. */
const SETTER = /^(cross-env|cross-env-shell|env|export|set|SET|-v|--env|--)$/;

export function packageScriptFacts(source: SourceText): DeploymentFacts {
  const assigns = (text: string): boolean => /\w=/.test(text);
  const commands = assigns(source.text) ? scriptCommandsOf(source.text, assigns) : [];
  const definitions = commands
    .flatMap(assignmentWords)
    .flatMap((word) => assignmentIn(source, 'package-script', word) ?? []);
  return { ...emptyDeploymentFacts(), definitions };
}

function assignmentWords(words: Word[]): Word[] {
  let assigns = true;
  return words.filter(({ text }, at) => {
    if (assigns && /^[A-Za-z_]\w*=/.test(text)) return true;
    assigns =
      SETTER.test(text) && (!text.startsWith('-') || words.slice(0, at).some((word) => /^dotenvx?$/.test(word.text)));
    return false;
  });
}
