// Serves the checkout's files as they are, to this machine alone, and opens the first example.
import { join } from 'node:path';
import { preview } from 'vite';

const root = join(import.meta.dirname, '..');
const { resolvedUrls } = await preview({
  configFile: false,
  root: join(root, 'examples'),
  appType: 'mpa',
  // It would warn that a build could overwrite the checkout, but nothing is built.
  logLevel: 'error',
  build: { outDir: root },
  preview: { open: '/examples/tag.html' },
});
for (const name of ['tag', 'configurator', 'three']) console.log(`${resolvedUrls.local[0]}examples/${name}.html`);
