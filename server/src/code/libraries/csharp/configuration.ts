// IConfiguration: https://learn.microsoft.com/dotnet/core/extensions/configuration
import { callMethod } from '../../interpreter/calls.ts';
import { define } from '../../interpreter/effects.ts';
import { sourceOf, type Frame } from '../../interpreter/frame.ts';
import { argumentsIn } from '../../interpreter/functions.ts';
import { derived, withFallback } from '../../interpreter/guards.ts';
import { objectMember } from '../../interpreter/objects.ts';
import { literal } from '../../interpreter/text.ts';
import {
  forced,
  UNKNOWN,
  type Arguments,
  type FunctionValue,
  type Native,
  type Span,
  type Value,
} from '../../interpreter/value.ts';
import type { Library } from '../library.ts';
import { settingsFiles } from './settings-files.ts';
import { filesDeclaring, mayExtendWith } from './declarations.ts';
import { useKeysAt, constraintOf, isScalar, nameAt, readKey } from './keys.ts';
import { bindType } from './options.ts';

interface Section {
  path: readonly Value[];
  /** The code has taken something from it by name. */
  isLookedInto?: boolean;
}

const sections = new WeakMap<Value, Section>();

function sectionAt(path: readonly Value[]): Native {
  const section: Section = { path };
  const value: Native = {
    kind: 'native',
    // Whoever is handed the root knows it by its type. A section's path has to be carried there.
    exposesEnv: path.length > 0,
    at: (key, span, frame) => valueIn(section, [key], span, frame),
    store: (key, stored, span, frame) => define(frame, nameAt([...path, key], span), stored),
    member: (name, span, frame) =>
      name === 'Value' && path.length > 0 ? valueIn(section, [], span, frame) : undefined,
  };
  sections.set(value, section);
  return value;
}

export const ROOT = sectionAt([]);

function valueIn(section: Section, keys: Value[], span: Span, frame: Frame, type = ''): Value {
  section.isLookedInto = true;
  // A parameter of type IConfiguration is taken for the root, until some caller is seen to pass a section.
  const site = `${span.parsed.file}:${span.start} in a section`;
  if (section.path.length > 0 && frame.followed.length > 0 && frame.isReported)
    frame.run.effects.push({ kind: 'called', helper: site, file: span.parsed.file });
  const mayBeSection = section.path.length === 0 && frame.followed.length === 0;
  const value = readKey(frame, [...section.path, ...keys], span, {
    outranksSchema: true,
    ...constraintOf(type),
    ...(mayBeSection && { unlessExtended: site }),
  });
  if (/^(<?[sS]tring\??>?|)$/.test(type)) return value;
  // An absent number is 0.
  return derived(type.includes('?') ? value : withFallback(value, UNKNOWN));
}

function subsection(parent: Section, key: Value, span: Span, frame: Frame): Value {
  parent.isLookedInto = true;
  const value = sectionAt([...parent.path, key]);
  const section = sections.get(value)!;
  frame.run.atEnd.push(() => section.isLookedInto || useKeysAt(frame, section.path, span));
  // A parameter among the sections makes its function a helper, which must be known before that function is called.
  if (forced(key).kind !== 'text' || !/^"[^"]*"$/.test(sourceOf(span)))
    useKeysAt({ ...frame, isReported: false }, section.path, span);
  return value;
}

/** The calls that follow this one in its statement. */
const restOfStatement = ({ parsed, end }: Span): string => parsed.text.slice(end, parsed.text.indexOf(';', end));

function bind(section: Section, type: Value, span: Span, frame: Frame): Value {
  section.isLookedInto = true;
  const rest = restOfStatement(span);
  // Code that configures the options further may fill in what is absent.
  const isValidated = rest.includes('.ValidateDataAnnotations(') && !/\.(Post)?Configure\b/.test(rest);
  bindType(type, { path: section.path, span, isValidated }, frame);
  return type;
}

