import { fileURLToPath } from 'node:url';
import { type Plugin, runnerImport } from 'vite';

const ID = '\0inkpass-formats';

/** Gives the viewer's page the names and endings in the loaders' registry, without the loaders. */
export function formatsModule(): Plugin {
  return {
    name: 'inkpass:formats',
    resolveId: (id) => (id === 'virtual:formats' ? ID : null),
    async load(id) {
      if (id !== ID) return null;
      const source = fileURLToPath(new URL('../src/loaders/formats/registry.ts', import.meta.url));
      const { module } = await runnerImport<typeof import('../src/loaders/formats/registry.ts')>(source);
      this.addWatchFile(source);
      const extensions = module.formats.flatMap(({ extensions, companions = [] }) => [...extensions, ...companions]);
      return `export const formatNames = ${JSON.stringify(module.formatNames('or'))};
        export const modelExtensions = ${JSON.stringify(extensions)};`;
    },
  };
}
