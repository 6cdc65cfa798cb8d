import { deformBindings } from '../../../passes/geometry/deform.ts';
import layouts from '../../../wgsl/geometry/deform.wgsl?layout';
import { BufferUsage, createBindGroup } from '../../gpu/bindings.ts';
import { createBuffer, writeBuffer } from '../../gpu/buffers.ts';
import { Structs } from '../../gpu/struct.ts';
import type { Upload } from '../../gpu/uploads.ts';
import type { Bounds } from '../../math/bounds.ts';
import { boundsOf, diagonalOf, emptyBounds, include, isEmpty, transformBounds } from '../../math/bounds.ts';
import { add } from '../../math/vector.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { idOf } from '../../util/cache.ts';
import { interleave } from './mesh-buffers.ts';
import { type PreparedMesh, VERTEX_FLOATS } from './prepared-mesh.ts';

/** One skinned or morphed mesh of one node. */
export interface Deformer {
  group: GPUBindGroup;
  vertices: number;
  /** What the deform pass fills. */
  output: GPUBuffer;
  /** Sends a pose to the device, and gives bounds that hold the mesh in it. */
  pose(jointMatrices: Float32Array | undefined, morphWeights: readonly number[] | undefined): Bounds;
}

/** For each joint, the box of the vertices that it moves. */
function jointBounds({ positions, joints, weights }: Mesh, jointCount: number): Bounds[] {
  const boxes = Array.from({ length: jointCount }, emptyBounds);
  const influences = (3 * (joints?.length ?? 0)) / positions.length;
  joints?.forEach((joint, i) => {
    const at = 3 * Math.floor(i / influences);
    if (weights?.[i] && joint < jointCount) include(boxes[joint], boundsOf(positions.subarray(at, at + 3)));
  });
  return boxes;
}

function uploadSource(device: GPUDevice, upload: Upload, prepared: PreparedMesh) {
  return upload(`deformable ${idOf(prepared)}`, (own) => {
    const { positions, normals, lineCodes, joints = [], weights = [], morphs = [] } = prepared.mesh;
    const floats = (positions.length / 3) * VERTEX_FLOATS;
    const shapes = new Float32Array(floats * (1 + morphs.length));
    [{ positions, normals }, ...morphs].forEach((shape, i) => {
      interleave(shapes.subarray(i * floats), positions.length / 3, [
        [shape.positions, 3],
        [shape.normals, 3],
        [lineCodes, 1],
      ]);
    });
    const influences = new Structs(layouts.Influence, joints.length);
    for (let i = 0; i < joints.length; i++) influences.set(i, { joint: joints[i], weight: weights[i] });
    return {
      shapes: own(createBuffer(device, 'shapes', BufferUsage.storage, shapes)),
      influences: own(createBuffer(device, 'influences', BufferUsage.storage, influences.bytes)),
      reaches: morphs.map((morph) => boundsOf(morph.positions)),
    };
  });
}

/** `jointCount` is 0 for a node with no skin. `name` tells apart the nodes that use one mesh. */
export function createDeformer(
  device: GPUDevice,
  upload: Upload,
  prepared: PreparedMesh,
  jointCount: number,
  name: string,
): Deformer {
  const { shapes, influences, reaches } = uploadSource(device, upload, prepared);
  return upload(`deformer ${idOf(prepared)} ${jointCount} ${name}`, (own) => {
    const { mesh } = prepared;
    const vertices = mesh.positions.length / 3;
    const counts = {
      vertices,
      influences: jointCount && (mesh.joints?.length ?? 0) / vertices,
      morphs: reaches.length,
    };
    const uniform = own(
      createBuffer(device, 'deformation', BufferUsage.uniform, new Structs(layouts.Deformation).set(0, counts).bytes),
    );
    const joints = own(createBuffer(device, 'joints', BufferUsage.storage, new Float32Array(16 * jointCount)));
    const weights = own(createBuffer(device, 'morph weights', BufferUsage.storage, new Float32Array(reaches.length)));
    const output = own(
      device.createBuffer({
        label: 'deformed',
        size: vertices * VERTEX_FLOATS * 4,
        usage: BufferUsage.storage | BufferUsage.vertex,
      }),
    );
    const boxes = jointCount ? jointBounds(mesh, jointCount) : [prepared.bounds];
    return {
      group: createBindGroup(device, 'deform', deformBindings, [uniform, shapes, influences, joints, weights, output]),
      vertices,
      output,
      pose(jointMatrices, morphWeights) {
        const amounts = Float32Array.from(reaches, (_, i) => morphWeights?.[i] ?? 0);
        writeBuffer(device, weights, amounts);
        if (jointMatrices) writeBuffer(device, joints, jointMatrices);

        // A skinned vertex is a weighted mean of points, each within its joint's box.
        const slack = 1e-3 * diagonalOf(prepared.bounds);
        const shift: Bounds = { min: [-slack, -slack, -slack], max: [slack, slack, slack] };
        reaches.forEach(({ min, max }, i) => {
          shift.min = add(shift.min, amounts[i] < 0 ? max : min, amounts[i]);
          shift.max = add(shift.max, amounts[i] < 0 ? min : max, amounts[i]);
        });
        const bounds = emptyBounds();
        boxes.forEach((box, joint) => {
          if (isEmpty(box)) return;
          const morphed = { min: add(box.min, shift.min), max: add(box.max, shift.max) };
          include(bounds, jointMatrices ? transformBounds(jointMatrices.subarray(joint * 16), morphed) : morphed);
        });
        return bounds;
      },
    };
  });
}
