// Names that are known before their statement has run: a module's top level, a class's members, hoisted functions.
import { extensionMethodsOf, unwrapped, type Term } from '../syntax/term.ts';
import { namesIn } from './bindings.ts';
import { evaluate } from './evaluate.ts';
import { frameIn, type Frame } from './frame.ts';
import { summariseAll } from './functions.ts';
import { exportedNames, importedNames } from './module-statements.ts';
import { EXPORTED } from './modules.ts';
import { methodKey } from './objects.ts';

/** Adds the names that a statement binds in the scope around it. */
export function declaredBy(term: Term | undefined, frame: Frame, names: string[] = []): string[] {
  switch (term?.kind) {
    case 'declare':
      if (!term.items && term.name?.kind === 'name') names.push(term.name.text!);
      else for (const pattern of term.items ?? [term.name]) names.push(...namesIn(pattern));
      break;
    case 'function':
    case 'class': {
      const owner = term.receiver?.type && unwrapped(term.receiver.type).text;
      for (const name of namesIn(term.name)) names.push(owner ? methodKey(owner, name) : name);
      names.push(...extensionMethodsOf(term));
      break;
    }
    case 'extension':
      for (const { name } of term.inner ?? [])
        if (name?.text) names.push(methodKey((term.name && unwrapped(term.name).text) ?? '', name.text));
      break;
    case 'import':
      names.push(...importedNames(term, frame));
      break;
    case 'export':
      names.push(...exportedNames(term).map((name) => EXPORTED + name));
      declaredBy(term.value, frame, names);
      break;
    // Python's and Ruby's branches have no scope of their own. Elsewhere their blocks end this search.
    case 'if':
    case 'try':
      declaredByAll([term.consequence, term.alternative, term.body], frame, names);
      declaredByAll(term.items, frame, names);
      declaredByAll(term.inner, frame, names);
      break;
    case 'public':
    case 'same':
    case 'sequence':
    case 'embedded':
      declaredBy(term.value, frame, names);
      declaredByAll(term.inner, frame, names);
  }
  return names;
}

function declaredByAll(terms: (Term | undefined)[] | undefined, frame: Frame, names: string[]): void {
  if (terms) for (const term of terms) declaredBy(term, frame, names);
}

/**
 * Makes the statements' names known in the frame's scope, and returns a step for each statement. A statement runs
 * once: at its step, or earlier where its name is used.
 */
export function announce(
  statements: readonly Term[],
  frame: Frame,
  evaluateOne: (statement: Term, frame: Frame) => unknown = evaluate,
): (() => void)[] {
  const { scope } = frame;
  return statements.map((statement) => {
    let started = false;
    const run = (): void => {
      if (started) return;
      started = true;
      // Use the declaration's own frame: the conditions and scope of the code that uses the name do not apply.
      const own = frameIn(frame.module, scope, frame.within);
      own.followed = frame.followed;
      own.isReported = frame.isReported;
      const guard = (own.guard = frame.guard);
      own.functions = frame.functions;
      evaluateOne(statement, own);
      // `if (!enabled) process.exit(0)`, or a return at the top level, makes the rest conditional.
      if (own.guard !== guard && !own.ended) frame.guard = own.guard;
    };
    for (const name of declaredBy(statement, frame)) scope.announce(name, run);
    return run;
  });
}

/** Runs the steps, then looks into the functions that they made. */
export function runAll(steps: (() => void)[], frame: Frame): void {
  for (const step of steps) step();
  summariseAll(frame);
}
