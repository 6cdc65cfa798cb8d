import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const root = join(import.meta.dirname, '..');
const NAMESPACE = String.raw`\b(?:mat[34]|vec[234]|quat)[dn]?\b`;

/** The names of the functions that the source takes from wgpu-matrix, each under its kind: `vec3.dot`. */
function functionsUsed(): Set<string> {
  const used = new Set<string>();
  for (const folder of ['src', 'passes']) {
    for (const name of readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })) {
      const code = /\.tsx?$/.test(name) ? readFileSync(join(root, folder, name), 'utf8') : '';
      const imported = /import \{([^}]*)\} from 'wgpu-matrix';/.exec(code);
      if (!imported) continue;
      const rest = code.replace(imported[0], '').replace(/\/\*[\s\S]*?\*\/|\/\/.*/g, '');
      const names = imported[1].match(new RegExp(NAMESPACE, 'g')) ?? [];
      if (/ as /.test(imported[1]) || names.some((own) => new RegExp(`\\b${own}\\b(?!\\.\\w)`).test(rest))) {
        throw new Error(
          `${folder}/${name}: use wgpu-matrix only as in "vec3n.dot", so that the build sees what is used`,
        );
      }
      for (const use of rest.match(new RegExp(`${NAMESPACE}\\.\\w+`, 'g')) ?? []) used.add(use.replace(/[dn]\./, '.'));
    }
  }
  return used;
}

/** wgpu-matrix hands its functions out in objects, which no bundler can thin. This keeps only those that are called. */
export const thinWgpuMatrix: Plugin = {
  name: 'inkpass:thin-wgpu-matrix',
  transform: {
    filter: { id: /node_modules\/wgpu-matrix\// },
    handler(code) {
      const used = functionsUsed();
      const bare = code.replace(/\/\*[\s\S]*?\*\//g, '');
      // Its functions call each other too.
      for (const use of bare.match(new RegExp(`${NAMESPACE}\\.\\w+`, 'g')) ?? []) used.add(use);
      let thinned = code;
      for (const [, kind, suffix] of bare.matchAll(/\b(mat[34]|vec[234]|quat): getAPI((?:\$\d)?)\(/g)) {
        const start = thinned.indexOf(`function getAPIImpl${suffix}(`);
        if (start < 0) this.error(`wgpu-matrix no longer makes ${kind} as this plugin expects`);
        const keep = (list: string) => list.split(',').filter((name) => used.has(`${kind}.${name.trim()}`));
        const rest = thinned
          .slice(start)
          .replace(/^ {4}return \{([\w\s,]+)\};/m, (_, list) => `return {${keep(list)}};`);
        thinned = thinned.slice(0, start) + rest;
      }
      return thinned;
    },
  },
};
