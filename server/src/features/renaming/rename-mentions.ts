// The places that spell a name though they neither read nor define it. A rename takes some along, and stops at the rest.
import { isSourceFile } from '../../code/file-kinds.ts';
import type { Index } from '../../model/index.ts';
import type { StoreReference } from '../../sources/deployment/deployment-facts.ts';
import { mentions } from '../../sources/mentions.ts';
import { LineIndex } from '../../text/line-index.ts';
import { extensionOf } from '../../text/path.ts';
import type { Place } from '../../text/position.ts';
import { identityOfPlace } from '../reading/occurrences.ts';

/** Whether the name that lies between these offsets of the text is meant. */
type Test = (text: string, start: number, end: number) => boolean;

const LOOK_BACK = 300;

const before = (text: string, start: number): string => text.slice(Math.max(start - LOOK_BACK, 0), start);

/** `$X`, `${X}`, Kubernetes' `$(X)` and a workflow's `env.X`. */
const isExpansion: Test = (text, start) => /(\$[{(]?|(?<![\w.])env\.)$/.test(before(text, start));

const isInRequiredList: Test = (text, start) => /required["']?\s*$/.test(before(text, text.lastIndexOf(':', start)));

const isTypedMember: Test = (text, start, end) => {
  const opener = text.slice(text.lastIndexOf('interface ', start), start);
  return (
    /^interface (ProcessEnv|ImportMetaEnv)\b/.test(opener) &&
    opener.split('{').length > opener.split('}').length &&
    /^["']?\??:/.test(text.slice(end, end + 3))
  );
};

const isWholeString: Test = (text, start, end) => text[start - 1] === '"' && text[end] === '"';

/** Those that surely mean this variable, given the `sites` of its reads and definitions. */
export function mentionsToRename(name: string, sites: readonly Place[], index: Index): Place[] {
  const files = [...new Set(sites.map(({ file }) => file))];
  const edited = new Set(sites.map(identityOfPlace));
  const staysElsewhere = index.definitionsOf(name).filter((definition) => !edited.has(identityOfPlace(definition)));
  const scopes = new Set(files.flatMap((file) => index.scopesOf(file)).map(({ folder }) => folder));

  const searches: [files: string[], test: Test][] = [
    [
      files.filter((file) => index.deploymentFacts(file) && !staysElsewhere.some((other) => other.file === file)),
      isExpansion,
    ],
    [files.filter((file) => index.schemaFacts(file)), isInRequiredList],
    [
      index.filesEndingIn('.d.ts').filter((file) => index.scopesOf(file).some(({ folder }) => scopes.has(folder))),
      isTypedMember,
    ],
    // The configuration may call it a secret, and its new name must stay one.
    [staysElsewhere.length > 0 ? [] : files.flatMap((file) => index.configOf(file).file ?? []), isWholeString],
  ];
  const stores = files
    .flatMap((file) => index.deploymentFacts(file)?.stores ?? [])
    .filter(({ definitions }) => definitions.some((definition) => edited.has(identityOfPlace(definition))));
  return [
    ...searches.flatMap(([files, test]) => [...new Set(files)].flatMap((file) => placesOf(name, file, test, index))),
    ...index
      .files()
      .flatMap((file) => keyReferencesIn(file, name, index))
      .filter(({ kind, store }) => stores.some((one) => one.kind === kind && one.name === store)),
  ];
}

/** Where a manifest takes the key from a ConfigMap or a Secret. One that is kept elsewhere keeps its key. */
function keyReferencesIn(file: string, name: string, index: Index): StoreReference[] {
  const services = index.deploymentFacts(file)?.services ?? [];
  return services.flatMap(({ storeReferences }) => storeReferences).filter(({ key }) => key === name);
}

/** Before a name in code, this shows an environment that envls did not follow: `env.X`, `stubEnv('X'`, `config['X'`. */
const ENVIRONMENT_ACCESS = /(env|config)\w{0,20}(\??\.|(\.\w{1,20})?[[(]\s{0,4}['"`])$/i;
/** Inside the braces of an environment for a child process or a test, or of its type. */
const ENVIRONMENT_LITERAL =
  /(\benv(: ?|=)(\{|dict\()|environ['"]?(, ?|\.update\()\{?|(\.\.\.|\*\*)[\w.]{0,20}env(iron)?,|(Process|Meta)Env \{)[^{}()]*$/;
/** A workflow's secrets and variables have names of their own. */
const OTHER_NAMESPACE = /\b(secrets|vars|inputs|matrix|Values(\.\w{1,40}){0,8})\.$/;

/** Parsed code may well have a local or a string of the same name. Anywhere else, every mention must be accounted for. */
export function hasOtherMentions(
  name: string,
  file: string,
  sites: readonly Place[],
  hasDynamicReads: boolean,
  index: Index,
): boolean {
  const isParsed = isSourceFile(file) && !['', '.sh', '.bash', '.zsh'].includes(extensionOf(file));
  // In JavaScript, `${X}` is a local.
  const expansion = /\.([cm]?[jt]sx?|svelte|vue|astro)$/.test(file) ? /\$$/ : /\$\{?$/;
  const isHarmless: Test = (text, start, end) => {
    const [ahead, behind] = [before(text, start), text.slice(end, end + 2)];
    if (!isParsed) return OTHER_NAMESPACE.test(ahead);
    const isInString = /['"`]$/.test(ahead) && (hasDynamicReads || behind.startsWith('='));
    const isKey = /^(['"]?:|\?:|=)/.test(behind) && ENVIRONMENT_LITERAL.test(ahead);
    return !(ENVIRONMENT_ACCESS.test(ahead) || expansion.test(ahead) || isInString || isKey);
  };
  const known = [...sites, ...index.readsIn(file), ...index.definitionsIn(file)].filter((place) => place.file === file);
  const accountedFor = [
    ...known,
    ...keyReferencesIn(file, name, index),
    ...placesOf(name, file, isHarmless, index),
  ].map(({ range }) => range);
  return mentions(file, index.textOf(file) ?? '', name, accountedFor);
}

function placesOf(name: string, file: string, test: Test, index: Index): Place[] {
  const text = index.textOf(file) ?? '';
  const lines = new LineIndex(text);
  const places: Place[] = [];
  for (let start = text.indexOf(name); start >= 0; start = text.indexOf(name, start + name.length)) {
    const end = start + name.length;
    const isWord = !/\w/.test(text.charAt(start - 1) + text.charAt(end));
    if (isWord && test(text, start, end)) places.push({ file, range: lines.rangeOf(start, end) });
  }
  return places;
}
