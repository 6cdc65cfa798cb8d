// Loads one file in a process of its own, and prints the time and the peak memory: measure.mjs LOADER FILE LIBRARY
import { readFile } from 'node:fs/promises';
import { pathToFileURL } from 'node:url';

const [name, file, library] = process.argv.slice(2);

/** Each imports its code, and returns a function that reads a file and gives the number of triangles. */
const loaders = {
  async inkpass() {
    const { loadScene } = await import(pathToFileURL(library).href);
    const load = async (path, options) => {
      const { nodes } = (await loadScene(path, options)).assets.models[path];
      return nodes.flatMap(({ parts }) => parts).reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);
    };
    // The parser is a lazy chunk, and to fetch it is no part of parsing.
    await load('a.obj', { files: { 'a.obj': Buffer.from('v 0 0 0\nf 1 1 1') } });
    return load;
  },
  async 'three.js'() {
    const { OBJLoader } = await import('three/addons/loaders/OBJLoader.js');
    return async (path) => {
      const { children } = new OBJLoader().parse(await readFile(path, 'utf8'));
      return children.reduce((sum, { geometry }) => sum + geometry.attributes.position.count / 3, 0);
    };
  },
};

const load = await loaders[name]();
const start = performance.now();
const triangles = await load(file);
const ms = performance.now() - start;
console.log(JSON.stringify({ ms, triangles, megabytes: (process.resourceUsage().maxRSS * 1024) / 1e6 }));
