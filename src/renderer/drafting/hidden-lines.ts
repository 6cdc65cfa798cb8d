// Hidden lines are in no G-buffer, so they are drawn as geometry. Even dashes need each line's length in the image,
// which is measured here; the GPU then keeps the parts that are hidden.
import { addHiddenLines } from '../../../passes/drafting/hidden-lines.ts';
import ink from '../../../wgsl/lines/ink-colors.wgsl?constants';
import { invert, multiply, transform } from '../../math/matrix.ts';
import { type Plane, planeBefore, sideOf } from '../../math/plane.ts';
import { add } from '../../math/vector.ts';
import type { Eye } from '../../mesh/contours.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { dashPattern, hiddenPen } from '../../scene/drafting.ts';
import type { UsedMaterial } from '../../scene/flatten.ts';
import { type Pen, pensOf, widestOf } from '../../scene/pens.ts';
import { memo } from '../../util/cache.ts';
import { inSlices } from '../../util/steps.ts';
import { createFootprint, inFrustum } from '../culling/frustum.ts';
import type { View } from '../culling/view.ts';
import type { PosedScene } from '../gpu-scene/gpu-scene.ts';
import type { ResolvedScene } from '../gpu-scene/resolve-scene.ts';
import { cutsOf, facesEye, pointOf } from './cuts.ts';
import type { DraftingFeature, DraftingGeometry } from './features.ts';
import { plainPen } from './ink.ts';
import { type DrawnKinds, linesSeen, type MeshLines, meshLinesOf } from './mesh-lines.ts';
import { forEachPart } from './parts.ts';
import { SegmentList } from './segments.ts';

/** Pixels. A part that is smaller than this both ways has no room for a dash. */
const SMALLEST = 3;

/** Gives a mesh's lines by the scene's settings. */
function analyserOf({ lines, flat }: ResolvedScene): (mesh: Mesh) => MeshLines {
  const { creaseAngle, bevel, tangentEdges } = lines;
  const valleys = flat.materials.some(({ values }) => hasWidth(pensOf(lines, values)[4]));
  const options = { creaseAngle, bevel, tangentEdges, valleys };
  const key = JSON.stringify(options);
  return (mesh) => meshLinesOf(mesh, options, key);
}

const hasWidth = ({ pixels, share, units }: Pen) => pixels + share + units > 0;

/** A line that a material does not draw is not dashed either. Undefined if that leaves none. */
function styleOf({ lines }: ResolvedScene, { values }: UsedMaterial): { pen: Pen; drawn: DrawnKinds } | null {
  const [silhouettes, , creases, , valleys] = pensOf(lines, values).map(hasWidth);
  const changes = hiddenPen(lines);
  const pen = plainPen(lines, values, changes);
  // The surface that hides the line decides whether its ink is pale.
  if (changes?.color === 'auto') pen.color = ink.PALE_PEN;
  return hasWidth(pen) && (silhouettes || creases || valleys)
    ? { pen, drawn: { silhouettes, creases, valleys } }
    : null;
}

function findSegments(scene: PosedScene, view: View): DraftingGeometry {
  const { resolved, section } = scene;
  const [dash, gap] = dashPattern(resolved.lines, view.height);
  const list = new SegmentList(view, dash + gap);
  const analyse = analyserOf(resolved);
  const styles = new Map<UsedMaterial, ReturnType<typeof styleOf>>();
  const styled = (material: UsedMaterial) => memo(styles, material, () => styleOf(resolved, material));
  const w = view.perspective ? 1 : 0;
  const toward = w ? view.eye : add([0, 0, 0], view.forward, -1);
  const footprint = createFootprint();
  const toClip = new Float64Array(16);

  forEachPart(scene, ({ primitives, shapes, bounds }, matrix) => {
    const plane: Plane | undefined = section && planeBefore(section, matrix);
    if (plane && sideOf(plane, bounds) > 0) return;
    if (!inFrustum(multiply(view.toClip, matrix, toClip), bounds, 0, footprint)) return;
    const { left, right, bottom, top } = footprint;
    if (Math.max((right - left) * view.width, (top - bottom) * view.height) < 2 * SMALLEST) return;
    const eye: Eye = [...transform(invert(matrix), toward, w), w];
    primitives.forEach(({ mesh, material }, i) => {
      const style = styled(material);
      if (!style) return;
      const space = { toClip, section: plane, eye, pen: style.pen };
      for (const line of linesSeen(analyse(mesh), shapes[i].positions, eye, style.drawn)) list.add(line, space);
    });
  });

  for (const cut of section && !facesEye(section, view) ? cutsOf(scene) : []) {
    const style = styled(cut.material);
    if (!style?.drawn.silhouettes) continue;
    const rings = cut.polygons.flat().map((ring) => [...ring, ring[0]]);
    for (const [i, line] of [...rings, ...cut.lines].entries()) {
      const points = line.flatMap((point) => [...pointOf(cut, point), 0]);
      list.add({ points, closed: i < rings.length }, { toClip: view.toClip, eye: [...toward, w], pen: style.pen });
    }
  }
  return list.geometry();
}

const latest = new WeakMap<PosedScene, { key: string; geometry: DraftingGeometry }>();

export const hiddenLines: DraftingFeature = {
  name: 'hiddenLines',
  ink: true,
  addPasses: addHiddenLines,

  prepare(resolved) {
    const analyse = analyserOf(resolved);
    function* eachMesh() {
      for (const mesh of new Set(resolved.flat.primitives.map((primitive) => primitive.mesh))) {
        analyse(mesh);
        yield;
      }
    }
    return inSlices(eachMesh());
  },

  geometry(scene, view) {
    const key = `${view.toClip} ${view.width} ${view.height}`;
    if (latest.get(scene)?.key !== key) latest.set(scene, { key, geometry: findSegments(scene, view) });
    return latest.get(scene)?.geometry;
  },

  uniforms({ lines }, imageHeight) {
    const [dash, gap] = dashPattern(lines, imageHeight);
    return { dashShare: dash / (dash + gap) };
  },

  margin({ lines, flat: { materials } }, imageHeight, pixelSize) {
    const pens = materials.slice(0, 1).map(({ values }) => plainPen(lines, values, hiddenPen(lines)));
    return Math.ceil((widestOf(pens)(imageHeight, pixelSize) * (1 + lines.widthVariation)) / 2) + 1;
  },
};
