// STEP and IGES, which OpenCascade turns into triangles.
import script from 'occt-import-js/dist/occt-import-js.js?file';
import wasm from 'occt-import-js/dist/occt-import-js.wasm?file';
import type { Model } from '../../../scene/model.ts';
import { memo } from '../../../util/cache.ts';
import { InkpassError } from '../../../util/errors.ts';
import { runDecoder } from '../../decoders/run.ts';
import { Z_UP } from '../../geometry/transforms.ts';
import type { OpenFile, Source } from '../../io/source.ts';
import { counted, quote } from '../../parsing/text.ts';
import { checkLimit } from '../../refusals.ts';
import { assemble, type Component } from './assembly.ts';
import type { CadFile, CadRequest } from './components.ts';
import thread from './thread.ts?thread';

/** A circle 3,000 pixels across is then true to within a pixel. */
const DEFAULT_DETAIL = 96;
const MOST_NAMES = 20;

const openCascade = { name: 'OpenCascade', thread, library: { script, wasm } };

/** Reads a file, and the files that its assemblies name, each once. */
async function readAll(main: OpenFile, format: CadRequest['format']) {
  const detail = main.source.detail ?? DEFAULT_DETAIL;
  const files = new Map<string, Promise<CadFile>>();
  const read = ({ bytes, source }: OpenFile) =>
    memo(files, source.path, () => {
      const reading = runDecoder<CadRequest, CadFile>(openCascade, { bytes, format, detail }, source);
      // It is awaited in its turn, which may come after it has failed.
      reading.catch(() => {});
      return reading;
    });
  const missing = new Set<string>();
  const queue: { file: Promise<CadFile>; source: Source; user?: Component }[] = [
    { file: read(main), source: main.source },
  ];
  const linked = new Set<CadFile>();
  for (const { file: reading, source, user } of queue) {
    const file = await reading;
    if (user) {
      // A file's one root is the very product that names the file.
      const [root, ...others] = file.roots;
      if (root && !others.length && !root.file) Object.assign(user, { solids: root.solids, children: root.children });
      else user.children = file.roots.map((component) => ({ component }));
    }
    if (linked.has(file)) continue;
    linked.add(file);
    for (const component of file.components) {
      if (!component.file) continue;
      try {
        const other = await source.open(component.file, 'part');
        queue.push({ file: read(other), source: other.source, user: component });
      } catch (error) {
        if (!(error instanceof InkpassError)) throw error;
        missing.add(component.file);
      }
    }
  }
  return { roots: (await queue[0].file).roots, missing: [...missing] };
}

async function loadCad(bytes: Uint8Array, source: Source, format: CadRequest['format']): Promise<Model> {
  const { roots, missing } = await readAll({ bytes, source }, format);
  const { nodes, materials } = assemble(roots, source);
  const meshes = new Set(nodes.flatMap(({ parts = [] }) => parts.map(({ mesh }) => mesh)));
  if (missing.length) {
    const names =
      missing.slice(0, MOST_NAMES).map(quote).join(', ') + (missing.length > MOST_NAMES ? ' and others' : '');
    const cause = `the assembly needs ${counted(missing.length, 'file')} that cannot be read: ${names}`;
    if (meshes.size) source.warn(cause);
    else source.fail(cause);
  }
  if (!meshes.size) source.fail('has no solids or surfaces that OpenCascade can read');
  const triangles = [...meshes].reduce((sum, mesh) => sum + mesh.indices.length / 3, 0);
  checkLimit(source.name, 'triangles', triangles);
  return { nodes, materials, unit: 0.001, orientation: Z_UP };
}

export const loadStep = (bytes: Uint8Array, source: Source) => loadCad(bytes, source, 'STEP');
export const loadIges = (bytes: Uint8Array, source: Source) => loadCad(bytes, source, 'IGES');
