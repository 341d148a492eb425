// https://www.prisma.io/docs/orm/reference/prisma-schema-reference#datasource, and `env` in prisma.config.ts.
import { emptyCodeFacts, type CodeFacts } from '../../../facts/code-facts.ts';
import type { Read } from '../../../facts/read.ts';
import { placeOf, sourceTextOf } from '../../../sources/deployment/source-text.ts';
import { read } from '../../interpreter/readings.ts';
import type { WorkspaceFiles } from '../../workspace-files.ts';
import type { Library } from '../library.ts';

const via = 'prisma';
/** Comments and strings are matched too, so that nothing inside them is taken for a call. */
const CALL = /\/\/.*|\/\*[^]*?\*\/|"[^"\n]*"|(\burl\s*=\s*)?\benv\(\s*"(\w+)"/g;

function factsOf(file: string, files: WorkspaceFiles): CodeFacts {
  const source = sourceTextOf(file, files.textOf(file) ?? '');
  const reads = [...source.text.matchAll(CALL)].flatMap(({ 0: whole, 1: url, 2: name, index }): Read[] => {
    if (!name) return [];
    const end = index + whole.length - 1;
    const place = placeOf(source, { start: end - name.length, end });
    // The client needs `url` alone. The others, such as `directUrl`, are for some of Prisma's commands.
    return [{ ...place, name, via, ...(url ? { requirement: 'required', fatal: true } : { requirement: 'optional' }) }];
  });
  return { ...emptyCodeFacts(), reads };
}

export const prisma: Library = {
  modules: ['prisma/config', '@prisma/config'],
  triggers: [['prisma/config', 'env']],
  settingsFiles: { matches: (file) => file.endsWith('.prisma'), factsOf },
  call: ({ method, args: [name], span }, frame) =>
    method === 'env' && name ? read(frame, name, span, { via, insists: true }) : undefined,
};
