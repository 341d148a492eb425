import type { Definition } from '../../facts/definition.ts';
import { emptyDeploymentFacts, type DeploymentFacts } from './deployment-facts.ts';
import { scriptAssignments } from './script-assignments.ts';
import { definitionAt, isVariableName, type SourceText } from './source-text.ts';
import { markTestJobs } from './test-jobs.ts';
import { outlineOf } from './yaml-outline.ts';
import {
  entriesOf,
  nodeAt,
  oneOrMany,
  parseYaml,
  scalarAt,
  textAt,
  valuesUnder,
  type YamlNode,
  type YamlScalar,
} from './yaml-tree.ts';

// https://docs.gitlab.com/ci/yaml/
const SCRIPT_FIELDS = ['before_script', 'script', 'after_script'];

export function gitlabFacts(source: SourceText): DeploymentFacts {
  const jobs = parseYaml(source.text).flatMap((root) => [root, ...entriesOf(root).map(({ value }) => value)]);
  const under = (...keys: string[]): YamlNode[] => jobs.flatMap((job) => oneOrMany(nodeAt(job, ...keys)));
  const variablesOf = (owners: (YamlNode | undefined)[]) => owners.map((owner) => nodeAt(owner, 'variables'));

  const seen = new Set<YamlScalar>();
  const definitionsIn = (maps: (YamlNode | undefined)[]): Definition[] =>
    maps.flatMap(entriesOf).flatMap(({ key, value }) => {
      if (seen.has(key) || !isVariableName(key.text)) return [];
      seen.add(key);
      const written = scalarAt(value) ?? scalarAt(value, 'value');
      const expands = written?.text.includes('$') && textAt(value, 'expand') !== 'false';
      const text = expands ? undefined : written?.text;
      const definition = definitionAt(source, 'gitlab-ci', key, written && { ...written, text });
      const description = textAt(value, 'description');
      return description === undefined ? definition : { ...definition, comment: description };
    });

  const own = definitionsIn([...variablesOf([...jobs, ...under('rules')]), ...under('parallel', 'matrix')]);
  const forStockImages = definitionsIn(variablesOf(under('services')));
  const scripts = new Set(SCRIPT_FIELDS.flatMap((field) => under(field)).flatMap(valuesUnder));
  const exported = [...scripts].flatMap((script) => scriptAssignments(source, 'gitlab-ci', script));
  const definitions = [...own, ...forStockImages, ...exported];
  const withScripts = outlineOf(source.text).flatMap(({ key, parent }) => (key.text === 'script' && parent) || []);
  markTestJobs(definitions, withScripts, source);
  return { ...emptyDeploymentFacts(), definitions, forStockImages };
}
