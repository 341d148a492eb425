// Classes, structs, enums and namespaces, with their instances.
import { onceEach } from '../../once-each.ts';
import { extensionMethodsOf, unwrapped, type Term } from '../syntax/term.ts';
import { callValue } from './calls.ts';
import { missingMember } from './computed-members.ts';
import { guarded, type Guard } from './conditions.ts';
import { announce, runAll } from './declarations.ts';
import { followsType, orOfType, valueOfType } from './declared-types.ts';
import { evaluate, evaluateAll } from './evaluate.ts';
import { libraryExposesEnv } from './externals.ts';
import { frameIn, spanOf, textOf, type Frame } from './frame.ts';
import {
  argumentsIn,
  bindFunction,
  bringsEnvironment,
  callFunction,
  follow,
  functionOf,
  holdsEnvironment,
  summarise,
} from './functions.ts';
import { LexicalScope } from './lexical-scope.ts';
import { memberOf } from './members.ts';
import { declarationNamed } from './outer-names.ts';
import { fieldOf, filledField, inField, takenFrom } from './settings.ts';
import { isLiteral, nameAsText, passedOn } from './text.ts';
import { noteKept } from './trace.ts';
import {
  deferred,
  forced,
  listOf,
  UNKNOWN,
  type Arguments,
  type FunctionValue,
  type ObjectValue,
  type RecordValue,
  type Span,
  type Text,
  type Value,
} from './value.ts';

const DEEPEST_BASE = 8;

/** Go's and Rust's methods stand apart from their type, and are bound in the module under this key. */
export const methodKey = (type: string, method: string): string => `${type}.${method}`;

/** Java lets a field and a method have one name. The method is then bound under this key. */
export const besideField = (method: string): string => `${method}()`;

const steps = new WeakMap<ObjectValue, { frame: Frame; all: (() => void)[] }>();

function objectOf(term: Term, module: ObjectValue['module'], outer: LexicalScope, guard?: Guard): ObjectValue {
  const { implicitMembers, initialisersNeedThis, classFieldsAreOptions } = module.run.semantics;
  const object: ObjectValue = { kind: 'object', term, module, outer, members: new LexicalScope(outer) };
  const frame = { ...frameIn(module, object.members), guard };
  object.members.set('this', object);
  const fields = new Set(
    implicitMembers || module.run.semantics.fieldsShareMethodNames
      ? term.inner?.flatMap(({ kind, name }) => (kind === 'declare' ? name?.text : []))
      : [],
  );
  const all = announce(term.inner ?? [], frame, (member, own) => {
    const name = member.name?.text;
    if (member.kind === 'function' && name) {
      const method = functionOf(member, own, object);
      if (!implicitMembers) method.scope = outer;
      bindFunction(fields.has(name) ? besideField(name) : name, method, object.members);
    } else if (name && term.operator && member.kind === 'declare' && !member.type && !member.value) {
      object.members.set(
        name,
        deferred(() => enumConstant(object, member, own)),
      );
    } else if (name && initialisersNeedThis && member.kind === 'declare') {
      // A field's initial value sees `this`, but not the other members by their bare names.
      const scope = new LexicalScope(outer);
      scope.set('this', object);
      object.members.set(name, evaluate(member, { ...own, scope }));
    } else evaluate(member, own);
    // Python's and Ruby's frameworks take the settings of a class by name, and allow for None.
    if (name && member.kind === 'declare' && classFieldsAreOptions) noteKept(object.members.peek(name) ?? UNKNOWN, own);
  });
  term.inner?.forEach(({ kind, name }, at) => {
    if (kind === 'function' && name?.text && fields.has(name.text))
      object.members.announce(besideField(name.text), all[at]!);
  });
  steps.set(object, { frame, all });
  return object;
}

/** Java's `NAME("argument")` is an instance that knows its name. */
function enumConstant(type: ObjectValue, constant: Term, frame: Frame): Value {
  if (type.construct) return UNKNOWN;
  const args = (constant.setup ?? []).map((argument) => evaluate(argument, frame));
  const instance = instantiate(type, { args, named: new Map(), span: spanOf(constant, frame) }, frame);
  const name = passedOn(nameAsText(constant.name!, frame));
  if (instance.kind !== 'object') return instance;
  instance.members.set(besideField('name'), { kind: 'native', call: () => name });
  if (!instance.members.has('name')) instance.members.set('name', name);
  return instance;
}

