/// <reference types="vitest/config" />
// The viewer, and the tests. build/library.config.ts has the library and the command line.
import { defineConfig, type Rolldown } from 'vite';
import { decoders } from './build/decoders-plugin.ts';
import { entryAliases } from './build/entries.ts';
import { formatsModule } from './build/formats-plugin.ts';
import { sceneSchemaModule } from './build/schema-plugin.ts';
import { wgsl } from './build/wgsl-plugin.ts';

/** The decoders and the GLSL compiler have branches for Node, which a browser never takes and a bundler warns of. */
const rolldownOptions: Rolldown.InputOptions = {
  checks: { pluginTimings: false },
  onLog(level, log, print) {
    const harmless = /externalized for browser|CommonJS `\w+` variable/.test(log.message);
    if (!harmless || !`${log.id} ${log.message}`.includes('node_modules')) print(level, log);
  },
};

export default defineConfig({
  base: './',
  plugins: [wgsl(), sceneSchemaModule(), formatsModule(), decoders()],
  resolve: { alias: entryAliases },
  worker: { format: 'es', plugins: () => [wgsl(), decoders({ licences: false })], rolldownOptions },
  optimizeDeps: { entries: ['index.html'] },
  build: {
    outDir: 'dist/viewer',
    target: 'es2022',
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    // The large chunks are decoders and compilers, which load on demand.
    chunkSizeWarningLimit: 8000,
    rolldownOptions,
  },
  test: {
    include: ['test/**/*.test.ts'],
    pool: 'forks',
    // A driver on the CPU already uses every core, so more workers would only take memory.
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Its one-file build mixes UMD and ESM, which trips vitest's own module loader.
    server: { deps: { external: [/@webgpu\/glslang/] } },
  },
});
