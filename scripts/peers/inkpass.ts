import type { Vec3 } from '../../src/math/vector.ts';
import { createRenderer } from '../../src/renderer/renderer.ts';
import type { Kernel } from '../../src/renderer/types.ts';
import type { PipelineName } from '../../src/scene/names.ts';
import type { Camera, Scene } from '../../src/scene/schema/scene.ts';
import { COLOR, createOutput, type Entrant, FOV, LIGHT_DIRECTION, type PeerScene } from './contestant.ts';

export const cameraAt = (position: Vec3): Camera => ({ position, target: [0, 0, 0], fov: FOV });

/** Each placement is an object of its own, with the default filter's every kind of line. */
export const inkpassScene = ({ mesh, placements, eye }: PeerScene): Scene => ({
  camera: cameraAt(eye),
  ambient: [0.25, 0.25, 0.25],
  lights: [{ type: 'directional', direction: LIGHT_DIRECTION }],
  materials: { paint: { shading: 'toon', color: COLOR, doubleSided: false } },
  objects: placements.map((placement) => ({ mesh, material: 'paint', ...placement })),
  lines: { width: 1 },
});

export const inkpass =
  (pipeline: PipelineName, kernel?: Kernel): Entrant =>
  async (device, scene) => {
    const renderer = await createRenderer({ device });
    await renderer.setScene({ ...inkpassScene(scene), pipeline });
    const target = createOutput(device, scene, GPUTextureUsage.STORAGE_BINDING);
    const draw = (eye: Vec3, timed = false) => renderer.render({ target, kernel, timed, camera: cameraAt(eye) });
    return {
      output: target,
      draw,
      profile: (eye) => draw(eye, true).timings,
      dispose() {
        renderer.dispose();
        target.destroy();
      },
    };
  };