export function evaluateClass(term: Term, frame: Frame): Value {
  const object = objectOf(term, frame.module, frame.scope, frame.guard);
  if (term.name?.text) frame.scope.set(term.name.text, object);
  for (const name of extensionMethodsOf(term)) frame.scope.set(name, object.members.own(name) ?? UNKNOWN);
  if (frame.isReported && frame.followed.length === 0) {
    evaluateAll(term.annotations, frame);
    evaluateAll(term.bases, frame);
    frame.run.classes.push(object);
  }
  return object;
}

/** Rust's `impl`. */
export function evaluateExtension(term: Term, frame: Frame): Value {
  const type = (term.name && unwrapped(term.name).text) ?? '';
  const self = deferred(() => evaluate(term.name, frameIn(frame.module, frame.scope)));
  const scope = new LexicalScope(frame.scope);
  scope.set('Self', self);
  for (const member of term.inner ?? []) {
    const own = { ...frame, scope };
    const value = member.kind === 'function' ? functionOf(member, own, self) : evaluate(member, own);
    if (member.name?.text) frame.scope.set(methodKey(type, member.name.text), value);
  }
  return UNKNOWN;
}

function constructorOf(object: ObjectValue): FunctionValue | undefined {
  const names = object.module.run.semantics.constructorNames ?? [object.term.name?.text ?? ''];
  return names.map((name) => object.members.own(name)).find((member) => member?.kind === 'function');
}

/** Looks into every member, the constructor first, since it fills the fields that the others use. */
export function survey(object: ObjectValue): void {
  if (object.surveyed) return;
  object.surveyed = true;
  const { frame, all } = steps.get(object)!;
  for (const step of all) step();
  const constructor = constructorOf(object);
  if (constructor && !object.construct) summarise(constructor);
  runAll([], frame);
  if (object.term.operator)
    for (const name of object.members.names()) object.members.set(name, forced(object.members.own(name)));
}

export function instantiate(type: ObjectValue, call: Arguments, frame: Frame): Value {
  survey(type);
  const instance = objectOf(type.term, type.module, type.outer);
  const constructor = constructorOf(instance);
  const caller = { ...frame, functions: [], returns: [] };
  instance.construct = () => {
    instance.construct = () => {};
    if (constructor) follow(overloadWith(constructor, call), call, caller);
    // Without a constructor, as in a record or a dataclass, the arguments are the fields.
    else
      fieldsOf(instance).forEach(({ name }, at) =>
        setGiven(instance, name, call.named.get(name)?.value ?? call.args[at]),
      );
  };
  const { helpers, trace, semantics } = frame.run;
  if (trace) trace.ownCalls += 1;
  if (!constructor) {
    const fields = type.term.inner?.filter(({ kind }) => kind === 'declare') ?? [];
    fillFields(type, (semantics.matchArguments?.(call, fields, type.module.parsed, frame) ?? call).named, frame);
  }
  if (constructor && (helpers.has(constructor.term) || bringsEnvironment(call, frame))) {
    instance.construct();
    for (const name of instance.members.names()) {
      const member = instance.members.own(name);
      if (member?.kind !== 'function' || member === constructor || member.term.items) continue;
      const methodCall = { ...call, args: [] };
      if (helpers.has(member.term) || argumentsIn(call).some(holdsEnvironment)) follow(member, methodCall, caller);
      // Interpret such a method even if nothing calls it: it shows how the class uses a value that it was given.
      else if (bringsEnvironment(call, frame)) follow(member, methodCall, { ...caller, guard: guarded(caller.guard) });
    }
  }
  return instance;
}

function overloadWith(constructor: FunctionValue, call: Arguments): FunctionValue {
  const fits = (constructor.term.items?.length ?? 0) === call.args.length;
  return fits || !constructor.overload ? constructor : overloadWith(constructor.overload, call);
}

