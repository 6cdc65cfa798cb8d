import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Float16Array } from '@petamoriken/float16';
import type { Plugin } from 'vite';
import { minifyWgsl } from './minify-wgsl.ts';

/** Reflects structs with webgpu-utils. Doing so at build time keeps its WGSL parser out of users' pages. */
async function reflect(code: string): Promise<Record<string, unknown>> {
  // webgpu-utils needs both globals as it loads, and Node 20 has neither.
  const globals = globalThis as Record<string, unknown>;
  globals.Float16Array ??= Float16Array;
  globals.GPUShaderStage ??= { VERTEX: 1, FRAGMENT: 2, COMPUTE: 4 };
  const { makeShaderDataDefinitions } = await import('webgpu-utils');
  // One with attributes passes between stages, and lies in no buffer.
  const structs = code.match(/^struct \w+ \{[^}@]*\}/gm) ?? [];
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
            { offset, size: type.size, integer: /[ui]32|\d[ui]$/.test(scalar(type)) || undefined },
          ]),
        ),
      },
    ]),
  );
}

/** Its `const`s whose values are plain numbers. */
function constantsOf(code: string): Record<string, number> {
  const found = code.matchAll(/^const (\w+) = (0x[\da-f]+|-?[\d.]+)[ui]?;/gm);
  return Object.fromEntries([...found].map(([, name, value]) => [name, Number(value)]));
}

/** `// #copy Frame: to = from` copies field by field, so that the compiler can drop the fetch of each unread one. */
function expandCopies(text: string, file: string): string {
  return text.replace(/\/\/ #copy (\w+): (\S+) = (\S+)/g, (_, name, to, from) => {
    const body = new RegExp(`^struct ${name} \\{([^}]*)\\}`, 'm').exec(withoutComments(text))?.[1];
    if (!body) throw new Error(`${file}: #copy: there is no struct ${name}`);
    return [...body.matchAll(/(\w+):/g)].map(([, field]) => `${to}.${field} = ${from}.${field};`).join(' ');
  });
}

const withoutComments = (text: string) => text.replace(/[ \t]*\/\/.*|^[ \t]+/gm, '');

/** The files that its `// #import` lines name. A missing one, or a circle, is told by file and line. */
async function importsOf(path: string, trail: string[] = []): Promise<string[]> {
  const lines = (await readFile(path, 'utf8')).split('\n');
  const imports: string[] = [];
  for (const [i, line] of lines.entries()) {
    const name = /^\/\/ #import (\S+)/.exec(line)?.[1];
    if (!name) continue;
    const target = resolve(dirname(path), name);
    const fault = !existsSync(target) ? 'is not there' : trail.includes(target) && 'imports this file in turn';
    if (fault) throw new Error(`${nameOf(path)}:${i + 1}: ${name} ${fault}`);
    await importsOf(target, [...trail, resolve(path)]);
    imports.push(name.startsWith('.') ? name : `./${name}`);
  }
  return imports;
}

const nameOf = (path: string) => path.replaceAll('\\', '/').replace(/^.*\/(?=wgsl\/)/, '');

/**
 * `import source from 'x.wgsl'` gives `{ file, code, imports }`, without comments but on the same lines.
 * `'x.wgsl?layout'` gives the byte layout of each struct in it, and `'x.wgsl?constants'` its numbers.
 */
export function wgsl({ minify = false } = {}): Plugin {
  return {
    name: 'inkpass:wgsl',
    enforce: 'pre',
    async load(id) {
      const [path, query = ''] = id.split('?');
      if (!path.endsWith('.wgsl') || query.includes('raw')) return null;
      this.addWatchFile(path);
      const file = nameOf(path);
      const code = withoutComments(expandCopies(await readFile(path, 'utf8'), file));
      const module = (text: string) => ({ code: text, moduleType: 'js' as const });
      if (query.includes('layout')) return module(`export default ${JSON.stringify(await reflect(code))};`);
      if (query.includes('constants')) return module(`export default ${JSON.stringify(constantsOf(code))};`);
      const imports = await importsOf(path);
      const header = imports.map((name, i) => `import source${i} from ${JSON.stringify(name)};\n`).join('');
      const fields = JSON.stringify({ file, code: minify ? minifyWgsl(code) : code }).slice(1, -1);
      return module(`${header}export default { ${fields}, imports: [${imports.map((_, i) => `source${i}`)}] };`);
    },
  };
}
