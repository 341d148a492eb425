import path from 'node:path';
import { LSPErrorCodes, ResponseError } from 'vscode-languageserver/node';
import { configEdit } from '../features/editing/config-edits.ts';
import {
  ADD_ALL_MISSING,
  addAllMissing,
  addMissingTo,
  requiredNamesMissingIn,
} from '../features/editing/missing-keys.ts';
import { editsOf } from '../features/editing/rewrite.ts';
import { generateExample } from '../features/generating/example.ts';
import { MODULE_FILES } from '../features/generating/module-files.ts';
import { isGeneratedModule, moduleText, type ModuleKind } from '../features/generating/modules.ts';
import { keysIn } from '../features/reading/symbols.ts';
import { noteOnHiddenComments } from '../features/syncing/safe-copy.ts';
import { sync } from '../features/syncing/sync.ts';
import { decryptFile, encryptFile, PASSPHRASE_VARIABLE, TargetExistsError } from '../host/encryption.ts';
import type { Scope } from '../model/index.ts';
import { envFileNameOf } from '../sources/env-file-names.ts';
import { baseName, folderOf, isWithin, joinPath } from '../text/path.ts';
import { UserError } from '../user-error.ts';
import { applyAction } from './code-actions.ts';
import type { Editor } from './editor.ts';
import { createEnvFile } from './first-env-file.ts';
import { scopesInView } from './overview.ts';
import type { ProjectFile, Projects } from './projects.ts';
import { COMMANDS, type ApplyActionArgument } from './protocol.ts';
import { invalidParams, refusing, unlessCancelled } from './requests.ts';
import type { Saving } from './saving.ts';
import { pathOfUri, uriOfPath } from './uris.ts';

interface Argument extends Partial<ApplyActionArgument> {
  missingOnly?: boolean;
  preview?: boolean;
  template?: string;
  kind?: string;
  passphrase?: string;
  force?: boolean;
}

interface Subject extends ProjectFile {
  folder: string;
  scope: Scope | undefined;
  /** The file itself if it is an env file, else the one that new keys of its scope go to. */
  envFile: string;
}

