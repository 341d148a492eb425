import type { Definition } from '../../facts/definition.ts';
import type { Read } from '../../facts/read.ts';
import { memo } from '../../incremental/memo.ts';
import type { Queries } from '../queries.ts';
import { audiencesOver } from './audiences.ts';
import { codeEvidenceOver } from './code-evidence.ts';
import { imageEvidenceOver } from './image-evidence.ts';
import { mentionsOver } from './mentions.ts';
import type { Audience, Evidence, ReasonToKeep } from './reason.ts';

export type UsageQueries = Pick<Queries, 'inputs' | 'packages' | 'platforms' | 'loads' | 'visibility' | 'neighbours'>;

export interface Usage {
  reasonsToKeep(key: Definition | Read): Iterable<ReasonToKeep>;
  isUnused(definition: Definition): boolean;
  filesMentioning(name: string, seenFrom: string): string[];
}

const UNSEEN: Evidence = { kind: 'unseen-code' };

export function usageOver(queries: UsageQueries): Usage {
  const { inputs, platforms, loads } = queries;
  const mentions = mentionsOver(inputs);
  const audiences = audiencesOver(queries, mentions);
  const code = codeEvidenceOver(inputs, mentions);
  const images = imageEvidenceOver(queries);

  /** A prefix that fits is no excuse for a key that is one slip away from a name which the code reads and the file lacks. */
  function* unlessMisspelt(
    evidence: Iterable<Evidence>,
    name: string,
    file: string,
    audience: Audience,
  ): Iterable<ReasonToKeep> {
    const isSet = (other: string): boolean => inputs.definitions.near(other).some((one) => one.file === file);
    let isMisspelt: boolean | undefined;
    for (const { isLoose, ...reason } of evidence) {
      if (!isLoose || !(isMisspelt ??= code.meantBy(name, audience, isSet) !== undefined)) yield reason;
    }
  }

  /** `KEY: ''` beside an `env_file` keeps another service's setting from this one. */
  const hidesKeyOfEnvFile = (definition: Definition): boolean =>
    definition.value === '' &&
    loads
      .deployments()
      .servicesWith(definition)
      .some(({ layers }) => layers.some(({ envFiles }) => envFiles.length > 0));

  function* ofServiceKey(definition: Definition): Iterable<Evidence> {
    const { name } = definition;
    if (hidesKeyOfEnvFile(definition)) yield UNSEEN;
    const others = images.ofServiceKey(definition);
    const audience = audiences.ofServiceKey(definition);
    if (audience) {
      // Compose fills in `${X}` from its own environment, and not from the service's.
      for (const { file, via } of code.readsOf(name, audience))
        if (via !== 'interpolation') yield { kind: 'read', file };
    }
    yield* others;
    if (audience)
      yield* unlessMisspelt(code.otherEvidence(name, definition.file, audience), name, definition.file, audience);
    else if (others.length === 0) yield UNSEEN;
  }

  /** A service that is handed the variable under its own name uses it if its program does. */
  function* ofRelays(name: string, audience: Audience): Iterable<Evidence> {
    for (const relay of inputs.definitions.near(name)) {
      const isRelay =
        relay.name === name && relay.value === undefined && loads.deployments().servicesWith(relay).length > 0;
      if (isRelay && audience.includes(relay.file)) yield* ofServiceKey(relay);
    }
  }

  const isForOwnCode = memo((file: string): boolean => {
    const audience = audiences.ofEnvFile(file);
    const { entries = [] } = inputs.envContents.get(file)?.document ?? {};
    const names = entries.flatMap((entry) => (entry.kind === 'assignment' ? entry.name : []));
    const isUsed = (name: string): boolean =>
      code.readsOf(name, audience).some(({ via }) => via !== 'interpolation' && via !== 'reference');
    return names.filter(isUsed).length * 2 >= names.length;
  });

  function* ofEnvKey(name: string, file: string): Iterable<Evidence> {
    const audience = audiences.ofEnvFile(file);
    for (const read of code.readsOf(name, audience)) yield { kind: 'read', file: read.file };
    yield* unlessMisspelt(code.otherEvidence(name, file, audience), name, file, audience);
    yield* ofRelays(name, audience);
    yield* unlessMisspelt(
      images.ofEnvKey(name, file, () => isForOwnCode(file)),
      name,
      file,
      audience,
    );
    if (!audiences.hasCodeFor(file)) yield UNSEEN;
  }

  function* reasonsToKeep(key: Definition | Read): Iterable<ReasonToKeep> {
    const { name, file } = key;
    const platform = platforms.platformOf(name, file);
    if (platform) yield { kind: 'platform', platform };
    if (inputs.options.singleFiles || !inputs.choices.get('scanned')) yield UNSEEN;
    else if (!('source' in key)) yield* code.otherEvidence(name, file, audiences.ofEnvFile(file));
    else if (inputs.envNames.get(file)) yield* ofEnvKey(name, file);
    else yield* loads.deployments().canBeUnused(key) ? ofServiceKey(key) : [UNSEEN];
  }

  /** Most keys are read in their own scope, which settles it with no look at other packages' reads of the name. */
  const isReadNearby = (name: string, file: string): boolean =>
    code.readsOf(name, audiences.ofEnvFile(file), queries.neighbours.readsNear(name, file)).length > 0;
  const isEnvKeyUnused = memo(
    (name: string, file: string): boolean =>
      audiences.hasCodeFor(file) && !isReadNearby(name, file) && isEmpty(ofEnvKey(name, file)),
  );

  return {
    reasonsToKeep,
    isUnused(definition) {
      const { name, file, commentedOut } = definition;
      if (commentedOut || inputs.options.singleFiles || !inputs.choices.get('scanned')) return false;
      if (!inputs.envNames.get(file)) return isEmpty(reasonsToKeep(definition));
      return !platforms.isPlatformName(name, file) && isEnvKeyUnused(name, file);
    },
    filesMentioning: (name, seenFrom) => mentions.filesWith(name, audiences.ofEnvFile(seenFrom).includes),
  };
}

/** Stops at the first item, so that the rest are never worked out. */
function isEmpty(items: Iterable<unknown>): boolean {
  return items[Symbol.iterator]().next().done === true;
}
