import { isInEnvFile } from '../../facts/definition.ts';
import type { Index, ReasonToKeep, Variable } from '../../model/index.ts';

/** Why a variable that no code reads is not unused, without repeats. Undefined where code reads it, or no env file sets it. */
export function reasonsForUnread(
  { reads, definitions }: Variable,
  index: Index,
  most = Infinity,
): ReasonToKeep[] | undefined {
  const keys = definitions.filter((key) => isInEnvFile(key) && !key.commentedOut);
  if (!index.complete || keys.length === 0) return undefined;
  if (reads.some(({ via }) => via !== 'interpolation' && via !== 'reference')) return undefined;
  const reasons = new Map<string, ReasonToKeep>();
  for (const key of keys) {
    for (const reason of index.reasonsToKeep(key)) {
      if (reasons.set(JSON.stringify(reason), reason).size >= most) return [...reasons.values()];
    }
  }
  return [...reasons.values()];
}

const BY_IMAGE = {
  documented: 'which documents it',
  resembles: 'whose name it resembles',
  given: 'which is not built here',
};

/** One sentence, as plain text. */
export function describeReason(reason: ReasonToKeep): string {
  switch (reason.kind) {
    case 'read':
      return `It is read in ${reason.file}.`;
    case 'computed-name':
      return `A name that ${reason.file} computes may be this one.`;
    case 'library':
      return `It may be read by ${reason.library}, which ${reason.file} sets up.`;
    case 'sdk':
      return `It is read by ${reason.product}, which the project uses.`;
    case 'skeleton':
      return `Every new ${reason.product} project has it, for a package that can be added later.`;
    case 'dependency':
      return `It may be read by the dependency ${reason.dependency}, whose name it resembles.`;
    case 'image':
      return `It goes through ${reason.file} to the image ${reason.image}, ${BY_IMAGE[reason.evidence]}.`;
    case 'mention':
      return `It is mentioned in ${reason.file}.`;
    case 'field':
      return `Its name may be made from ${reason.field} in ${reason.file}.`;
    case 'configuration':
      return `It is required by ${reason.file}.`;
    case 'platform':
      return `It belongs to the platform (${reason.platform}).`;
    case 'unseen-code':
      return 'envls cannot see the code that it is for.';
  }
}
