import { compose } from '../../../math/matrix.ts';
import type { Mesh, WireMesh } from '../../../mesh/mesh.ts';
import type { MeshUse, Model, ModelNode } from '../../../scene/model.ts';
import { limits } from '../../../util/limits.ts';
import { farCentre, moved } from '../../geometry/recentre.ts';
import type { Source } from '../../io/source.ts';
import { clamp } from '../../parsing/numbers.ts';
import { checkLimit } from '../../refusals.ts';
import { Accessors } from './accessors.ts';
import { readAnimations } from './animations.ts';
import { type Container, openContainer } from './container.ts';
import { type Hierarchy, transformOf, walkNodes } from './hierarchy.ts';
import { convertLights } from './lights.ts';
import { heldUvSets, MaterialReader, usedUvSets } from './materials.ts';
import { MeshReader } from './meshes.ts';
import { triangleCount } from './topology.ts';

type Parts = MeshUse<Mesh | WireMesh>[];

/** A glTF mesh may mix surfaces with points and lines, which a node keeps apart. */
function byTopology(all: Parts): Pick<ModelNode, 'parts' | 'wires'> {
  const parts = all.filter(({ mesh }) => !('topology' in mesh));
  const wires = all.flatMap(({ mesh, ...rest }) => ('topology' in mesh ? { mesh, ...rest } : []));
  return { ...(parts.length && { parts }), ...(wires.length && { wires }) };
}

/** The meshes that the scene shows. Refuses by the counts that the file declares, before anything is unpacked. */
function shownMeshes({ json, source }: Container, { shown }: Hierarchy): number[] {
  const holders = json.nodes.filter(({ mesh }, i) => shown[i] && mesh !== undefined);
  const meshes = [...new Set(holders.map(({ mesh }) => mesh as number))];
  const countOf = (accessor: number | undefined) => (accessor === undefined ? 0 : json.accessors[accessor].count);
  let triangles = 0;
  for (const mesh of meshes) {
    for (const [k, { mode, indices, attributes }] of json.meshes[mesh].primitives.entries()) {
      const place = `${source.name}: meshes[${mesh}].primitives[${k}]`;
      const own = triangleCount(mode, countOf(indices ?? attributes.POSITION));
      checkLimit(place, 'triangles', own);
      checkLimit(place, 'vertices', countOf(attributes.POSITION));
      triangles += own;
    }
  }
  checkLimit(source.name, 'triangles', triangles);
  const copies = holders.map(
    ({ extensions }) => countOf(Object.values(extensions?.EXT_mesh_gpu_instancing?.attributes ?? {})[0]) || 1,
  );
  checkLimit(
    source.name,
    'instances',
    copies.reduce((a, b) => a + b, 0),
  );
  checkLimit(source.name, 'materials', json.materials.length);
  return meshes;
}

/** Each material's own name, where that is its alone. */
function materialNames({ json }: Container): string[] {
  const taken = new Set<string>();
  return json.materials.map(({ name }, i) => {
    let key = name || `material ${i}`;
    while (taken.has(key)) key += ` (${i})`;
    taken.add(key);
    return key;
  });
}

function readInstances(
  accessors: Accessors,
  attributes: Record<string, number>,
  source: Source,
  place: string,
): Float32Array | undefined {
  const columns = Object.entries({ TRANSLATION: 3, ROTATION: 4, SCALE: 3 }).map(([name, width]) => {
    const values =
      attributes[name] === undefined ? undefined : accessors.finite(attributes[name], [width], `${place}.${name}`);
    return values && { values, width };
  });
  const counts = new Set(columns.flatMap((column) => (column ? column.values.length / column.width : [])));
  if (counts.size > 1) source.fail(`its attributes have different counts: ${[...counts].join(', ')}`, place);
  if (attributes._COLOR_0 !== undefined) source.warn('colours of instances are not drawn', place);
  const [count] = counts;
  if (count === undefined) return undefined;
  checkLimit(`${source.name}: ${place}`, 'instances', count);
  const matrices = new Float32Array(count * 16);
  for (let i = 0; i < count; i++) {
    const [t, r, s] = columns.map((column) => column?.values.subarray(i * column.width, (i + 1) * column.width));
    matrices.set(compose(t, r, s), i * 16);
  }
  return matrices;
}

