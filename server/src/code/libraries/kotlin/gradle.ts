// Gradle's build scripts: https://docs.gradle.org/current/userguide/build_environment.html
import { emptyCodeFacts, type CodeFacts } from '../../../facts/code-facts.ts';
import { commentsIn } from '../../../sources/comments.ts';
import { placeOf, sourceTextOf } from '../../../sources/deployment/source-text.ts';
import { callMethod } from '../../interpreter/calls.ts';
import { define } from '../../interpreter/effects.ts';
import { orElse, readByCall } from '../../interpreter/environment-methods.ts';
import type { Frame } from '../../interpreter/frame.ts';
import { insist } from '../../interpreter/guards.ts';
import type { ReadOptions } from '../../interpreter/readings.ts';
import { UNKNOWN, type Arguments, type Value, type VariableValue } from '../../interpreter/value.ts';
import { calleeOf, nameAt, over } from '../../languages/kotlin/terms.ts';
import { termsAround, walk, type Term } from '../../syntax/term.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import type { Library } from '../library.ts';

/** Gradle's properties take null for "not set", so a build needs only what it fails without. */
const LENIENT: ReadOptions = { requirement: 'optional' };

export const gradle: Library = {
  modules: ['System.getenv', 'providers.environmentVariable', 'project.providers.environmentVariable', 'environment'],
  triggers: [['environmentVariable'], ['environment("']],
  settingsFiles: { matches: (file) => file.endsWith('.gradle'), factsOf: groovyFactsOf },
  call(call, frame) {
    if (call.path === 'environment') return setByTask(call, frame);
    if (call.method === 'environmentVariable')
      return providerOf(readByCall(call, frame, { ...LENIENT, via: 'gradle' }));
    if (call.method !== 'getenv') return undefined;
    return call.args.length > 0 ? readByCall(call, frame, LENIENT) : { kind: 'environment', options: LENIENT };
  },
};

/** `environment("NAME", value)`, for the program that a task starts. What a test task sets is not for the application. */
function setByTask({ args: [name, value], span: { parsed, start } }: Arguments, frame: Frame): Value {
  const heads = termsAround(start, parsed.statements).flatMap(({ kind, start: from }) =>
    kind === 'call' ? parsed.text.slice(from, start).split('{', 1) : [],
  );
  if (value && !heads.some((head) => /test/i.test(head))) define(frame, name, value);
  return UNKNOWN;
}

/** https://docs.gradle.org/current/javadoc/org/gradle/api/provider/Provider.html */
function providerOf(value: Value): Value {
  if (value.kind !== 'variable') return UNKNOWN;
  return {
    kind: 'native',
    member: (name, span, frame) => providerMethod(value, name, { args: [], named: new Map(), span }, frame),
    call: (method, call, frame) => providerMethod(value, method, call, frame),
  };
}

function providerMethod(value: VariableValue, method: string, call: Arguments, frame: Frame): Value {
  if (method === 'get') insist(frame, value.readings);
  if (method === 'isPresent') return callMethod(value, method, call, frame);
  return /^(orElse|getOrElse)$/.test(method) ? orElse(value, call.args[0], call, frame) : value;
}

/** Their blocks run only where a build asks for that task. */
const ON_DEMAND = /^(register|registering|named|existing|withType|configureEach|doFirst|doLast|onlyIf)$/;

/** Puts a task's block under a condition that is not known. */
export function withTasksOnDemand(statements: Term[]): Term[] {
  walk(statements, (term) => {
    const block = term.kind === 'call' ? term.items?.at(-1) : undefined;
    const isOfTask = ON_DEMAND.test(calleeOf(term) ?? '') || (term.target?.target ?? term.target)?.text === 'tasks';
    if (!isOfTask || block?.kind !== 'function' || !block.body) return;
    const { body } = block;
    block.body = over(body, 'if', { condition: over(nameAt(body.start, ''), 'ignored', {}), consequence: body });
  });
  return statements;
}

const GROOVY_READ =
  /\b(?:(?:getenv|environmentVariable)\s*\(\s*|(?:getenv\(\)|System\.env)\s*(?:\[|\.get\(|\.getOrDefault\()\s*)["'](\w+)["']|\b(?:getenv\(\)|System\.env)\.([A-Z_][A-Z\d_]*)\b/dg;

/** envls has no grammar for Groovy, so it takes the names that are written out, as optional. */
function groovyFactsOf(file: string, files: WorkspaceFiles): CodeFacts {
  const source = sourceTextOf(file, files.textOf(file) ?? '');
  const facts = emptyCodeFacts();
  const matches = [...source.text.matchAll(GROOVY_READ)];
  const comments = matches.length > 0 ? [...commentsIn(file, source.text)] : [];
  for (const { indices } of matches) {
    const [start, end] = indices![1] ?? indices![2]!;
    if (comments.some(([from, to]) => from <= start && start < to)) continue;
    const name = source.text.slice(start, end);
    facts.reads.push({ ...placeOf(source, { start, end }), name, via: 'gradle', requirement: 'optional' });
  }
  return facts;
}
