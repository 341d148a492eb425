/** Where each kind of module goes unless the user names a file. The command line's help loads this, so it imports nothing. */
export const MODULE_FILES = { types: 'env.d.ts', zod: 'env.ts', t3: 'env.ts', envalid: 'env.ts' } as const;
