import { uploadCube } from '../../gpu/textures.ts';
import type { Upload } from '../../gpu/uploads.ts';
import { radians } from '../../math/vector.ts';
import type { Image } from '../../scene/model.ts';
import { lookUp, type Settings } from '../../scene/resolve.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { idOf } from '../../util/cache.ts';
import { InkpassError } from '../../util/errors.ts';

const BLACK = [Array.from({ length: 6 }, () => ({ width: 1, height: 1, data: new Float32Array(4) }))];

export type Environment = Awaited<ReturnType<typeof prepareEnvironment>>;

/** What `metallic` reflects. The code that makes a cube map is loaded only if there is one. */
export async function prepareEnvironment(scene: Scene, settings: Settings) {
  const given = settings.environment;
  const {
    file,
    faces,
    intensity = 1,
    rotation = 0,
  } = typeof given === 'object' ? given : { file: typeof given === 'string' ? given : undefined };
  const imageOf = (name: string): Image => {
    const image = lookUp(scene.assets?.images, name);
    if (!image) throw new InkpassError(`scene: environment: "${name}" is not loaded; use loadScene`);
    return image;
  };
  const source = faces?.map(imageOf) ?? (file ? imageOf(file) : 'studio');
  const maker = given ? await import('../../scene/environment/cube-faces.ts') : undefined;
  const key = source === 'studio' ? source : [source].flat().map(idOf);
  return {
    present: Boolean(given),
    uniforms: {
      environmentTurn: [Math.cos(radians(rotation)), Math.sin(radians(rotation))],
      environmentIntensity: intensity,
    },
    upload: (device: GPUDevice, upload: Upload): GPUTextureView =>
      upload(`environment ${maker && key}`, (own) =>
        own(uploadCube(device, 'environment', maker?.cubeFaces(source) ?? BLACK)).createView({ dimension: 'cube' }),
      ),
  };
}
