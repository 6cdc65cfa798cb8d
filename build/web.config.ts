// The entry points for pages, with every dependency built in. They load from a <script> as they are, and a bundler finds
// nothing in them to warn of. The package's `browser` condition points here.
import { isBuiltin } from 'node:module';
import { defineConfig, type Plugin } from 'vite';
import { splitEmbeddedData } from './embedded-data-plugin.ts';
import { webEntries } from './entries.ts';
import library from './library.config.ts';
import { thinWgpuMatrix } from './wgpu-matrix-plugin.ts';

/** Each takes its imports too. The first has to stay small: the element loads it before it knows of any WebGPU. */
const groups = [
  { name: 'errors', test: /src[\\/]util[\\/]errors\.ts$/ },
  // What the renderer shares with the parts that load later would be cut into scraps, which compress worse.
  {
    name: 'scene',
    test: /src[\\/](scene|mesh)[\\/](flatten|pens|check|camera|subject|creases|clusters|cluster-bounds|scene-pose|openings|line-codes|features[\\/]find)\.ts$/,
  },
];

const NOTHING = '\0inkpass-node-only';

/** The decoders and glTF-Transform have branches for Node, which a page never takes. */
const withoutNode: Plugin = {
  name: 'inkpass:without-node',
  enforce: 'pre',
  resolveId(id, importer = '') {
    if (!isBuiltin(id)) return null;
    return importer.includes('node_modules') ? NOTHING : this.error(`${importer} imports ${id}, which a page lacks`);
  },
  load: (id) => (id === NOTHING ? 'export default {};' : null),
  // glslang is a module that still looks for CommonJS, which a user's bundler would warn of.
  transform: {
    filter: { id: /@webgpu\/glslang/ },
    handler: (code) => code.replace(/if \(typeof exports === 'object'[\s\S]*?exports\["Module"\] = Module;/, ''),
  },
};

/** A compile error in a page still names its file, if not its line. Node and the viewer keep both. */
const joinWgslLines: Plugin = {
  name: 'inkpass:join-wgsl-lines',
  transform: { filter: { id: /\.wgsl$/ }, handler: (code) => code.replace(/(?<=[";{},])(\\n)+/g, '') },
};

export default defineConfig({
  ...library,
  plugins: [library.plugins, withoutNode, thinWgpuMatrix, joinWgslLines, splitEmbeddedData],
  define: { 'process.env.NODE_ENV': '"production"' },
  build: {
    ...library.build,
    lib: { entry: webEntries, formats: ['es'] },
    rolldownOptions: {
      checks: { pluginTimings: false },
      output: {
        ...library.build?.rolldownOptions?.output,
        minify: true,
        codeSplitting: { groups },
      },
    },
  },
});