/** A list or a dictionary has the type of its items in its arguments, and any keys. */
const classIn = ({ type }: Arguments): Value => (type && !/.[<[]/.test(type.text) ? type.value() : UNKNOWN);

/** `call.type` is the type of the declaration, where the call names none. */
const typeArgumentOf = ({ type }: Arguments): string => (type?.text.startsWith('<') ? type.text : '');

function sectionMethod(section: Section, method: string, call: Arguments, frame: Frame): Value | undefined {
  const { args, named, span } = call;
  const [first = named.get('key')?.value ?? named.get('name')?.value ?? UNKNOWN, second] = args;
  const type = typeArgumentOf(call);
  switch (method) {
    case 'GetSection':
    case 'GetRequiredSection':
      return subsection(section, first, span, frame);
    case 'GetConnectionString':
      return valueIn(section, [literal('ConnectionStrings', span), first], span, frame);
    case 'GetValue': {
      const fallback = second ?? named.get('defaultValue')?.value;
      if (!type && sourceOf(span).startsWith('typeof'))
        return valueIn(section, [second ?? UNKNOWN], span, frame, '<T>');
      const value = valueIn(section, [first], span, frame, type);
      return withFallback(value, fallback);
    }
    case 'Get':
      if (isScalar(type)) return valueIn(section, [], span, frame, type);
      return bind(section, classIn(call), span, frame);
    case 'Bind': {
      const isKeyed = second !== undefined && second.kind !== 'function';
      const instance = forced(isKeyed ? second : first);
      // A lambda's parameter is an instance of a type that only its caller knows.
      const bound = instance.kind === 'parameter' && !instance.of.term.bases ? UNKNOWN : instance;
      bind(isKeyed ? { path: [...section.path, first] } : section, bound, span, frame);
      return UNKNOWN;
    }
    case 'Exists':
      return UNKNOWN;
    case 'GetChildren':
    case 'AsEnumerable':
      useKeysAt(frame, section.path, span);
      return UNKNOWN;
    default:
      return undefined;
  }
}

/** What `AddOptions<T>()` gives. */
const optionsBuilders = new WeakMap<Value, Value>();

const TYPES = /^(Microsoft\.Extensions\.Configuration\.)?(IConfiguration(Root|Manager)?|ConfigurationManager)$/;

export function configurationMethod(receiver: Value, method: string, call: Arguments, frame: Frame): Value | undefined {
  const own = sections.get(receiver);
  const result = own && sectionMethod(own, method, call, frame);
  if (result) return result;
  const { args, span } = call;
  // Nothing else has a method of this name, but it is not known which section this one lies in.
  if (
    /^Get(Required)?Section$/.test(method) &&
    args[0] &&
    ['unknown', 'deferred', 'parameter'].includes(receiver.kind)
  ) {
    const known = forced(receiver);
    if (sections.has(known)) return configurationMethod(known, method, call, frame);
    useKeysAt(frame, args.slice(0, 1), span);
  }
  if (/^Get(Required)?Service$/.test(method) && TYPES.test(typeArgumentOf(call).slice(1, -1))) return ROOT;
  // ABP's way to get it from the services.
  if (method === 'GetConfiguration' && args.length === 0 && /Services\.GetConfiguration/.test(sourceOf(span)))
    return ROOT;
  // Another file's factory is followed now, since nothing would ask for the keys that are taken from its result.
  const factory = receiver.kind === 'deferred' && /Config(uration)?$/.test(method) ? forced(receiver) : undefined;
  if (factory?.kind === 'object' && factory.members.has(method)) return callMethod(factory, method, call, frame);
  if (/^AddOptions(WithValidateOnStart)?$/.test(method) && typeArgumentOf(call)) {
    const builder: Native = { kind: 'native' };
    optionsBuilders.set(builder, { kind: 'deferred', force: () => classIn(call) });
    return builder;
  }
  const given = argumentsIn(call).flatMap((argument) => sections.get(argument) ?? []);
  const options = optionsBuilders.get(receiver);
  if (method === 'BindConfiguration') bind({ path: args.slice(0, 1) }, options ?? UNKNOWN, span, frame);
  else if (given[0] && method === 'Bind' && options) bind(given[0], options, span, frame);
  else if (given[0] && method === 'Configure' && typeArgumentOf(call)) bind(given[0], classIn(call), span, frame);
  else if (!mayExtendWith(method, frame.run.surroundings.files) && receiver.kind !== 'object') {
    for (const { path } of given) useKeysAt(frame, path, span);
    return options && receiver;
  } else return undefined;
  return receiver;
}

const HOST = /(builder|context|ctx|app|application|host|\b[a-z_]{1,2}|\))!?\s*\??\.\s*$/i;

