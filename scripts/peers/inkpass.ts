import type { Vec3 } from '../../src/math/vector.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import type { Kernel } from '../../src/renderer/types.ts';
import type { Image } from '../../src/scene/model.ts';
import type { PipelineName } from '../../src/scene/names.ts';
import type { Material } from '../../src/scene/schema/material.ts';
import type { Camera, Scene } from '../../src/scene/schema/scene.ts';
import { COLOR, createOutput, type Entrant, FOV, LIGHT_DIRECTION, type PeerScene } from './contestant.ts';

export const cameraAt = (position: Vec3): Camera => ({ position, target: [0, 0, 0], fov: FOV });

function materialOf({ maps, live }: PeerScene): Material {
  const names = Object.fromEntries(Object.keys(maps ?? {}).map((key) => [key, key]));
  const colors = maps ? { color: '#ffffff', emissive: maps.emissiveMap ? '#ffffff' : '#000000' } : { color: COLOR };
  return { ...(!live && { shading: 'toon' }), ...colors, ...names, doubleSided: false };
}

/** Each placement is an object of its own, with the default filter's every kind of line. */
export const inkpassScene = (scene: PeerScene): Scene => ({
  camera: cameraAt(scene.eye),
  materials: { paint: materialOf(scene) },
  objects: scene.placements.map((placement) => ({ mesh: scene.mesh, material: 'paint', ...placement })),
  assets: { images: scene.maps as Record<string, Image> },
  ...(!scene.live && {
    ambient: [0.25, 0.25, 0.25],
    lights: [{ type: 'directional', direction: LIGHT_DIRECTION }],
    lines: { width: 1 },
  }),
});

export const inkpass =
  (pipeline: PipelineName, kernel?: Kernel): Entrant =>
  async (device, scene) => {
    const renderer = await createRenderer({ device });
    await renderer.setScene({ ...inkpassScene(scene), pipeline });
    const target = createOutput(device, scene, scene.live ? 0 : GPUTextureUsage.STORAGE_BINDING);
    const draw = (eye: Vec3, timed = false) =>
      renderer.render({ target, kernel, timed, smooth: scene.live, fullDetail: !scene.live, camera: cameraAt(eye) });
    return {
      output: target,
      draw,
      move: (placement, position) => renderer.updateObject(placement, { position }),
      async settle(eye) {
        await draw(eye).pending;
      },
      profile: (eye) => draw(eye, true).timings,
      dispose() {
        renderer.dispose();
        target.destroy();
      },
    };
  };
