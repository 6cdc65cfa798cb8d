/// <reference types="vitest/config" />
// The viewer, and the tests. build/library.config.ts has the library and the command line.
import { defineConfig } from 'vite';
import { entryAliases } from './build/entries.ts';
import { sceneSchemaModule } from './build/schema-plugin.ts';
import { wgsl } from './build/wgsl-plugin.ts';

export default defineConfig({
  base: './',
  plugins: [wgsl(), sceneSchemaModule()],
  resolve: { alias: entryAliases },
  worker: { format: 'es', plugins: () => [wgsl()] },
  optimizeDeps: { entries: ['index.html'] },
  build: {
    outDir: 'dist/viewer',
    target: 'es2022',
    license: { fileName: 'licenses.md' },
    reportCompressedSize: false,
    // The large chunks are decoders and compilers, which load on demand.
    chunkSizeWarningLimit: 8000,
  },
  test: {
    include: ['test/**/*.test.ts'],
    pool: 'forks',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Its one-file build mixes UMD and ESM, which trips vitest's own module loader.
    server: { deps: { external: [/@webgpu\/glslang/] } },
  },
});