function setGiven(instance: ObjectValue, name: string, value: Value | undefined): void {
  if (value) instance.members.set(name, value);
}

/** What is known of a value from its declared type alone. */
export function instanceOfType(type: Term, frame: Frame): Value {
  const plain = instanceOfNamedType(type, frame);
  const { module, scope, run } = frame;
  const text = textOf(type, frame);
  return followsType(text, run) ? orOfType(plain, () => valueOfType(text, type, { module, scope })) : plain;
}

function instanceOfNamedType(type: Term, frame: Frame): Value {
  const named = unwrapped(type);
  if (named.kind !== 'name' && named.kind !== 'member') return UNKNOWN;
  const value = evaluate(named, frame);
  if (value.kind === 'object') return isEnum(value) ? UNKNOWN : value;
  const instance = instanceOf(value, spanOf(type, frame), frame);
  if (instance.kind === 'external') return libraryExposesEnv(instance) ? instance : UNKNOWN;
  return ['deferred', 'environment', 'native'].includes(instance.kind) ? instance : UNKNOWN;
}

/** A string that is declared, or converted, to be of a type. */
export function ofType(text: Text, type: Term, { module, scope }: Pick<Frame, 'module' | 'scope'>): Text {
  const owner = type.text;
  if (!owner || !module.run.semantics.hasStringTypes || owner === 'string') return text;
  return { ...text, methodNamed: (name) => declarationNamed(methodKey(owner, name), module, scope) };
}

const isEnum = ({ term, module }: ObjectValue): boolean =>
  term.operator !== undefined || (term.bases ?? []).some((base) => textOf(base, module.frame).endsWith('Enum'));

/** A literal with a type, such as Go's `Config{Prefix: "APP_"}` or `[]string{"A"}`. */
export function withFields(type: Term, record: RecordValue, positional: Value[], frame: Frame): Value {
  const named = unwrapped(type);
  if (named.kind !== 'name' && named.kind !== 'member') return positional.length > 0 ? listOf(positional) : record;
  const build = (declared: Value): Value => {
    if (declared.kind !== 'object') return record;
    const instance = objectOf(declared.term, declared.module, declared.outer);
    instance.construct = () => {};
    if (positional.length > 0) fieldsOf(instance).forEach(({ name }, at) => setGiven(instance, name, positional[at]));
    for (const [name, { value }] of record.entries) instance.members.set(name, value);
    return instance;
  };
  const declared = evaluate(named, frame);
  fillFields(declared, record.entries, frame);
  return declared.kind === 'deferred'
    ? { ...deferred(() => build(forced(declared))), fields: record.entries }
    : build(declared);
}

function fillFields(type: Value, given: RecordValue['entries'], frame: Frame): void {
  for (const [name, { key, value }] of given) {
    const span = key.pieces.find(isLiteral)?.span;
    if (span) inField(type, name, span, value, frame);
  }
}

/** The classes whose bases are being worked out. In `class A extends A.B`, that leads back to the class. */
const deriving = new WeakSet<ObjectValue>();

export function basesOf(object: ObjectValue): Value[] {
  if (deriving.has(object)) return [];
  const frame = { ...frameIn(object.module, object.outer), isReported: false };
  deriving.add(object);
  const bases = (object.term.bases ?? []).filter((base) => base.kind !== 'entry').map((base) => evaluate(base, frame));
  deriving.delete(object);
  return bases;
}

export function objectMember(object: ObjectValue, name: string, span: Span, frame: Frame, depth = 0): Value {
  object.construct?.();
  if (object.term.operator && !object.construct) survey(object);
  const constructor = !object.construct && !object.members.has(name) ? constructorOf(object) : undefined;
  if (constructor) summarise(constructor);
  const member = object.members.own(name);
  if (member?.kind === 'function' && !object.construct) {
    const own = constructorOf(object);
    if (own) summarise(own);
  }
  const setting = frame.run.trace?.uses && settingIn(object, name, span, member, frame);
  if (setting) return setting;
  const filled = frame.run.trace && filledField(object, name, span, frame);
  if (filled) return filled;
  if (member) return isGetter(member) ? callFunction(member, { args: [], named: new Map(), span }, frame) : member;

  const type = object.term.name?.text;
  const method = type && declarationNamed(methodKey(type, name), object.module, object.outer);
  if (method) return method.kind === 'function' && object.construct ? boundTo(object, method) : method;
  const inherited = enumMethod(object, name) ?? inheritedMember(object, name, span, frame, depth);
  return (inherited.kind === 'unknown' && missingMember(object, name, span, frame)) || inherited;
}

