import { spawn } from 'node:child_process';
import fs from 'node:fs/promises';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { InputError } from '../errors';
import { UsageError, type Command } from './command';

const HOST = '127.0.0.1';
const USUAL_PORT = 4173;

/** All that is served, by path, relative to the built command. */
const FILES = new Map([
  ['/', { file: 'playground.html', type: 'text/html' }],
  ['/manifest.json', { file: '../manifest.json', type: 'application/json' }],
  ['/dist/code.js', { file: 'code.js', type: 'text/javascript' }],
  // As text, so that the plugin's page only ever runs in the playground's sandboxed frame.
  ['/dist/ui.html', { file: 'ui.html', type: 'text/plain' }],
]);

export const serveCommand: Command = {
  usage: '[serve] [--port N] [--no-open]',
  summary: 'Serves the playground on this computer: the built plugin, running against a stand-in for Figma.',
  options: {
    port: { value: 'N', help: `the port (${USUAL_PORT}, or any free one if that is taken)` },
    'no-open': { help: 'do not open a browser' },
  },
  async run(inputs, flags) {
    if (inputs.length > 0) throw new UsageError(`"${inputs[0]}" is not a command.`);
    const port = flags.integer('port', 0, 65535);
    const server = await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port));
    const url = `http://${HOST}:${(server.address() as AddressInfo).port}/`;
    console.log(`Playground: ${url}`);
    console.log(`Manifest for Figma: ${fileURLToPath(new URL('../manifest.json', import.meta.url))}`);
    if (!flags.has('no-open')) openBrowser(url);
    return 0;
  },
};

function listen(port: number): Promise<http.Server> {
  return new Promise((resolve, reject) => {
    const server = http.createServer((request, response) => void respond(request, response));
    server.on('error', (error: NodeJS.ErrnoException) => {
      const cause = error.code === 'EADDRINUSE' ? 'it is in use' : error.message;
      reject(new InputError(`Cannot listen on port ${port}: ${cause}. Choose another with --port.`));
    });
    server.listen(port, HOST, () => resolve(server));
  });
}

async function respond(request: http.IncomingMessage, response: http.ServerResponse): Promise<void> {
  const entry = FILES.get((request.url ?? '').split('?')[0]);
  const body = entry && (await fs.readFile(new URL(entry.file, import.meta.url)).catch(() => undefined));
  response.writeHead(body ? 200 : 404, {
    'content-type': `${body ? entry.type : 'text/plain'}; charset=utf-8`,
    'cache-control': 'no-store',
    'x-content-type-options': 'nosniff',
  });
  response.end(body ?? 'Not found\n');
}

function openBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };
  spawn(openers[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true })
    .on('error', () => console.log('Open that address in a browser.'))
    .unref();
}
