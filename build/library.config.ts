// One build for every entry point, so that they share their chunks, and with them their classes and caches.
import { isAbsolute } from 'node:path';
import { defineConfig, type Plugin } from 'vite';
import { decoders } from './decoders-plugin.ts';
import { withoutDescriptions } from './descriptions-plugin.ts';
import { entries, entryAliases } from './entries.ts';
import { sceneJsonSchema } from './json-schema.ts';
import { wgsl } from './wgsl-plugin.ts';

const jsonSchema: Plugin = {
  name: 'inkpass:json-schema',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'scene.schema.json', source: sceneJsonSchema() });
  },
};

/**
 * Packages stay imports, for npm to install and the user's bundler to share. A file asked for with a query is embedded.
 * So is naga-wasm, which runs on Node 20 but declares Node 24, and would make every install warn.
 */
const isPackage = (id: string) => !/^[.\0]|^(inkpass|naga-wasm)(\/|$)|\?/.test(id) && !isAbsolute(id);

export default defineConfig({
  plugins: [wgsl({ minify: true }), decoders(), withoutDescriptions, jsonSchema],
  resolve: { alias: entryAliases },
  publicDir: false,
  build: {
    target: 'es2022',
    minify: false,
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    lib: { entry: entries, formats: ['es'] },
    rolldownOptions: {
      external: isPackage,
      checks: { pluginTimings: false },
      output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
});
