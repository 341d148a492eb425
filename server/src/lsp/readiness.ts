// Whether a scope's application would start: the question that `envls validate` answers, asked of the open buffers.
import fs from 'node:fs';
import path from 'node:path';
import { layersOf, toFillIn, type ToFill } from '../features/inspecting/to-fill.ts';
import { validate } from '../features/inspecting/validate.ts';
import { templatesToStartFrom } from '../features/syncing/first-file.ts';
import { startValues } from '../host/start-values.ts';
import type { Scope } from '../model/index.ts';
import { UserError } from '../user-error.ts';
import type { Project } from './project.ts';

export type Readiness =
  | { kind: 'no-env-file'; templates: string[] }
  | { kind: 'unknown'; reason: string }
  | { kind: 'checked'; toFill: ToFill[] };

export function readinessOf(project: Project, scope: Scope): Readiness {
  const { index, workspace } = project;
  const layers = layersOf(scope, index);
  const templates = layers.length === 0 ? templatesToStartFrom(scope, index) : [];
  if (templates.length > 0) return { kind: 'no-env-file', templates };
  const unread = layers.find(({ document }) => !document);
  if (unread) return { kind: 'unknown', reason: `${unread.file} cannot be read.` };
  // Production often has no file of its own, and a schema may still ask more of it.
  const wrongEnvironment = index.environment !== 'production' && workspace.environmentFault();
  if (wrongEnvironment) return { kind: 'unknown', reason: wrongEnvironment };

  try {
    const loader = index.loaderOf(layers[0]?.file ?? scope.target);
    const values = startValues([layers.map(({ document }) => document!)], loader);
    const fileExists = (named: string): boolean => fs.existsSync(path.resolve(project.pathOf(scope.folder), named));
    const { faults } = validate(scope.folder, values, index, { required: [], fileExists });
    return { kind: 'checked', toFill: toFillIn(scope, faults, index) };
  } catch (error) {
    if (error instanceof UserError) return { kind: 'unknown', reason: error.message };
    throw error;
  }
}
