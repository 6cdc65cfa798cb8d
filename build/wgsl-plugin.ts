import { readFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import { Float16Array } from '@petamoriken/float16';
import type { Plugin } from 'vite';

/** Reflects structs with webgpu-utils. Doing so at build time keeps its WGSL parser out of users' pages. */
async function reflect(code: string): Promise<Record<string, unknown>> {
  // webgpu-utils needs both globals as it loads, and Node 20 has neither.
  const globals = globalThis as Record<string, unknown>;
  globals.Float16Array ??= Float16Array;
  globals.GPUShaderStage ??= { VERTEX: 1, FRAGMENT: 2, COMPUTE: 4 };
  const { makeShaderDataDefinitions } = await import('webgpu-utils');
  const structs = code.match(/^struct \w+ \{[^}]*\}/gm) ?? [];
  const scalar = (type: object): string =>
    'elementType' in type ? scalar(type.elementType as object) : 'type' in type ? String(type.type) : '';
  return Object.fromEntries(
    Object.entries(makeShaderDataDefinitions(structs.join('\n')).structs).map(([name, { size, fields }]) => [
      name,
      {
        name,
        size,
        fields: Object.fromEntries(
          Object.entries(fields).map(([field, { offset, type }]) => [
            field,
            { offset, size: type.size, integer: /[ui]32|\d[ui]$/.test(scalar(type)) },
          ]),
        ),
      },
    ]),
  );
}

/**
 * `import source from 'x.wgsl'` gives `{ file, code }`, without comments but on the same lines.
 * `import layouts from 'x.wgsl?layout'` gives the byte layout of each struct in it.
 */
export function wgsl(): Plugin {
  return {
    name: 'inkpass:wgsl',
    enforce: 'pre',
    async load(id) {
      const [path, query] = id.split('?');
      if (!path.endsWith('.wgsl') || query === 'raw') return null;
      this.addWatchFile(path);
      const code = (await readFile(path, 'utf8')).replace(/[ \t]*\/\/.*|^[ \t]+/gm, '');
      const folder = basename(dirname(path));
      const file = `wgsl/${folder === 'wgsl' ? '' : `${folder}/`}${basename(path)}`;
      const value = query?.includes('layout') ? await reflect(code) : { file, code };
      return { code: `export default ${JSON.stringify(value)};`, moduleType: 'js' };
    },
  };
}
