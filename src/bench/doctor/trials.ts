// Each way of drawing that the doctor tries.
import { checked } from '../../gpu/device.ts';
import { readTexture } from '../../gpu/readback.ts';
import type { ImageOptions, Renderer } from '../../renderer/types.ts';
import { pipelineNames } from '../../scene/names.ts';
import {
  cardsAndCube,
  HEIGHT,
  type KnownScene,
  shadow,
  sphere,
  textureAndPane,
  WIDTH,
  withHiddenCrowd,
} from './scenes.ts';

export interface Trial {
  name: string;
  known: KnownScene;
  /** Gives RGBA bytes. */
  draw(renderer: Renderer): Promise<Uint8Array>;
}

const size = { width: WIDTH, height: HEIGHT };

const still = (name: string, known: KnownScene, options: ImageOptions = {}): Trial => ({
  name,
  known,
  draw: async (renderer) => (await renderer.renderImage({ ...size, samples: 1, ...options })).data,
});

/** As a page draws once it has settled: smoothed, into a texture of the format that most canvases have. Gives RGBA. */
export async function drawLiveFrame(renderer: Renderer, { width, height } = size): Promise<Uint8Array> {
  const { device } = renderer;
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const target = device.createTexture({ size: { width, height }, format: 'bgra8unorm', usage });
  const data = new Uint8Array(width * height * 4);
  const draw = () => checked(device, 'drawing a frame', () => renderer.render({ target, smooth: true }));
  try {
    // The second has the levels of detail, and culls by what the first saw.
    await (await draw()).pending;
    await draw();
    await readTexture(device, target, { x: 0, y: 0, width, height }, 4, (bytes, row) =>
      data.set(bytes, row * width * 4),
    );
  } finally {
    target.destroy();
  }
  return data.map((_, i) => data[i % 2 ? i : i ^ 2]);
}

export function trials(): Trial[] {
  const [thin, wide] = [cardsAndCube(1), cardsAndCube(4)];
  return [
    ...pipelineNames.map((pipeline) => still(`${pipeline} pipeline`, thin, { pipeline })),
    still('pixel kernel', thin, { kernel: { form: 'pixel' } }),
    still('row kernel', thin, { kernel: { form: 'row' } }),
    still('shared kernel', thin, { kernel: { form: 'shared', workgroup: 16, fetch: 'storage' } }),
    still('wide lines, two-pass', wide, { pipeline: 'two-pass' }),
    still('wide lines, three-pass', wide, { pipeline: 'three-pass' }),
    still('anti-aliased still', wide, { samples: 4 }),
    // Smoothing rounds corners off.
    { name: 'smoothed frame', known: { ...wide, margin: 3 }, draw: drawLiveFrame },
    { name: 'occlusion culling', known: { ...withHiddenCrowd(wide), margin: 3 }, draw: drawLiveFrame },
    still('perspective and a point light', sphere()),
    still('shadow', shadow()),
    still('texture, mask and blending', textureAndPane()),
  ];
}