function readSkins({ json, source }: Container, accessors: Accessors, places: number[]): Model['skins'] {
  return json.skins.map(({ joints, inverseBindMatrices }, i) => {
    const place = `skins[${i}].inverseBindMatrices`;
    const matrices =
      inverseBindMatrices === undefined
        ? new Float32Array(joints.length * 16).map((_, k) => ((k % 16) % 5 ? 0 : 1))
        : accessors.finite(inverseBindMatrices, [16], place);
    if (matrices.length < joints.length * 16)
      source.fail(`has ${matrices.length / 16} matrices for ${joints.length} joints`, place);
    return { joints: joints.map((joint) => places[joint]), inverseBind: matrices.subarray(0, joints.length * 16) };
  });
}

/** Where a mesh is far from its own origin: that offset, and its parts without it. */
function recentred(parts: Parts): ModelNode | undefined {
  const translation = farCentre(parts.map(({ mesh }) => ({ values: mesh.positions, indices: mesh.indices })));
  const shift = (mesh: Mesh) => ({ ...mesh, positions: moved(mesh.positions, translation) });
  return translation && { translation, ...byTopology(parts.map((part) => ({ ...part, mesh: shift(part.mesh) }))) };
}

function readMeshes(container: Container, accessors: Accessors, meshes: number[], names: string[]) {
  const { json, source } = container;
  const reader = new MeshReader(container, accessors);
  const materials = new Set<number>();
  const entries = meshes.map((index, done) => {
    source.progress('parsing', done / meshes.length);
    const parts = json.meshes[index].primitives.flatMap((primitive, k): Parts => {
      const place = `meshes[${index}].primitives[${k}]`;
      const material = json.materials[primitive.material ?? -1];
      const mesh = reader.read(primitive, heldUvSets(material), place);
      if (!mesh) return [];
      const mappings = primitive.extensions?.KHR_materials_variants?.mappings ?? [];
      for (const mapping of mappings) materials.add(mapping.material);
      const pairs = mappings.flatMap((mapping) =>
        mapping.variants.map((variant) => [variant, names[mapping.material]]),
      );
      const part = { mesh, ...(pairs.length && { variants: Object.fromEntries(pairs) }) };
      if (primitive.material === undefined) return [part];
      const lacking = usedUvSets(material).find((set) => primitive.attributes[`TEXCOORD_${set}`] === undefined);
      if (lacking !== undefined) source.warn(`has no TEXCOORD_${lacking}, which its material’s texture needs`, place);
      materials.add(primitive.material);
      return [{ ...part, material: names[primitive.material] }];
    });
    const targets = parts.reduce((most, { mesh }) => Math.max(most, mesh.morphs?.length ?? 0), 0);
    const lastJoint = parts.reduce((most, { mesh }) => mesh.joints?.reduce((a, b) => Math.max(a, b), most) ?? most, -1);
    return [
      index,
      {
        parts,
        lists: byTopology(parts),
        targets,
        lastJoint,
        far: targets || lastJoint >= 0 ? undefined : recentred(parts),
      },
    ] as const;
  });
  return { byIndex: new Map(entries), materials: [...materials] };
}

