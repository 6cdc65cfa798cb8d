import { checked } from '../../gpu/device.ts';
import { readTexture } from '../../gpu/readback.ts';
import type { FrameExecutor } from '../frame/frame-executor.ts';
import type { Request } from '../frame/request.ts';
import { addNearestMaps } from '../frame/scene-passes.ts';
import type { Picked } from '../types.ts';

/** Draws the maps of one pixel, and reads its texel as wgsl/gbuffer/packing.wgsl packs it. */
export async function pickPixel(
  device: GPUDevice,
  painter: FrameExecutor,
  request: Request,
  x: number,
  y: number,
): Promise<Picked | null> {
  const [width, height] = request.size;
  if (!(x >= 0 && x < width && y >= 0 && y < height)) return null;
  const region = { x: Math.floor(x), y: Math.floor(y), width: 1, height: 1 };
  const texel = new DataView(new ArrayBuffer(16));
  const view = await checked(device, 'picking', async () => {
    const drawn = painter.paint({ request, region }, (context, blended) => addNearestMaps(context, blended).gbuffer);
    await readTexture(device, drawn.output, { ...region, x: 0, y: 0 }, 16, (bytes) =>
      new Uint8Array(texel.buffer).set(bytes),
    );
    return drawn.view;
  });

  const [id, material] = [texel.getUint16(8, true) | (texel.getUint8(12) << 16), texel.getUint16(4, true)];
  const part = request.scene.flat.primitives.find(
    ({ firstId, count, material: used }) =>
      id >= firstId && id < firstId + count && used === request.scene.flat.materials[material],
  );
  if (!part) return null;
  return {
    object: part.placement.index,
    node: part.placement.model.nodes[part.node].name,
    materialName: part.materialName,
    material: structuredClone(part.material.values),
    position: view.pointAt(0, 0, texel.getFloat32(0, true)),
  };
}
