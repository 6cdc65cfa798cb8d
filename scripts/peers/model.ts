import { mat3d, vec3d } from 'wgpu-matrix';
import { poseModel } from '../../src/animation/pose.ts';
import { multiply } from '../../src/math/matrix.ts';
import type { Mesh } from '../../src/mesh/mesh.ts';
import { withCreaseNormals } from '../../src/mesh/normals.ts';
import { loadScene } from '../../src/node/load-scene.ts';
import type { Model } from '../../src/scene/model.ts';
import { InkpassError } from '../../src/util/errors.ts';
import type { PeerModel } from './contestant.ts';

const CREASE_ANGLE = 35;

/** Every part of a model at rest, with its matrix. */
function* partsOf(model: Model): Generator<[Mesh, Float64Array]> {
  const { world } = poseModel(model, undefined, 0);
  for (const [index, { parts = [], instances }] of model.nodes.entries()) {
    const matrices = instances
      ? Array.from({ length: instances.length / 16 }, (_, i) => multiply(world[index], instances.subarray(i * 16)))
      : [world[index]];
    for (const { mesh } of parts) for (const matrix of matrices) yield [mesh, matrix];
  }
}

/** Centred on its bounding box, and scaled so that the farthest vertex is at 1. */
function fitUnitSphere(points: Float64Array[]): Float32Array {
  const [min, max] = [vec3d.min, vec3d.max].map((pick) => points.reduce((a, b) => pick(a, b)));
  const centre = vec3d.midpoint(min, max);
  const radius = points.reduce((most, point) => Math.max(most, vec3d.distance(point, centre)), 0);
  return Float32Array.from(points.flatMap((point) => [...vec3d.divScalar(vec3d.sub(point, centre), radius)]));
}

function mapsOf({ materials = {}, images = {} }: Model): PeerModel['maps'] {
  const material = Object.values(materials).find(({ colorMap }) => colorMap);
  const entries = (['colorMap', 'normalMap', 'emissiveMap'] as const).flatMap((key) => {
    const map = material?.[key];
    return map ? [[key, images[typeof map === 'string' ? map : map.file]]] : [];
  });
  return material && Object.fromEntries(entries);
}

/** A model file as one indexed mesh with normals, in the unit sphere. Of its materials, only the first textured one's maps are kept. */
export async function loadModel(path: string): Promise<PeerModel> {
  const models = Object.values((await loadScene(path)).assets?.models ?? {});
  if (models.length !== 1) throw new InkpassError(`${path}: expected one model, but found ${models.length}`);
  const points: Float64Array[] = [];
  const normals: number[] = [];
  const indices: number[] = [];
  const uvs: number[] = [];
  for (const [part, matrix] of partsOf(models[0])) {
    const mesh = part.normals ? part : withCreaseNormals(part, CREASE_ANGLE);
    const linear = mat3d.fromMat4(matrix);
    const forNormals = mat3d.transpose(mat3d.inverse(linear));
    const corners = mat3d.determinant(linear) < 0 ? [0, 2, 1] : [0, 1, 2];
    for (let i = 0; i < mesh.indices.length; i += 3) {
      for (const corner of corners) indices.push(points.length + mesh.indices[i + corner]);
    }
    for (let i = 0; i < mesh.positions.length; i += 3) {
      points.push(vec3d.transformMat4(mesh.positions.subarray(i, i + 3), matrix));
      uvs.push(...(mesh.uvs?.subarray((i / 3) * 2, (i / 3) * 2 + 2) ?? [0, 0]));
      const normal = vec3d.transformMat3(mesh.normals?.subarray(i, i + 3) ?? [0, 0, 1], forNormals);
      normals.push(...vec3d.divScalar(normal, vec3d.length(normal) || 1));
    }
  }
  const mesh = {
    positions: fitUnitSphere(points),
    normals: Float32Array.from(normals),
    indices: Uint32Array.from(indices),
  };
  const maps = mapsOf(models[0]);
  return maps ? { mesh: { ...mesh, uvs: Float32Array.from(uvs) }, maps } : { mesh };
}