export async function loadGltf(bytes: Uint8Array, source: Source): Promise<Model> {
  const container = await openContainer(bytes, source);
  const { json } = container;
  if (!json.nodes.length) {
    // A file of meshes alone is a library of them, and each is shown.
    json.nodes = json.meshes.map((_, mesh) => ({ name: '', children: [], mesh }));
    json.scenes = [];
  }
  const hierarchy = walkNodes(container);
  const { order, parents, shown } = hierarchy;
  const shownIndices = shownMeshes(container, hierarchy);
  const accessors = await Accessors.read(container);
  const names = materialNames(container);
  const meshes = readMeshes(container, accessors, shownIndices, names);

  const places: number[] = [];
  for (const [place, node] of order.entries()) places[node] = place;
  const offsetNodes: ModelNode[] = [];
  const nodes = order.map((i) => {
    const { name, mesh: meshIndex = -1, skin, weights, extensions } = json.nodes[i];
    const [parent, place] = [parents[i], `nodes[${i}]`];
    const node: ModelNode = {
      ...(name && { name }),
      ...(parent !== undefined && { parent: places[parent] }),
      ...transformOf(json.nodes[i], source, place),
    };
    const mesh = shown[i] ? meshes.byIndex.get(meshIndex) : undefined;
    if (!mesh?.parts.length) return node;

    const instancing = extensions?.EXT_mesh_gpu_instancing?.attributes;
    const instances =
      instancing &&
      readInstances(accessors, instancing, source, `${place}.extensions.EXT_mesh_gpu_instancing.attributes`);
    if (instances) node.instances = instances;
    if (mesh.far && !instances) offsetNodes.push({ ...(name && { name }), parent: places[i], ...mesh.far });
    else Object.assign(node, mesh.lists);
    if (mesh.targets)
      node.morphWeights = Array.from(
        { length: mesh.targets },
        (_, k) => (weights ?? json.meshes[meshIndex].weights)?.[k] ?? 0,
      );
    if (skin !== undefined && mesh.lastJoint >= 0) {
      const { length } = json.skins[skin].joints;
      if (mesh.lastJoint >= length)
        source.fail(`its mesh uses joint ${mesh.lastJoint}, but skins[${skin}] has ${length}`, place);
      node.skin = skin;
    }
    return node;
  });

  const materials = new MaterialReader(container);
  const converted = await Promise.all(
    meshes.materials.map(async (index) => [names[index], await materials.read(index)]),
  );
  const model: Model = {
    nodes: [...nodes, ...offsetNodes],
    materials: Object.fromEntries(converted),
    images: Object.fromEntries(materials.images),
    unit: 1,
    skins: readSkins(container, accessors, places),
    animations: readAnimations(container, accessors, nodes, places),
  };
  const variants = json.extensions?.KHR_materials_variants?.variants;
  if (variants) model.variants = variants.map(({ name }, i) => ({ name: name || `variant ${i}` }));
  // A VRM 0.x avatar faces −z.
  if (json.extensions?.VRM) model.orientation = [0, 1, 0, 0];
  if (!model.nodes.some(({ parts, wires }) => parts || wires))
    source.warn('its scene has no triangles, lines or points');

  const inScene = json.nodes.flatMap((node, i) => (shown[i] ? { ...node, node: places[i] } : []));
  model.cameras = inScene
    .flatMap(({ camera, name, node }) => (camera === undefined ? [] : { camera, name, node }))
    .sort((a, b) => a.camera - b.camera)
    .map(({ camera: index, name, node }) => {
      const camera = json.cameras[index];
      const lens =
        camera.type === 'perspective'
          ? { fov: clamp((camera.perspective.yfov * 180) / Math.PI, 0.01, 179) }
          : { orthoHeight: 2 * Math.abs(camera.orthographic.ymag) || 1 };
      return { name: camera.name || name || `camera ${index}`, node, ...lens };
    });
  const lights = inScene.flatMap(({ extensions, node }) => {
    const light = json.extensions?.KHR_lights_punctual?.lights[extensions?.KHR_lights_punctual?.light ?? -1];
    return light ? { node, light } : [];
  });
  if (lights.length > limits.lights)
    source.warn(`only the first ${limits.lights} of its ${lights.length} lights are kept`);
  model.lights = lights.length ? convertLights(model, lights.slice(0, limits.lights)) : [];
  return model;
}
