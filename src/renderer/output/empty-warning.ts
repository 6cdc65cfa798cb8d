import type { Image } from '../../scene/model.ts';
import { ScenePose } from '../../scene/scene-pose.ts';
import type { FrameExecutor } from '../frame/frame-executor.ts';
import type { Request } from '../frame/request.ts';
import { pickPixel } from './pick.ts';

function isUniform({ data }: Image<Uint8Array>): boolean {
  for (let at = 4; at < data.length; at++) if (data[at] !== data[at - 4]) return false;
  return true;
}

/** Says why a still has nothing in it, if it has nothing. */
export async function emptyWarning(
  device: GPUDevice,
  executor: FrameExecutor,
  request: Request,
  image: Image<Uint8Array>,
): Promise<string | undefined> {
  if (!isUniform(image)) return undefined;
  const { resolved, camera, time, view } = request;
  const { scene, flat, background } = resolved;
  const lined = view === 'lines' || view === 'line-types';
  // A surface of one colour may fill the picture.
  const blank = lined || view === 'depth' ? [1, 1, 1, 1] : background;
  if (blank.some((value, i) => Math.abs(255 * value - image.data[i]) > 1)) return undefined;

  const { whyEmpty } = await import('../../scene/empty-picture.ts');
  const { width, height } = image;
  const cause = whyEmpty(scene, flat, new ScenePose(flat, time), camera, width / height);
  if (cause.certain) return `the picture is empty: ${cause.text}`;
  if (lined && !resolved.settings.lines) return 'the picture is empty: it shows only lines, and they are off';
  if (!(await pickPixel(device, executor, request, width / 2, height / 2)))
    return `the picture is empty: ${cause.text}`;
  return `the picture is empty: what is in view has no lines${lined ? '' : ', and has the colour of the background'}`;
}
