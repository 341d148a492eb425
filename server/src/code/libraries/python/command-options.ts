// https://click.palletsprojects.com/en/stable/options/#values-from-environment-variables, and Typer, which builds on it.
// The command line may give any option instead, so no variable is required.
import { stringOf } from '../../interpreter/text.ts';
import { UNKNOWN } from '../../interpreter/value.ts';
import { declare } from '../declared.ts';
import { libraryOf, type Builtin } from '../standard.ts';

const option: Builtin = ({ path, named, span }, frame) => {
  const given = named.get('envvar')?.value;
  const names = given?.kind === 'list' ? given.items : given && given.kind !== 'nothing' ? [given] : [];
  for (const name of names) {
    declare(frame, name, span, {
      via: path.split('.')[0]!,
      requirement: 'optional',
      fallback: stringOf(named.get('default')?.value),
      description: stringOf(named.get('help')?.value),
    });
  }
  return UNKNOWN;
};

export const commandOptions = libraryOf(
  { 'click.option click.argument click.Option typer.Option typer.Argument': option },
  {},
  [['envvar']],
);