const boundMethodsOf = onceEach<ObjectValue, Map<FunctionValue, FunctionValue>>(() => new Map());

/** The same value each time. A new one would get a new summary, and so would each method that it calls, and so on. */
function boundTo(object: ObjectValue, method: FunctionValue): FunctionValue {
  const bound = boundMethodsOf(object);
  if (!bound.has(method)) bound.set(method, { ...method, self: object, summary: undefined });
  return bound.get(method)!;
}

/** A variant of a Rust enum is a class inside it, and has its methods. */
function enumMethod(variant: ObjectValue, name: string): Value | undefined {
  const holder = variant.module.run.semantics.pathsStartAnywhere ? variant.outer.peek('this') : undefined;
  const type = holder?.kind === 'object' && holder.term.name?.text;
  const method = type ? declarationNamed(methodKey(type, name), variant.module, variant.outer) : undefined;
  return method?.kind === 'function' ? boundTo(variant, method) : undefined;
}

/** A getter may have no body, since Lombok writes it. */
function settingIn(
  object: ObjectValue,
  name: string,
  span: Span,
  member: Value | undefined,
  frame: Frame,
): Value | undefined {
  const field = frame.run.semantics.gettersOf
    ? name.replace(/^(?:get|is)(.)/, (_, first: string) => first.toLowerCase())
    : name;
  const own = takenFrom({ ...fieldOf(object, field, span), name }, member ?? UNKNOWN, frame);
  return own ?? (member || field === name ? undefined : object.members.own(field));
}

export function inheritedMember(object: ObjectValue, name: string, span: Span, frame: Frame, depth = 0): Value {
  for (const base of depth < DEEPEST_BASE ? basesOf(object) : []) {
    const inherited =
      base.kind === 'object'
        ? objectMember(base, name, span, frame, depth + 1)
        : memberOf(instanceOf(base, span, frame), name, span, frame);
    if (inherited.kind !== 'unknown') return inherited;
  }
  return UNKNOWN;
}

const instanceOf = (base: Value, span: Span, frame: Frame): Value =>
  base.kind === 'external' ? callValue(base, { args: [], named: new Map(), span, isType: true }, frame) : base;

const isGetter = (member: Value): member is FunctionValue =>
  member.kind === 'function' && member.term.operator !== undefined;

/** A field as it is declared, for libraries that fill a class or struct from the environment. */
export interface Field {
  /** '' for Go's embedded struct. */
  name: string;
  key: Text;
  typeText: string;
  type(): Value;
  /** Its initial value, if it has one. */
  value(): Value | undefined;
  /** Its decorators, attributes or tags. */
  annotations(): Value[];
  term: Term;
  frame: Frame;
}

/** The fields that the class itself declares. */
export function fieldsOf(object: ObjectValue): Field[] {
  const frame = { ...frameIn(object.module, object.members), isReported: false };
  // A field may have the name of its own type.
  const outside = { ...frame, scope: object.outer };
  return (object.term.inner ?? []).flatMap((term) => {
    if (term.kind !== 'declare') return [];
    return (term.items ?? [term.name]).map((name) => ({
      name: name?.text ?? '',
      key: nameAsText(name ?? term, frame),
      typeText: term.type ? textOf(term.type, frame) : '',
      type: () => (term.type ? forced(evaluate(term.type, outside)) : UNKNOWN),
      value: () => term.value && evaluate(term.value, frame),
      annotations: () => (term.annotations ?? []).map((annotation) => evaluate(annotation, outside)),
      term,
      frame,
    }));
  });
}
