// https://github.com/vlucas/phpdotenv, from version 2 on
import type { Constraint } from '../../../facts/constraint.ts';
import { load } from '../../interpreter/effects.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { itemsOf } from '../../interpreter/loops.ts';
import { joined } from '../../interpreter/paths.ts';
import { read, type Reading } from '../../interpreter/readings.ts';
import { literal, stringOf } from '../../interpreter/text.ts';
import { forced, listOf, UNKNOWN, type Call, type Native, type Value } from '../../interpreter/value.ts';
import { stringsOf } from '../declared.ts';
import type { Library } from '../library.ts';

const via = 'phpdotenv';
const CLASS = 'Dotenv.Dotenv';
const DELIMITED_PATTERN = /^(\W)(.*)\1([imsu]*)$/s;

const each = (value: Value, frame: Frame): Value[] => {
  const known = forced(value);
  return known.kind === 'list' ? itemsOf(known, frame).items : [value];
};

function loadFiles({ args, method, span }: Call, caller: Call, frame: Frame): void {
  // Version 4's `create` takes a repository first.
  const hasRepository = method === 'create' && args.length > 1 && args[0]!.kind !== 'text';
  const [folders = UNKNOWN, names] = args.slice(hasRepository ? 1 : 0);
  const files = !names || names.kind === 'nothing' ? [literal('.env', span)] : each(names, frame);
  const paths = each(folders, frame).flatMap((folder) => files.map((name) => joined([folder, name], span)));
  load(frame, caller.span, via, [listOf(paths)]);
}

function constraintOf(method: string, argument: Value | undefined): Constraint {
  switch (method) {
    case 'notEmpty':
      return { allowsEmpty: false };
    case 'isInteger':
      return { type: 'integer', dialect: via };
    case 'isBoolean':
      return { type: 'boolean', dialect: via };
    case 'allowedValues': {
      const choices = stringsOf(argument);
      return choices ? { choices } : {};
    }
    case 'allowedRegexValues': {
      const [, , pattern, patternFlags] = DELIMITED_PATTERN.exec(stringOf(argument) ?? '') ?? [];
      return pattern ? { pattern, patternFlags } : {};
    }
    default:
      return {};
  }
}

/** Each rule narrows what these variables may be. */
function validatorOf(readings: Reading[]): Native {
  const validator: Native = {
    kind: 'native',
    call(method, { args }) {
      const constraint = constraintOf(method, args[0]);
      for (const { options } of readings) options.constraint = { ...options.constraint, ...constraint };
      return validator;
    },
  };
  return validator;
}

export const phpdotenv: Library = {
  modules: [CLASS],
  triggers: [['Dotenv']],
  exposesEnv: ({ calls }) => calls.length > 0,
  call(call, frame) {
    const { method, args, earlier, span } = call;
    const [made] = earlier;
    if (!made) return undefined;
    if (['load', 'safeLoad', 'overload'].includes(method)) {
      if (!made.isType) loadFiles(made, call, frame);
      return { kind: 'environment', options: { via } };
    }
    if (method !== 'required' && method !== 'ifPresent') return undefined;
    // A rule under a condition binds no more than a read there does.
    const options =
      method === 'ifPresent'
        ? { via, declared: true, requirement: 'optional' as const }
        : { via, insists: true, ...(!frame.guard && { declared: true, requirement: 'required' as const }) };
    return validatorOf(each(args[0] ?? UNKNOWN, frame).flatMap((name) => read(frame, name, span, options).readings));
  },
};
