// Runs a TypeScript script from source, with .wgsl imports: node scripts/run.mjs SCRIPT [ARGUMENTS]
import { resolve } from 'node:path';
import { createServer } from 'vite';

const [script] = process.argv.splice(2, 1);
const server = await createServer({
  root: resolve(import.meta.dirname, '..'),
  server: { middlewareMode: true, hmr: false, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
  appType: 'custom',
  logLevel: 'warn',
});
try {
  await server.environments.ssr.runner.import(resolve(script));
} finally {
  await server.close();
}
