import layouts from '../../../wgsl/gbuffer/pick.wgsl?layout';
import { checked } from '../../gpu/device.ts';
import { readBuffer } from '../../gpu/readback.ts';
import { readStruct } from '../../gpu/struct.ts';
import { partNames } from '../../scene/parts.ts';
import { materialNameOf } from '../../scene/placement.ts';
import type { FrameExecutor } from '../frame/frame-executor.ts';
import type { Request } from '../frame/request.ts';
import { shadingOf } from '../materials/shading.ts';
import type { Picked } from '../types.ts';

/** Draws the G-buffer of one pixel, and looks up what it holds. */
export async function pickPixel(
  device: GPUDevice,
  executor: FrameExecutor,
  request: Request,
  x: number,
  y: number,
): Promise<Picked | null> {
  const [width, height] = request.size;
  if (!(x >= 0 && x < width && y >= 0 && y < height)) return null;
  const region = { x: Math.floor(x), y: Math.floor(y), width: 1, height: 1 };
  const probe = (unbiased: boolean) =>
    checked(device, 'picking', async () => {
      const { output, view } = executor.execute({ request, region, picks: true, unbiased });
      return { view, texel: readStruct(layouts.Picked, await readBuffer(device, output as GPUBuffer)) };
    });
  const { view, texel } = await probe(false);
  if (!texel.object) return null;

  const { placements, firstIds } = request.resolved.flat;
  const material = shadingOf(request.resolved).materials[texel.material];
  const { index, object, model, layout, materials } = placements[firstIds.findIndex((id) => id > texel.object) - 1];
  const id = texel.object - firstIds[index];
  const primitive = layout.primitives.find(
    ({ firstId, count }, i) => id >= firstId && id < firstId + count && materials[i] === material,
  );
  if (!primitive) return null;
  const { depth } = material.values.alphaMode === 'blend' ? (await probe(true)).texel : texel;
  return {
    object: index,
    node: object.file === undefined ? undefined : partNames(model)[primitive.node],
    materialName: materialNameOf(placements[index], primitive),
    material: structuredClone(material.values),
    position: view.pointAt(0, 0, depth),
  };
}
