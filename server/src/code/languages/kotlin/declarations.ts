// Kotlin's functions, properties and classes, in the shapes that Java's have.
import { walk, type Term } from '../../syntax/term.ts';
import { calleeOf, isLambda, methodOf, nameAt, orElse, over, typeOf } from './terms.ts';

/** An extension function takes its receiver as a last parameter of this name, and a lambda may too. */
export const RECEIVER = 'this';

export const parameterAt = (offset: number, name: string, type?: Term): Term =>
  over({ start: offset, end: offset }, 'parameter', { name: nameAt(offset, name), type });

export function rewriteFunction(term: Term, text: string): Term {
  const { setup, target, ...rest } = term;
  if (isLambda(term, text)) {
    const body = term.body && over(term.body, 'same', { value: term.body });
    return over(term, 'function', { ...rest, items: term.items ?? [parameterAt(term.start, 'it')], body });
  }
  const [list] = setup ?? [];
  const items = parametersIn(list?.items ?? [], text);
  if (list && target) items.push(parameterAt(list.end - 1, RECEIVER, typeOf(target, text)));
  return over(term, 'function', { ...rest, items: items.length > 0 ? items : undefined });
}

function parametersIn(parts: Term[], text: string): Term[] {
  const parameters: Term[] = [];
  let modifiers: Term | undefined;
  for (const part of parts) {
    const last = parameters.at(-1);
    if (last && /^\s*=/.test(text.slice(last.end, part.start))) Object.assign(last, { value: part, end: part.end });
    else if (part.kind !== 'parameter') modifiers = part;
    else {
      const annotations = modifiers?.kind === 'annotation' ? [modifiers] : modifiers?.inner;
      const isVararg = modifiers && /\bvararg$/.test(text.slice(modifiers.start, modifiers.end));
      const name = isVararg ? over(part.name!, 'spread', { value: part.name }) : part.name;
      parameters.push(over(part, 'parameter', { name, type: part.type, annotations }));
      modifiers = undefined;
    }
  }
  return parameters;
}

function asGetter(property: Term, body: Term | undefined): Term {
  const { name, annotations, start } = property;
  return over(property, 'function', { name, annotations, operator: nameAt(start, 'get'), body });
}

/** The calls whose result Kotlin takes from Java, and so checks for null only where a type is declared. */
const READS = /^(getenv|get|getProperty)$/;

export function rewriteProperty(term: Term, text: string): Term {
  const { name, type, value } = term;
  const lambda = value && calleeOf(value) === 'lazy' ? value.items?.at(-1) : undefined;
  // A lazy property is worked out where it is used, as a getter is.
  if (name && isLambda(lambda, text)) return asGetter(term, lambda.body);
  if (name && value && /\bby\s+$/.test(text.slice(name.end, value.start)))
    return { ...term, value: methodOf(value, value, 'by', [over(name, 'ignored', {})]) };
  if (!type || !value || !READS.test(calleeOf(value) ?? '')) return term;
  if (text[type.end] === '?') return { ...term, value: orElse(value, value, nameAt(value.end, 'null')) };
  return type.text === 'String' ? { ...term, value: over(value, 'unwrap', { value }) } : term;
}

const isGetter = (term: Term | undefined): term is Term =>
  term?.kind === 'function' && term.operator !== undefined && !term.name;

/** A getter lies in its property where it stands on the same line, and else after it. */
export function withGettersNamed(statements: Term[]): Term[] {
  const named: Term[] = [];
  for (const statement of statements) {
    const isOfLast = isGetter(statement) && named.at(-1)?.kind === 'declare' && !named.at(-1)!.value;
    const property = isOfLast ? named.pop()! : statement;
    const getter = isOfLast ? statement : property.kind === 'declare' && property.inner?.find(isGetter);
    named.push(getter && !property.value ? asGetter({ ...property, end: statement.end }, getter.body) : statement);
  }
  return named;
}

/** The grammar may take `@Name("x")` above a class for an annotation of the expression `("x")`. */
export function withAnnotationsJoined(statements: Term[]): Term[] {
  const joined: Term[] = [];
  let loose: Term[] = [];
  for (const statement of statements) {
    const { kind, start, end, value } = statement;
    const last = loose.at(-1);
    if (kind === 'annotation') loose.push(statement);
    else if (last?.end === start && kind === 'same' && value) Object.assign(last, { items: [value], end });
    else {
      if (last && ['class', 'function', 'declare'].includes(kind))
        joined.push({ ...statement, annotations: [...loose, ...(statement.annotations ?? [])] });
      else joined.push(...loose, statement);
      loose = [];
    }
  }
  return [...joined, ...loose];
}