export function answerCommands(editor: Editor, projects: Projects, saving: Saving): void {
  /** Helix passes no argument, so the file that was last worked on stands in. */
  function subjectOf({ uri }: Argument): Subject {
    const [first] = projects.all;
    const fallback = editor.lastUsed ?? first?.pathOf(first.workspace.focus[0] ?? '');
    const found = projects.find(uri ? editor.pathOf(uri) : fallback);
    if (!found) throw new UserError('Open a file of the project first.');
    const { project, file } = found;
    const { index } = project;
    const isFolder = project.workspace.focus.includes(file) || index.scopes().some(({ folder }) => folder === file);
    const folder = isFolder ? file : folderOf(file);
    const [scope] = index.scopesOf(isFolder ? joinPath(file, '.env') : file);
    const isEnvFile = !isFolder && (index.envFile(file) ?? envFileNameOf(file));
    const home = scope?.folder ?? project.workspace.focus.find((focus) => isWithin(folder, focus)) ?? folder;
    return { ...found, scope, folder: home, envFile: isEnvFile ? file : (scope?.target ?? joinPath(home, '.env')) };
  }

  async function addMissing(argument: Argument): Promise<void> {
    const subject = argument.uri ? subjectOf(argument) : undefined;
    let hasAdded = false;
    for (const project of subject ? [subject.project] : projects.all) {
      const scopes = subject ? [subject.scope ?? []].flat() : scopesInView(project);
      const isTarget = !subject || subject.envFile === subject.scope?.target;
      const reported = isTarget ? addAllMissing(project.workspace, scopes).edits : [];
      const edits = subject && reported.length === 0 ? addMissingTo(project.index, subject.envFile) : reported;
      hasAdded ||= edits.length > 0;
      await saving.apply(project, edits, ADD_ALL_MISSING);
    }
    if (!hasAdded) editor.say('No variable is missing.');
  }

  function listKeys(argument: Argument): string {
    const { project, envFile } = subjectOf(argument);
    const present = (): string[] => keysIn(project.index, envFile).map(({ name }) => name);
    const names = argument.missingOnly ? requiredNamesMissingIn(project.index, envFile) : present();
    return [...new Set(names)].map((name) => `${name}=\n`).join('');
  }

  async function setReference(argument: Argument): Promise<void> {
    const { project, file, folder } = subjectOf(argument);
    if (!project.index.envFile(file)) throw new UserError(`${baseName(file)} is not an env file.`);
    const edit = configEdit(project.index, file, folder, ['reference'], (home) =>
      path.posix.relative(`/${home}`, `/${file}`),
    );
    if (!edit) throw new UserError('The configuration is malformed. Mend it first.');
    await saving.apply(project, [edit], 'Change the reference file');
  }

  async function generate(argument: Argument): Promise<unknown> {
    const { project, folder } = subjectOf(argument);
    if (project.isLoose) throw new UserError("A template needs all the code. Open the project's folder first.");
    const rewrite = generateExample(folder, project.index);
    const result = { uri: project.uriOf(rewrite.file), text: rewrite.after, exists: rewrite.before !== undefined };
    if (argument.preview) return result;
    await saving.apply(project, editsOf(rewrite), 'Generate the template');
    editor.say(rewrite.before === rewrite.after ? `${rewrite.file} is up to date.` : `Generated ${rewrite.file}.`);
    if (rewrite.hiddenComments > 0) editor.say(noteOnHiddenComments(rewrite.hiddenComments));
    return result;
  }

  async function generateModule({ kind = '', ...argument }: Argument): Promise<unknown> {
    if (!Object.hasOwn(MODULE_FILES, kind))
      throw invalidParams(`The kind must be one of ${Object.keys(MODULE_FILES).join(', ')}.`);
    const { project, folder } = subjectOf(argument);
    if (project.isLoose) throw new UserError("A module needs all the code. Open the project's folder first.");
    const file = joinPath(folder, MODULE_FILES[kind as ModuleKind]);
    const before = project.index.textOf(file);
    if (project.index.exists(file) && before !== '' && !isGeneratedModule(before))
      throw new UserError(
        `${file} exists, and envls did not write it. "envls generate ${kind} --output FILE" writes another.`,
      );
    const { text, hiddenComments } = moduleText(kind as ModuleKind, before, folder, project.index);
    if (!argument.preview) {
      await saving.apply(project, editsOf({ file, before, after: text }), 'Generate the module');
      editor.say(before === text ? `${file} is up to date.` : `Generated ${file}.`);
      if (hiddenComments > 0) editor.say(noteOnHiddenComments(hiddenComments));
    }
    return { uri: project.uriOf(file), text, exists: before !== undefined };
  }

  function createFirst({ uri, template }: Argument): Promise<unknown> {
    const { project, scope, file } = subjectOf({ uri: template ?? uri });
    return createEnvFile(editor, saving, project, scope, template && file);
  }

  async function syncFile(argument: Argument): Promise<void> {
    const { project, envFile } = subjectOf(argument);
    const name = envFileNameOf(envFile);
    const plan = sync(name?.role === 'template' ? name.standsFor : envFile, project.index);
    await saving.apply(project, editsOf(plan), 'Sync with the template');
    const done = plan.before === plan.after ? `${plan.file} is up to date.` : `Synced ${plan.file}.`;
    const blank = plan.blank.map((key) => key.name).join(', ');
    editor.say(blank ? `${done} Still to fill in: ${blank}` : done);
    if (plan.hiddenComments > 0) editor.say(noteOnHiddenComments(plan.hiddenComments));
  }

  async function convert(argument: Argument, how: typeof encryptFile): Promise<{ uri: string }> {
    const named = pathOfUri(argument.uri);
    const subject = named?.endsWith('.age') && how === decryptFile ? undefined : subjectOf(argument);
    const source = subject?.project.pathOf(subject.envFile) ?? named!;
    if (saving.isDirty(source.replace(/\.age$/, ''))) {
      throw new UserError(`${path.basename(source, '.age')} has unsaved changes. Save it first.`);
    }
    const passphrase = (): string => {
      const given = argument.passphrase ?? process.env[PASSPHRASE_VARIABLE];
      if (typeof given === 'string') return given;
      throw new UserError(`Start the editor with ${PASSPHRASE_VARIABLE} set, or use the command line.`);
    };
    try {
      const written = await how(source, { passphrase, force: argument.force === true });
      projects.diskChanged(written);
      // A client that asks for the passphrase reports the result too.
      if (argument.passphrase === undefined) editor.say(`Wrote ${path.basename(written)}.`);
      return { uri: uriOfPath(written) };
    } catch (error) {
      if (!(error instanceof TargetExistsError)) throw error;
      throw new ResponseError(LSPErrorCodes.RequestFailed, error.message, { targetExists: true });
    }
  }

  function applyOffered({ uri, range, digest }: Argument): Promise<void> {
    if (!uri || !range || !digest) throw invalidParams('The command names no code action.');
    return applyAction(saving, subjectOf({ uri }), range, digest);
  }

  const commands = new Map<string, (argument: Argument) => unknown>([
    [COMMANDS.applyAction, applyOffered],
    [COMMANDS.addAllMissing, addMissing],
    [COMMANDS.listKeys, listKeys],
    [COMMANDS.setReference, setReference],
    [COMMANDS.generateExample, generate],
    [COMMANDS.generateModule, generateModule],
    [COMMANDS.createEnvFile, createFirst],
    [COMMANDS.sync, syncFile],
    [COMMANDS.encrypt, (argument) => convert(argument, encryptFile)],
    [COMMANDS.decrypt, (argument) => convert(argument, decryptFile)],
  ]);
  editor.connection.onExecuteCommand(async ({ command, arguments: all }, token) => {
    const argument = all?.[0];
    if (command === COMMANDS.afterEdit) return saving.afterEdit({ uris: [], ...argument });
    const run = commands.get(command);
    if (!run) throw invalidParams(`There is no command ${JSON.stringify(command)}.`);
    await unlessCancelled(Promise.all(projects.all.map((project) => project.settle())), token);
    return refusing(() => run(argument ?? {}));
  });
}
