// Decoders are other people's WebAssembly, which runs on a thread of its own. src/loaders/decoders has the run-time side.
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin, type Rolldown } from 'vite';

const packages = fileURLToPath(new URL('../node_modules', import.meta.url));
const FILE = '\0inkpass-decoder:';

/** By the name that each gets in `decoders/`. Basis Universal comes without its licence, which is Apache 2.0. */
const LICENCES = {
  'LICENSE-occt-import-js.txt': 'occt-import-js/dist/license.occt-import-js.txt',
  'LICENSE-opencascade.txt': 'occt-import-js/dist/license.occt.txt',
  'LICENSE-assimpjs.txt': 'assimpjs/dist/license.assimpjs.txt',
  'LICENSE-assimp.txt': 'assimpjs/dist/license.assimp.txt',
  'LICENSE-basis-universal.txt': 'typescript/LICENSE',
};

/** A module and its imports as one classic script. */
async function bundle(entry: string): Promise<Rolldown.OutputChunk> {
  const [{ output }] = (await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    build: {
      write: false,
      target: 'es2022',
      lib: { entry, formats: ['iife'], name: 'decoder' },
      rolldownOptions: { checks: { pluginTimings: false } },
    },
  })) as Rolldown.RolldownOutput[];
  return output[0];
}

/**
 * `./module.ts?thread` gives the text of a script that a worker can run, so that no bundler has a worker to find.
 * `package/path?file` gives the URL of that file, which is copied unchanged: bundlers follow `new URL(…, import.meta.url)`.
 */
export function decoders({ licences = true } = {}): Plugin {
  let isLibrary = false;
  return {
    name: 'inkpass:decoders',
    enforce: 'pre',
    configResolved(config) {
      isLibrary = Boolean(config.build.lib);
    },
    // The suffix keeps Vite's own plugins from taking the module for WebAssembly.
    resolveId: (id) => (id.endsWith('?file') ? `${FILE}${id.slice(0, -'?file'.length)}.mjs` : null),
    async load(id) {
      if (id.endsWith('?thread')) {
        const { code, moduleIds } = await bundle(id.slice(0, -'?thread'.length));
        for (const module of moduleIds) if (!module.startsWith('\0')) this.addWatchFile(module);
        return `export default ${JSON.stringify(code)};`;
      }
      if (!id.startsWith(FILE)) return null;
      const path = join(packages, id.slice(FILE.length, -'.mjs'.length));
      if (isLibrary) {
        const fileName = `decoders/${basename(path)}`;
        const reference = this.emitFile({ type: 'asset', fileName, source: readFileSync(path) });
        return `export default import.meta.ROLLUP_FILE_URL_${reference};`;
      }
      if (this.environment.config.consumer === 'server') return `export default "${pathToFileURL(path)}";`;
      return `export { default } from ${JSON.stringify(`${path}?url`)};`;
    },
    resolveFileUrl: ({ fileName, relativePath }) =>
      fileName.startsWith('decoders/') ? `new URL(${JSON.stringify(relativePath)}, import.meta.url).href` : null,
    generateBundle() {
      for (const [name, path] of licences ? Object.entries(LICENCES) : []) {
        this.emitFile({ type: 'asset', fileName: `decoders/${name}`, source: readFileSync(join(packages, path)) });
      }
    },
  };
}
