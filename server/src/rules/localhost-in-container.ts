import type { Definition } from '../facts/definition.ts';
import type { Fix } from '../facts/finding.ts';
import { groupBy } from '../group-by.ts';
import { backingPortsOf } from '../knowledge/backing-services.ts';
import { browserPrefixOf } from '../knowledge/browser-prefixes.ts';
import type { Index, LinkedService } from '../model/index.ts';
import { isShowableName } from '../secrets/disclosure.ts';
import { LineIndex } from '../text/line-index.ts';
import { isWithin } from '../text/path.ts';
import { withChecks, type Check } from './checks.ts';
import { fixIn } from './env-file-problems.ts';
import type { Rule } from './rule.ts';

const LOOPBACK = /(?<=^|\/\/|@|["'=])(?:localhost|127\.0\.0\.1)(?::(\d+))?(?=$|[/?"',;])/;
const FOR_OTHERS = /PUBLIC|EXTERNAL|ADVERTISED|BROWSER|(^|_)(TEST|LOCAL|BIND|LISTEN)(_|$)/;

interface Misdirection {
  /** Where the value is written. */
  written: Definition;
  linked: LinkedService;
  sibling: string;
  /** The sibling's own port, where the value has the one that the host publishes. */
  port?: string;
}

/** The definition whose text the container gets: the entry itself, or the one key that fills it in. */
function writtenFor(linked: LinkedService, name: string, index: Index): Definition | undefined {
  const given = index.arrival.valueIn(linked, name);
  // Which of several layers is used, only the command line says.
  if (!given || linked.definitions.filter((definition) => definition.name === name).length > 1) return undefined;
  return given.references.length === 1 && given.references[0]!.read.name === name
    ? given.references[0]!.key
    : given.entry;
}

function misdirectionsOf(linked: LinkedService, file: string, index: Index): Misdirection[] {
  if (!linked.built || linked.fragment || linked.layers.some(({ sharesNetwork }) => sharesNetwork)) return [];
  const siblings = index.deployments().servicesIn(linked.service.file);
  return index.arrival.namesOf(linked).flatMap((name) => {
    const written = writtenFor(linked, name, index);
    const match = written?.file === file && written.source !== 'template' && LOOPBACK.exec(written.value ?? '');
    if (!match || !isShowableName(name) || FOR_OTHERS.test(name) || browserPrefixOf(name, new Set())) return [];
    const isHost = /HOST(NAME)?$/.test(name) && match[0] === written.value;
    const port =
      match[1] ?? (isHost ? writtenFor(linked, name.replace(/HOST(NAME)?$/, 'PORT'), index)?.value : undefined);
    return siblings.flatMap(({ service, layers }) => {
      const own = backingPortsOf(layers.find(({ image }) => image)?.image ?? '');
      const published = layers
        .flatMap(({ ports = [] }) => ports)
        .find((one) => one.published === port && own.includes(one.target));
      if (port === undefined || !(published ?? own.includes(port))) return [];
      const isRead = index
        .readsOf(name)
        .some(
          (read) =>
            linked.reach.some((folder) => isWithin(read.file, folder)) &&
            index.codeFacts(read.file) &&
            index.belongTogether(file, read.file) &&
            index.roleOf(read) === 'application',
        );
      return isRead
        ? { written, linked, sibling: service.name, port: published?.target === port ? undefined : published?.target }
        : [];
    });
  });
}

const pointingAtItself: Check = (file, index) => {
  if (!index.complete || !index.definitionsIn(file).some(({ value }) => LOOPBACK.test(value ?? ''))) return [];
  const found = index
    .deployments()
    .services.filter(({ service }) => service.platform === 'compose')
    .flatMap((linked) => misdirectionsOf(linked, file, index));
  return [...groupBy(found, ({ written }) => written).values()].map(([first]) => {
    const { written, linked, sibling } = first!;
    const { service } = linked;
    const where = index.envFile(file) ? `, here or under that service's environment` : '';
    return {
      problem: {
        file,
        range: written.range,
        name: written.name,
        message: `"${written.name}" points at localhost, which in the service "${service.name}" is its own container. Name the service "${sibling}" as the host${where}`,
        related: [{ file: service.file, range: service.range, message: 'This service gets the value' }],
      },
      fixes: () => pointingAtSibling(first!, index),
    };
  });
};

function pointingAtSibling({ written: { file, valueRange }, sibling, port }: Misdirection, index: Index): Fix[] {
  if (!valueRange) return [];
  const lines = new LineIndex(index.textOf(file) ?? '');
  const start = lines.offsetAt(valueRange.start);
  const match = LOOPBACK.exec(lines.text.slice(start, lines.offsetAt(valueRange.end)));
  // The port of a bare host is in another key, which would have to change too.
  if (!match || (port !== undefined && match[1] === undefined)) return [];
  const range = lines.rangeOf(start + match.index, start + match.index + match[0].length);
  const newText = match[1] === undefined ? sibling : `${sibling}:${port ?? match[1]}`;
  return fixIn(file, `Point it at the service "${sibling}"`, [{ range, newText }]);
}

export const localhostInContainer: Rule = withChecks([pointingAtItself], {
  name: 'localhost-in-container',
  severity: 'warning',
  summary: 'A Compose service is given `localhost` with the port of a database or a broker beside it.',
  explanation: `Inside a container, \`localhost\` is that container. Its siblings go by their service names.

\`\`\`sh
# The service "api" has env_file: .env, and "db" runs postgres
DB_URL=postgres://app@localhost:5432/app
\`\`\`

Where the file also serves a run outside Compose, leave it, and set the variable under the service's \`environment\`.
A \`…_HOST\` is checked with its \`…_PORT\`. Templates, browser variables, addresses of web servers, and services with
\`network_mode: host\` are not reported.`,
});
