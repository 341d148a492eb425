// Runs Node for Windows under Wine with the given arguments, on this process's streams. Node there cannot use a Unix
// pipe, so this file runs on both sides, and carries the streams over a loopback socket.
import { spawn } from 'node:child_process';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const NODE_FOLDER = 'C:\\Program Files\\nodejs';

function onLinux(args) {
  const cache = process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache');
  const wine = { WINEPREFIX: path.join(cache, 'envls-wine/prefix'), WINEPATH: NODE_FOLDER, WINEDEBUG: '-all' };
  const server = net.createServer({ allowHalfOpen: true }, (socket) => {
    server.close();
    process.stdin.pipe(socket).pipe(process.stdout);
    socket.on('end', () => process.stdin.destroy() && socket.destroy());
  });
  server.listen(0, '127.0.0.1', () => {
    // Drive Z: is the Linux root.
    const self = `Z:${fileURLToPath(import.meta.url)}`;
    const job = JSON.stringify({ port: server.address().port, args });
    const env = { ...process.env, ...wine, LC_ALL: 'C.UTF-8' };
    spawn('wine', [`${NODE_FOLDER}\\node.exe`, self, job], { env, stdio: 'ignore' }).on('exit', (code) => {
      process.exitCode = code ?? 1;
      server.close();
    });
  });
}

function onWindows({ port, args }) {
  const socket = net.connect({ port, host: '127.0.0.1', allowHalfOpen: true });
  const child = spawn(process.execPath, args);
  child.stdin.on('error', () => {});
  socket.on('error', () => child.kill()).pipe(child.stdin);
  // The server writes nothing to its standard error, so one socket does for both.
  for (const output of [child.stdout, child.stderr]) output.pipe(socket, { end: false });
  child.on('close', (code) => {
    process.exitCode = code ?? 1;
    socket.end(() => process.exit());
  });
}

if (process.platform === 'win32') onWindows(JSON.parse(process.argv[2]));
else onLinux(process.argv.slice(2));
