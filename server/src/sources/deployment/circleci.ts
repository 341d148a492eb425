// https://circleci.com/docs/reference/configuration-reference/
import type { Definition } from '../../facts/definition.ts';
import { onceEach } from '../../once-each.ts';
import { emptyDeploymentFacts, type DeploymentFacts } from './deployment-facts.ts';
import { scriptAssignments } from './script-assignments.ts';
import { settingsTreeOf } from './settings-tree.ts';
import { assignmentIn, definitionAt, isVariableName, type SourceText } from './source-text.ts';
import { markTestJobs } from './test-jobs.ts';
import { entriesOf, nodeAt, nodesUnder, oneOrMany, scalarAt, type YamlNode, type YamlScalar } from './yaml-tree.ts';

/** A step hands a variable to the later ones with `echo 'export X=1' >> "$BASH_ENV"`. */
const TO_LATER_STEPS = /\becho +["']?export +([A-Za-z_]\w*)=(?=.*\bBASH_ENV\b)/dg;

export function circleCiFacts(source: SourceText): DeploymentFacts {
  const { root, ...faults } = settingsTreeOf(source);
  const nodes = nodesUnder(root);

  // An `environment` is a map, or a list of maps or of `X=1`.
  const definitionsIn = onceEach((table: YamlNode): Definition[] => {
    if (table.kind === 'list') return table.items.flatMap(definitionsIn);
    if (table.kind === 'scalar')
      return [assignmentIn(source, 'circleci', { ...table, literal: isLiteral(table) }) ?? []].flat();
    return entriesOf(table).flatMap(({ key, value }) => {
      const written = scalarAt(value);
      const text = written && isLiteral(written) ? written.text : undefined;
      return isVariableName(key.text) ? definitionAt(source, 'circleci', key, written && { ...written, text }) : [];
    });
  });
  const definitionsOf = (owners: YamlNode[]): Definition[] =>
    owners.flatMap((owner) => oneOrMany(nodeAt(owner, 'environment')).flatMap(definitionsIn));

  // Steps run in a job's first image. The others are services, such as a database.
  const services = new Set(nodes.flatMap((job) => oneOrMany(nodeAt(job, 'docker')).slice(1)));
  const parameters = new Set(nodes.map((node) => nodeAt(node, 'parameters')));
  const own = definitionsOf(nodes.filter((node) => !services.has(node) && !parameters.has(node)));
  const forStockImages = definitionsOf([...services]).filter((definition) => !own.includes(definition));
  const scripts = new Set(nodes.flatMap((step) => scalarAt(step, 'run') ?? scalarAt(step, 'run', 'command') ?? []));
  const inScripts = [...scripts].flatMap((script) => [
    ...scriptAssignments(source, 'circleci', script),
    ...handedOn(source, script),
  ]);

  const all = [...own, ...forStockImages, ...inScripts];
  // A merge key repeats the entries of its anchor.
  const definitions = [
    ...new Map(all.map((one) => [JSON.stringify(one.range), one] as const).reverse()).values(),
  ].reverse();
  const jobs = entriesOf(nodeAt(root, 'jobs')).map(({ key, value }) => ({
    start: key.start,
    end: value?.end ?? key.end,
  }));
  markTestJobs(definitions, jobs, source);
  return { ...emptyDeploymentFacts(), ...faults, definitions, forStockImages };
}

const isLiteral = ({ text }: YamlScalar): boolean => !/<<|\$/.test(text);

function handedOn(source: SourceText, script: YamlScalar): Definition[] {
  return [...source.text.slice(script.start, script.end).matchAll(TO_LATER_STEPS)].map(({ 1: text, indices }) => {
    const start = script.start + indices![1]![0];
    return definitionAt(source, 'circleci', { text: text!, start, end: start + text!.length });
  });
}