/** `builder.Configuration`, of a host's builder or context. A lambda's parameter has no type to go by. */
export function configurationMember(holder: Value, name: string, span: Span, frame: Frame): Value | undefined {
  if (name !== 'Configuration') return undefined;
  const known = forced(holder);
  if (known.kind === 'object' && known.members.has(name)) return objectMember(known, name, span, frame);
  return HOST.test(span.parsed.text.slice(Math.max(span.start - 80, 0), span.start)) ? ROOT : undefined;
}

/** A lambda's parameter has no type, so only its use tells. */
function takesAsConfiguration({ module, term }: FunctionValue, name: string): boolean {
  const use = name === 'configuration' ? String.raw`\["|\.GetValue<|` : '';
  return (
    /^\w+$/.test(name) &&
    !/section/i.test(name) &&
    new RegExp(String.raw`(?<![\w.])${name}(${use}\.Get(Section|RequiredSection)\()`).test(
      module.parsed.text.slice(term.start, term.end),
    ) &&
    /^(c|cfg|conf|config|configuration)$/.test(name)
  );
}

const NAMESPACE = 'Microsoft.Extensions.Configuration';
const CLASSES = [
  'IConfiguration',
  'IConfigurationRoot',
  'IConfigurationManager',
  'ConfigurationManager',
  'ConfigurationBuilder',
];
/** A base class, or another part of a partial class, usually has it under one of these names. */
const INHERITED = ['Configuration', '_configuration'];

export const configuration: Library = {
  modules: [...CLASSES, ...CLASSES.map((name) => `${NAMESPACE}.${name}`), ...INHERITED],
  triggers: [
    ...CLASSES,
    ...['IConfigurationSection', 'BindConfiguration', 'GetConfiguration', '_configuration'],
    ...['.Configuration', 'Configuration.', 'Configuration[', 'configuration[', 'Config[', '_config['],
    ...['GetSection', 'GetRequiredSection', 'GetConnectionString', 'GetValue<'],
  ].map((phrase) => [phrase]),
  settingsFiles,
  value({ path }, { module, run }, { parsed, end }) {
    if (!INHERITED.includes(path)) return undefined;
    const [own] = filesDeclaring(path, module.parsed.file, run.surroundings.files);
    const isUsedAsOne = /^(\[|\.(Get(Section|RequiredSection|Value|ConnectionString)|Bind)\b|[,)])/.test(
      parsed.text.slice(end, end + 24),
    );
    return isUsedAsOne && own === undefined ? ROOT : undefined;
  },
  parameter({ type, name }, callee) {
    if (!type && name?.text && takesAsConfiguration(callee, name.text)) return ROOT;
    const isSection =
      /^IConfigurationSection\b/.test(type?.text ?? type?.value?.text ?? '') ||
      (type?.text === 'IConfiguration' && /section/i.test(name?.text ?? ''));
    return isSection ? sectionAt([{ kind: 'parameter', of: callee }]) : undefined;
  },
  call({ path, method, isType, span }) {
    if (isType && TYPES.test(path)) return ROOT;
    // A builder has the environment only where it is added.
    if (method === 'Build') return /\.Add(EnvironmentVariables|DotNetEnv)/.test(span.parsed.text) ? ROOT : UNKNOWN;
    return undefined;
  },
};
