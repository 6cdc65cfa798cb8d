import mipmap from '../../wgsl/post/mipmap.wgsl';
import { encodeSrgb } from '../scene/color.ts';
import type { Image } from '../scene/model.ts';
import { createBindGroup, Stage, TextureUsage } from './bindings.ts';
import { type Bindings, Pipelines } from './pipelines.ts';

const mipBindings: Bindings = [
  { visibility: Stage.fragment, texture: {} },
  { visibility: Stage.fragment, sampler: {} },
];

/** Linear floats become sRGB bytes, or plain ones for a texture that holds no colour. */
function toBytes({ width, height, data }: Image, srgb: boolean): Image<Uint8Array> {
  if (!(data instanceof Float32Array)) return { width, height, data };
  const clamped = Uint8ClampedArray.from(data, (v, i) => 255 * (srgb && i % 4 < 3 ? encodeSrgb(v) : v));
  return { width, height, data: new Uint8Array(clamped.buffer) };
}

function halved({ width, height, data }: Image<Uint8Array>): Image<Uint8Array> {
  const [across, down] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  const out = new Uint8Array(across * down * 4);
  for (let y = 0, to = 0; y < down; y++) {
    const below = 2 * y + 1 < height ? width * 4 : 0;
    for (let x = 0; x < across; x++) {
      const beside = 2 * x + 1 < width ? 4 : 0;
      for (let at = (y * width + x) * 8, end = at + 4; at < end; at++) {
        out[to++] = (data[at] + data[at + beside] + data[at + below] + data[at + below + beside] + 2) >> 2;
      }
    }
  }
  return { width: across, height: down, data: out };
}

function drawMipmaps(device: GPUDevice, texture: GPUTexture, isMask: boolean): void {
  const label = 'mipmaps';
  const pipelines = Pipelines.of(device);
  const targets = [{ format: texture.format }];
  const pipeline = pipelines.render({
    label,
    sources: [mipmap],
    groups: [mipBindings],
    buffers: [],
    targets,
    constants: { isMask: Number(isMask) },
  });
  const sampler = pipelines.sampler({ magFilter: 'linear', minFilter: 'linear' });
  const level = (baseMipLevel: number) => texture.createView({ baseMipLevel, mipLevelCount: 1 });
  const encoder = device.createCommandEncoder({ label });
  for (let i = 1; i < texture.mipLevelCount; i++) {
    const pass = encoder.beginRenderPass({
      label,
      colorAttachments: [{ view: level(i), loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, createBindGroup(device, label, mipBindings, [level(i - 1), sampler]));
    pass.draw(3);
    pass.end();
  }
  device.queue.submit([encoder.finish()]);
}

/**
 * With mipmaps. An image past the device's limit is halved until it fits. With `isMask`, no level rounds the alpha of a
 * texel away.
 */
export function uploadImage(
  device: GPUDevice,
  label: string,
  source: Image,
  srgb: boolean,
  isMask = false,
): GPUTexture {
  let image = toBytes(source, srgb);
  while (Math.max(image.width, image.height) > device.limits.maxTextureDimension2D) image = halved(image);
  const { width, height, data } = image;
  const texture = device.createTexture({
    label,
    format: srgb ? 'rgba8unorm-srgb' : 'rgba8unorm',
    size: [width, height],
    mipLevelCount: 32 - Math.clz32(Math.max(width, height)),
    usage: TextureUsage.sampled | TextureUsage.copyTarget | TextureUsage.attachment,
  });
  device.queue.writeTexture({ texture }, data as GPUAllowSharedBufferSource, { bytesPerRow: width * 4 }, [
    width,
    height,
  ]);
  if (texture.mipLevelCount > 1) drawMipmaps(device, texture, isMask);
  return texture;
}

/** Three 9-bit mantissas and a shared exponent: high range that every device can filter. */
function packRgb9e5(r: number, g: number, b: number): number {
  const [x, y, z] = [r, g, b].map((v) => Math.min(Math.max(v || 0, 0), 65_408));
  const exponent = Math.max(0, Math.ceil(Math.log2((Math.max(x, y, z) * 512) / 511)) + 15);
  const scale = 2 ** (24 - Math.min(exponent, 31));
  return (
    Math.round(x * scale) |
    (Math.round(y * scale) << 9) |
    (Math.round(z * scale) << 18) |
    (Math.min(exponent, 31) << 27)
  );
}

/** `levels[mip][face]`, in linear RGBA. */
export function uploadCube(device: GPUDevice, label: string, levels: Image<Float32Array>[][]): GPUTexture {
  const side = levels[0][0].width;
  const texture = device.createTexture({
    label,
    format: 'rgb9e5ufloat',
    size: [side, side, 6],
    mipLevelCount: levels.length,
    usage: TextureUsage.sampled | TextureUsage.copyTarget,
  });
  levels.forEach((faces, mipLevel) => {
    faces.forEach(({ width, data }, face) => {
      const words = new Uint32Array(width * width).map((_, i) =>
        packRgb9e5(data[i * 4], data[i * 4 + 1], data[i * 4 + 2]),
      );
      device.queue.writeTexture({ texture, mipLevel, origin: [0, 0, face] }, words, { bytesPerRow: width * 4 }, [
        width,
        width,
      ]);
    });
  });
  return texture;
}
