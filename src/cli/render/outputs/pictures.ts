import { encodePng } from '../../../node/images.ts';
import { planShots } from '../shots.ts';
import type { Task, Writer } from './types.ts';

/** Sets the scene, and gives its frames, which are drawn as they are asked for. */
export async function drawFrames(task: Task) {
  const renderer = await task.renderer();
  const { duration } = await renderer.setScene(task.scene);
  const { shots, fps } = planShots(renderer, task.scene, duration, task.flags);
  async function* draw() {
    const warnings: string[] = [];
    for (const [frame, shot] of shots.entries()) {
      task.progress(shots.length > 1 ? `frame ${frame + 1} of ${shots.length}` : undefined);
      const image = await renderer.renderImage(shot);
      warnings.push(...(image.warnings ?? []));
      // A clip may well begin with nothing in view.
      const told = task.scene.warnings?.some((text) => text.includes(': nothing can be seen: '));
      if (warnings.length === shots.length && !told) task.warn(warnings[0]);
      yield image;
    }
  }
  return { images: draw(), fps };
}

export const writePngs: Writer = async function* (task) {
  for await (const image of (await drawFrames(task)).images) yield await encodePng(image);
};
