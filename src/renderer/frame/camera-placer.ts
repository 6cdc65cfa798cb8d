import { boundsOf, middleOf } from '../../math/bounds.ts';
import { fileCamera, type PlacedCamera, placeCamera } from '../../scene/camera.ts';
import type { FlatScene } from '../../scene/flatten.ts';
import { FramingCache } from '../../scene/framing-cache.ts';
import { ScenePose } from '../../scene/scene-pose.ts';
import type { Camera } from '../../scene/schema/scene.ts';
import { copyData } from '../../util/plain-data.ts';
import type { ResolvedScene } from '../gpu-scene/resolve-scene.ts';

/** Places cameras in a scene that changes, and fits one again only when it must. */
export class CameraPlacer {
  readonly #framing = new FramingCache();
  #last?: { key: string; flat: FlatScene; camera: PlacedCamera };

  place(
    { scene, flat }: ResolvedScene,
    aspect: number,
    given: Camera | undefined,
    time: number | undefined,
  ): PlacedCamera {
    const camera = given ?? this.#fromFile(flat, time) ?? scene.camera;
    const wholeClip = time !== undefined;
    const key = JSON.stringify([aspect, camera, wholeClip, flat.revision]);
    if (this.#last?.key !== key || this.#last.flat !== flat) {
      const placed = placeCamera(camera, aspect, () => this.#framing.points(flat, wholeClip));
      this.#last = { key, flat, camera: copyData(placed) };
    }
    return copyData(this.#last.camera);
  }

  #fromFile(flat: FlatScene, time: number | undefined): Camera | undefined {
    if (flat.viewer === undefined) return undefined;
    const points = this.#framing.points(flat, time !== undefined);
    return fileCamera(flat, new ScenePose(flat, time), middleOf(boundsOf(points.length ? points : [0, 0, 0])));
  }
}
