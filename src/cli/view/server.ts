// A request never names a path on the disk: it picks an entry of a table, or gets 404.
import { once } from 'node:events';
import { readdir } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';
import { disk, withSlashes } from '../../node/disk.ts';
import { InkpassError } from '../../util/errors.ts';
import type { LoadFlags } from '../options.ts';
import type { WatchedModel } from './model.ts';

const DEFAULT_PORT = 4650;

const types: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.md': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.woff2': 'font/woff2',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
};
const BYTES = 'application/octet-stream';

const headers = new Map([
  ['Cache-Control', 'no-store'],
  ['X-Content-Type-Options', 'nosniff'],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['Content-Security-Policy', "frame-ancestors 'self'"],
]);

/** Another site can point its own name at this machine, but cannot use these. Any port, for the sake of tunnels. */
const isLoopback = (host = '') => /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(host);

function send(response: ServerResponse, status: number, body: string | Uint8Array, type = types['.md']): void {
  response.writeHead(status, { 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) }).end(body);
}

/** The app's files, by the path of their URL. */
async function listApp(folder: string): Promise<Map<string, string>> {
  const names = await readdir(folder, { recursive: true }).catch((): string[] => []);
  if (!names.includes('index.html')) throw new InkpassError('the viewer is not built: run "npm run build"');
  const files = names.filter((name) => extname(name)).map((name) => [`/${withSlashes(name)}`, name]);
  return new Map([['/', 'index.html'], ...files].map(([url, name]) => [encodeURI(url), join(folder, name)]));
}

const fileUrl = (path: string) => `/model/files/${Buffer.from(path).toString('base64url')}`;

export interface ServeOptions {
  /** The folder of the built viewer. */
  app: string;
  /** By default a fixed one, or a free one if that is taken. */
  port?: number;
  /** What follows `/` in the URL of the page. */
  query: string;
  model?: WatchedModel;
  flags?: LoadFlags;
}

/** Listens on loopback, and gives the URL of the page. */
export async function serve({ app, port, query, model, flags }: ServeOptions): Promise<string> {
  const appFiles = await listApp(app);
  const listeners = new Set<ServerResponse>();

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeaders(headers);
    if (!isLoopback(request.headers.host)) return send(response, 403, 'Open this page at localhost.\n');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return send(response.setHeader('Allow', 'GET, HEAD'), 405, 'Only GET and HEAD.\n');
    }
    const [path] = (request.url ?? '').split('?');
    // A person who types the bare address wants the model too.
    if (model && request.url === '/' && request.headers['sec-fetch-dest'] === 'document') {
      return send(response.setHeader('Location', `/${query}`), 302, '');
    }
    if (model && path === '/model/manifest.json') {
      const files = Object.fromEntries(model.files.map((file) => [file, fileUrl(file)]));
      return send(response, 200, JSON.stringify({ input: model.input, files, ...flags }), 'application/json');
    }
    if (model && path === '/events' && request.method === 'GET') {
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write(': watching\n\n');
      listeners.add(response.on('close', () => listeners.delete(response)));
      return;
    }
    const appFile = appFiles.get(path);
    const file = appFile ?? model?.files.find((file) => fileUrl(file) === path);
    const bytes = file && (await disk.read(file).catch(() => undefined));
    if (!bytes) return send(response, 404, 'Not found.\n');
    // A model's file is never a page, whatever it is called.
    send(response, 200, bytes, (appFile && types[extname(appFile)]) || BYTES);
  }

  const server = createServer((request, response) => void answer(request, response).catch(() => response.destroy()));
  const listen = (port: number) => once(server.listen(port, '127.0.0.1'), 'listening');
  await listen(port ?? DEFAULT_PORT).catch(({ code, message }) => {
    if (port === undefined) return listen(0);
    const cause = code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${message})`;
    throw new InkpassError(`port ${port} ${cause}: choose another, or --port 0 for a free one`);
  });
  void model?.watch(() => {
    for (const listener of listeners) listener.write('data: change\n\n');
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/${query}`;
}
