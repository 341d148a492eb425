const LOADERS = {
  // `noOps` keeps it from asking its maker's service for keys.
  dotenvx: async () => (await import('@dotenvx/dotenvx')).default.config({ quiet: true, noOps: true }).parsed,
  vite: async () => (await import('vite')).loadEnv('development', '.', ''),
  next: async () => ({ ...(await import('@next/env')).default.loadEnvConfig('.').combinedEnv }),
};

const values = (await LOADERS[process.argv[2]]?.()) ?? process.env;
for (const [name, value] of Object.entries(values)) process.stdout.write(`${name}=${value}\0`);
