// A name that Compose only hands on is as needed as the service's code makes it.
import type { Definition } from '../../facts/definition.ts';
import { accepts } from '../../facts/name-matching.ts';
import type { Read } from '../../facts/read.ts';
import { isStockImage } from '../../knowledge/images.ts';
import type { Service } from '../../sources/deployment/deployment-facts.ts';
import { folderOf } from '../../text/path.ts';
import { contains } from '../../text/position.ts';
import type { Deployments } from '../deployments/deployments.ts';
import type { LinkedService } from '../deployments/linked-services.ts';
import type { Inputs } from '../inputs.ts';
import type { Queries } from '../queries.ts';

/** Database images refuse to start without these. */
const NEEDED_BY_STOCK_IMAGES = /(?<!(EMPTY|RANDOM_ROOT|ONETIME)_)PASSWORD$/;

/** The variables, and their services, to which this `${NAME}` gives its value. None where it stands anywhere else. */
function receiversOf(
  { file, range }: Read,
  deployments: Deployments,
): { linked: LinkedService; definition: Definition }[] {
  const holdsIt = ({ file: its, range: key, valueRange }: Definition): boolean =>
    its === file && contains(valueRange ?? key, range.start);
  return deployments
    .servicesIn(file)
    .flatMap((linked) =>
      [...linked.service.definitions, ...(linked.service.build?.args ?? [])]
        .filter(holdsIt)
        .map((definition) => ({ linked, definition })),
    );
}

/** Whether a sibling Compose file runs the same program without the variable, which shows that it can be run so. */
function runsWithout(
  name: string,
  { service, built }: LinkedService,
  deployments: Deployments,
  inputs: Inputs,
): boolean {
  const standsAlone = ({ image, build, extends: base }: Service): boolean => (image ?? build) !== undefined && !base;
  const lacksIt = ({ envFiles, definitions }: Service): boolean =>
    envFiles.length === 0 && definitions.length > 0 && definitions.every((one) => one.name !== name);
  if (!built || !standsAlone(service)) return false;
  return inputs.deployments
    .filesIn(folderOf(service.file))
    .flatMap((file) => deployments.servicesIn(file))
    .filter((other) => other.service.name === service.name && other.built?.dockerfile === built.dockerfile)
    .some((other) => standsAlone(other.service) && lacksIt(other.service));
}

/** Whether the interpolation only fills variables that their services can do without. Compose then passes a blank. */
export function isPassedOnNeedlessly(
  read: Read,
  queries: Pick<Queries, 'inputs' | 'loads'>,
  isRequired: (read: Read) => boolean,
): boolean {
  const deployments = queries.loads.deployments();
  const receivers = receiversOf(read, deployments);
  const isNeeded = ({ linked, definition }: (typeof receivers)[number]): boolean => {
    const { service, layers, built } = linked;
    if (service.isOptIn || runsWithout(definition.name, linked, deployments, queries.inputs)) return false;
    if (!built && layers.some(({ image }) => image && isStockImage(image)))
      return NEEDED_BY_STOCK_IMAGES.test(definition.name);
    return queries.inputs.reads
      .near(definition.name)
      .some(
        (other) =>
          other.via !== 'interpolation' &&
          other.via !== 'reference' &&
          accepts(other, definition.name) &&
          deployments.reaches(definition, other.file) &&
          isRequired(other),
      );
  };
  return receivers.length > 0 && !receivers.some(isNeeded);
}
