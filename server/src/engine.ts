import { isMainThread } from 'node:worker_threads';

export async function start(args = process.argv.slice(2)): Promise<void> {
  if (!isMainThread) (await import('./host/parser-main.ts')).serveOrders();
  else if (args[0] === '--stdio') (await import('./lsp/server.ts')).startServer();
  else await (await import('./cli/program.ts')).runCommandLine(args);
}
