// https://cli.urfave.org/v3/examples/flags/value-sources/, version 2's `EnvVars`, and https://github.com/alecthomas/kong
// The command line may give any flag instead, so no variable is required.
import { evaluate } from '../../interpreter/evaluate.ts';
import { spanOf, textOf, type Frame } from '../../interpreter/frame.ts';
import { forced, UNKNOWN, type Span, type Value } from '../../interpreter/value.ts';
import { walk } from '../../syntax/term.ts';
import { declare } from '../declared.ts';
import type { Library } from '../library.ts';
import { behind } from '../naming.ts';
import { asText, filledBy, partsOf, type StructField } from './structs.ts';

function declareNames(names: Value[], span: Span, frame: Frame): void {
  for (const name of names) declare(frame, name, span, { via: 'urfave/cli', requirement: 'optional' });
}

export const urfaveCli: Library = {
  modules: ['github.com/urfave/cli'],
  triggers: [['urfave/cli', 'EnvVars']],
  call({ method, args, span }, frame) {
    if (method === 'EnvVars') declareNames(args, span, frame);
    return UNKNOWN;
  },
  file(frame) {
    walk(frame.module.parsed.statements, ({ kind, name, value }) => {
      if (kind !== 'entry' || !name || textOf(name, frame) !== 'EnvVars' || !value) return;
      const names = forced(evaluate(value, { ...frame, isReported: false }));
      if (names.kind === 'list') declareNames(names.items, spanOf(value, frame), frame);
    });
  },
};

export const kong: Library = {
  modules: ['github.com/alecthomas/kong'],
  triggers: [['alecthomas/kong']],
  call(call, frame) {
    if (['Parse', 'New', 'Must'].includes(call.method)) declareFields(filledBy(call, 0, frame) ?? [], [], frame);
    return UNKNOWN;
  },
};

function declareFields(fields: StructField[], prefixes: Value[], frame: Frame): void {
  for (const field of fields) {
    const [prefix, tag] = [field.tags.get('envprefix'), field.tags.get('env')];
    declareFields(field.fields() ?? [], prefix ? [...prefixes, asText(prefix)] : prefixes, frame);
    for (const name of tag && tag.text !== '-' ? partsOf(tag) : []) {
      declare(frame, behind(prefixes, asText(name)), field.span, {
        via: 'kong',
        requirement: 'optional',
        fallback: field.tags.get('default')?.text,
        description: field.tags.get('help')?.text ?? field.description,
      });
    }
  }
}
