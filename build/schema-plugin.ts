import { fileURLToPath } from 'node:url';
import { type Plugin, runnerImport } from 'vite';

const ID = '\0inkpass-scene-schema';

/** Gives 'inkpass/scene.schema.json' to the viewer and the tests, straight from the source. */
export function sceneSchemaModule(): Plugin {
  return {
    name: 'inkpass:scene-schema',
    enforce: 'pre',
    resolveId: (id) => (id === 'inkpass/scene.schema.json' ? ID : null),
    async load(id) {
      if (id !== ID) return null;
      const source = fileURLToPath(new URL('json-schema.ts', import.meta.url));
      const { module, dependencies } = await runnerImport<typeof import('./json-schema.ts')>(source);
      for (const file of dependencies) this.addWatchFile(file);
      return `export default ${module.sceneJsonSchema()};`;
    },
  };
}
