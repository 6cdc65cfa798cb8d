// Why a picture has nothing in it.

import { boundsOf, cornersOf } from '../math/bounds.ts';
import { frameMatrix, invert, transformPoints, viewAxes } from '../math/matrix.ts';
import { dot, radians, subtract } from '../math/vector.ts';
import { isTransparent } from './alpha-parts.ts';
import type { PlacedCamera } from './camera.ts';
import type { FlatScene } from './flatten.ts';
import type { ScenePose } from './scene-pose.ts';
import type { Scene } from './schema/scene.ts';
import { findSubject } from './subject.ts';

/** The reason that no camera could see anything, if that is so. */
export function whyUnseen(flat: FlatScene, pose: ScenePose): string | undefined {
  const { placements, shown } = flat;
  if (!placements.length) return 'the scene has no objects';
  if (!placements.some(({ layout }) => layout.primitives.length)) return 'there are no triangles, lines or points';
  if (!shown.length) return 'every object or part has "visible": false';
  if (shown.every(isTransparent)) return 'every material is wholly transparent, or cut away by its mask';
  if (!findSubject(shown, pose).subject.length) return 'every face has no area, or is scaled to nothing or transparent';
  return undefined;
}

/** The cause of a picture in which no surface, line or point was drawn. `aspect` is its width over its height. */
export function whyEmpty(
  scene: Scene,
  flat: FlatScene,
  pose: ScenePose,
  camera: PlacedCamera,
  aspect: number,
): { text: string; certain: boolean } {
  const surely = (text: string) => ({ text, certain: true });
  const unseen = whyUnseen(flat, pose);
  if (unseen) return surely(unseen);
  const { subject } = findSubject(flat.shown, pose);
  const { section } = scene;
  if (section) {
    const level = dot(section.normal, section.point);
    const cutAway = subject.every(
      ({ bounds: { min, max } }) =>
        section.normal.reduce((sum, n, axis) => sum + n * (n > 0 ? min : max)[axis], 0) >= level,
    );
    if (cutAway) return surely('the section cuts everything away');
  }

  const { position, target, up, fov = 30, orthoHeight } = camera;
  const toView = invert(frameMatrix(viewAxes(subtract(target, position), up), position));
  const boxes = subject.map(({ bounds }) => boundsOf(transformPoints(toView, cornersOf(bounds))));
  if (boxes.every(({ min }) => min[2] >= 0)) return surely('everything is behind the camera');
  const halfHeight = (z: number) => (orthoHeight ? orthoHeight / 2 : -z * Math.tan(radians(fov) / 2));
  const inView = boxes.filter(
    ({ min, max }) =>
      min[2] < 0 && [aspect, 1].every((side, axis) => Math.max(min[axis], -max[axis]) < side * halfHeight(min[2])),
  );
  if (!inView.length) return surely('everything is outside the camera’s view');
  const spans = (box: (typeof boxes)[number], axis: number) =>
    (box.max[axis] - box.min[axis]) / halfHeight(box.min[2]) > 0.01;
  if (!inView.some((box) => spans(box, 0) || spans(box, 1)))
    return surely('everything is too small to see from this camera');
  if (
    inView.some((box) => spans(box, 0) && spans(box, 1)) &&
    subject.some(({ primitive }) => !primitive.material.values.doubleSided)
  )
    return {
      text: 'its one-sided faces are turned away from the camera; look from the other side, or set "doubleSided": true',
      certain: false,
    };
  return { text: 'its faces are seen edge-on, or none lies in the camera’s view', certain: false };
}
