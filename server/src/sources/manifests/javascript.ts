import { parseJson } from '../../text/json.ts';
import { captured, fieldAt, fieldsOf, stringAt, type Declared } from './manifest.ts';
import { scriptLoads } from './script-loads.ts';

const DEPENDENCY_FIELDS = ['dependencies', 'devDependencies', 'peerDependencies', 'optionalDependencies'];

/** A package that a script fetches each time, as in `npx tool@latest`. */
const RUN_ON_DEMAND = /\b(?:npx|bunx|dlx) +(?:-y +|--yes +)?(@?[a-z][\w./-]*)@/g;

export function packageJson(text: string, file: string): Declared {
  const data = parseJson(text);
  const declared = DEPENDENCY_FIELDS.flatMap((field) => fieldsOf(fieldAt(data, field)));
  const versions = declared.map(([, version]) => String(version)).join('\n');
  const scripts = JSON.stringify(fieldAt(data, 'scripts') ?? '');
  return {
    name: stringAt(data, 'name'),
    dependencies: [
      ...declared.map(([name]) => name),
      ...captured(versions, /^(?:npm|workspace):(@?[a-z][^@\n]*)@/gm),
      ...captured(scripts, RUN_ON_DEMAND),
    ],
    paths: captured(versions, /^(?:file:|link:|portal:|workspace:(?=\.)|(?=\.\.?\/))(.+)/gm),
    loads: /dotenv|env-file|env-cmd|\.env/.test(scripts) ? scriptLoads(file, text) : [],
  };
}

export function denoJson(text: string): Declared {
  const data = parseJson(text);
  const targets = fieldsOf(fieldAt(data, 'imports')).map(([, target]) => String(target));
  return { name: stringAt(data, 'name'), dependencies: captured(targets.join('\n'), /^(?:npm|jsr):(@?[^@\n]+)/gm) };
}
