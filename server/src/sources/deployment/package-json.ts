import type { Definition } from '../../facts/definition.ts';
import { roleOfTask } from '../../knowledge/file-roles.ts';
import { comparePlaces } from '../../text/position.ts';
import { scriptCommandsOf } from '../package-scripts.ts';
import type { Word } from '../shell-words.ts';
import { emptyDeploymentFacts, type DeploymentFacts } from './deployment-facts.ts';
import { assignmentIn, type SourceText } from './source-text.ts';

/** Commands whose next arguments are assignments; `set` is that of Windows, and `-v` is dotenv-cli's. */
const SETTER = /^(cross-env|cross-env-shell|env|export|set|SET|-v|--env|--)$/;

export function packageScriptFacts(source: SourceText): DeploymentFacts {
  const assigns = (text: string): boolean => /\w=/.test(text);
  const definitionsIn = (isForTests: boolean): Definition[] =>
    scriptCommandsOf(source.text, (script, name) => assigns(script) && (roleOfTask(name) === 'test') === isForTests)
      .flatMap(assignmentWords)
      .flatMap((word) => assignmentIn(source, 'package-script', word) ?? [])
      .map((definition) => (isForTests ? { ...definition, isForTests } : definition));
  const definitions = assigns(source.text) ? [false, true].flatMap(definitionsIn).sort(comparePlaces) : [];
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