const MAY_READ = /env|^get$|Property$/i;

/** Whether one of the names goes into a call that may read a variable. */
function readsBy(names: string[], term: Term): boolean {
  let isFound = false;
  walk([term], (call) => {
    const [key] = MAY_READ.test(calleeOf(call) ?? '') ? (call.items ?? []) : [];
    if (key) walk([key], ({ kind, text }) => void (isFound ||= kind === 'name' && names.includes(text!)));
    return !isFound;
  });
  return isFound;
}

/**
 * The parameters of a primary constructor are fields, which a call fills as it does a record's. A class that is given
 * a variable's name gets a real constructor, so that it is a helper. A property that needs the name waits for that.
 */
function withConstructor({ name, inner: members = [], end }: Term, text: string): Term[] {
  const opening = name && /^\s*(<[^(){}]*>)?[\w\s@]*\(/.exec(text.slice(name.end, end));
  const isParameter = ({ kind, type, end: its }: Term): boolean =>
    kind === 'declare' && type !== undefined && /^\s*[,)]/.test(text.slice(its, its + 200));
  const fields = opening ? members.filter(isParameter) : [];
  const names = fields.flatMap((field) => (field.type!.text === 'String' ? field.name!.text! : []));
  if (names.length === 0 || !members.some((member) => readsBy(names, member))) return members;
  const at = nameAt(end, '');
  const assignments = fields.map((field) => {
    const right = nameAt(end, field.name!.text!);
    return over(at, 'assign', { left: over(at, 'member', { target: nameAt(end, 'this'), name: right }), right });
  });
  const items = fields.map((field) => parameterAt(end, field.name!.text!));
  const body = over(at, 'block', { inner: assignments });
  return [
    ...members.map((member) =>
      member.kind === 'declare' && member.value && readsBy(names, member) ? asGetter(member, member.value) : member,
    ),
    over(at, 'function', { name: nameAt(end, name!.text!), items, body }),
  ];
}

/** A companion's members become the class's own, as Java's static ones are. Java reaches both through a field. */
export function rewriteClass(term: Term, text: string): Term {
  const members = withConstructor(term, text);
  const inner = members.flatMap((member) => (member.kind === 'extension' ? (member.inner ?? []) : member));
  const isObject = term.name && /\bobject\s+$/.test(text.slice(term.start, term.name.start));
  const field = isObject ? 'INSTANCE' : members.some(({ kind }) => kind === 'extension') && 'Companion';
  if (field) {
    const [name, value] = [nameAt(term.end, field), nameAt(term.end, 'this')];
    inner.push(over(name, 'declare', { name, value }));
  }
  const bases = term.bases?.map((base) => (base.kind === 'call' ? base : typeOf(base, text)));
  return over(term, 'class', { ...term, bases, inner });
}

/** What a map, a `Dotenv` or Spring's `Environment` is asked for a name with. */
const LOOK_UPS = ['get', 'getValue', 'getOrDefault', 'getOrElse', 'containsKey', 'getProperty', 'getRequiredProperty'];

const isExtension = ({ kind, name, items }: Term): boolean =>
  kind === 'function' && name !== undefined && items?.at(-1)?.name?.text === RECEIVER;

/** In an extension function, `get(key)` is `this.get(key)`, and so is a call of another extension of that type. */
export function spellOutReceivers(statements: Term[], text: string): void {
  const extensions: Term[] = [];
  walk(statements, (term) => {
    if (isExtension(term)) extensions.push(term);
    return term.kind === 'class';
  });
  const extendedBy = ({ items }: Term): string => text.slice(items!.at(-1)!.type!.start, items!.at(-1)!.type!.end);
  for (const extension of extensions) {
    const siblings = extensions.filter((other) => extendedBy(other) === extendedBy(extension));
    const methods = new Set([...LOOK_UPS, ...siblings.map(({ name }) => name!.text)]);
    walk([extension], (term) => {
      const { kind, target, name } = term;
      if (kind === 'call' && !name && target?.kind === 'name' && methods.has(target.text))
        Object.assign(term, { name: target, target: nameAt(target.start, RECEIVER) });
    });
  }
}
