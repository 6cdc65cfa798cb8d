import { invert, transform } from '../../math/matrix.ts';
import { crossOf } from '../../mesh/triangle-normal.ts';
import type { RaisedDraw, RaisedFaces } from '../gpu-scene/coplanar-faces.ts';
import type { InstanceTable } from '../gpu-scene/instance-table.ts';
import type { Draw } from './draw-list.ts';
import type { View } from './view.ts';

/** No more draws than this are tested, each of no more faces than this. */
const FEW = 64;

const normal = new Float64Array(3);

/**
 * Drops the raised faces that look away. The foot of whatever stands on a floor is one, and this saves such an ordinary
 * scene both the draws and their pipelines.
 */
export function cullRaised({ perspective, eye, forward }: View, { draws }: RaisedFaces, table: InstanceTable): Draw[] {
  if (draws.length > FEW) return draws;
  const facesEye = ({ batch, samples, back, firstInstance }: RaisedDraw, instance: number) => {
    const toMesh = invert(table.matrixAt(firstInstance + instance));
    const from = perspective ? transform(toMesh, eye) : transform(toMesh, forward, 0);
    const { positions, indices } = batch.prepared.mesh;
    return samples.some((triangle) => {
      const [a, b, c] = indices.subarray(3 * triangle, 3 * triangle + 3);
      crossOf(positions, a, b, c, normal);
      const toward = from.reduce(
        (sum, x, axis) => sum + normal[axis] * (perspective ? x - positions[3 * a + axis] : -x),
        0,
      );
      return !(back ? toward > 0 : toward < 0);
    });
  };
  return draws.filter((draw) => {
    const { batch, samples, instanceCount } = draw;
    if (batch.deformer || !samples.length || samples.length * instanceCount > FEW) return true;
    return Array.from({ length: instanceCount }).some((_, instance) => facesEye(draw, instance));
  });
}
