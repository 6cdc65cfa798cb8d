// Hidden lines are in no G-buffer, so they are drawn as geometry. Even dashes need each line's length in the image,
// which is measured here; the GPU then keeps the parts that are hidden.
import { addHiddenLines } from '../../../passes/drafting/hidden-lines.ts';
import ink from '../../../wgsl/lines/ink-colors.wgsl?constants';
import { invert, multiply, transform } from '../../math/matrix.ts';
import { planeBefore, sideOf } from '../../math/plane.ts';
import { subtract } from '../../math/vector.ts';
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
import { type DrawnKinds, type Line, linesSeen, type MeshLines, meshLinesOf, wireLines } from './mesh-lines.ts';
import { forEachPart, sceneMatrix, shapeOf } from './parts.ts';
import { type Seam, seamsOf } from './seams.ts';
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

/** A line that a material does not draw is not dashed either. Null if that leaves none. */
function styleOf({ lines }: ResolvedScene, { values }: UsedMaterial): { pen: Pen; drawn: DrawnKinds } | null {
  const [silhouettes, objects, creases, , valleys] = pensOf(lines, values).map(hasWidth);
  const changes = hiddenPen(lines);
  const pen = plainPen(lines, values, changes);
  // The surface that hides the line decides whether its ink is pale.
  if (changes?.color === 'auto') pen.color = ink.PALE_PEN;
  return hasWidth(pen) && (silhouettes || objects || creases || valleys)
    ? { pen, drawn: { silhouettes, objects, creases, valleys } }
    : null;
}

interface Gathering {
  scene: PosedScene;
  view: View;
  list: SegmentList;
  seams: Seam[];
  /** In scene space. */
  eye: Eye;
  styled(material: UsedMaterial): ReturnType<typeof styleOf>;
}

function addSurfaces({ scene, view, list, eye: [x, y, z, w], styled }: Gathering): void {
  const analyse = analyserOf(scene.resolved);
  const footprint = createFootprint();
  const toClip = new Float64Array(16);
  forEachPart(scene, ({ primitives, shapes, bounds }, matrix) => {
    const section = scene.section && planeBefore(scene.section, matrix);
    if (section && sideOf(section, bounds) > 0) return;
    if (!inFrustum(multiply(view.toClip, matrix, toClip), bounds, 0, footprint)) return;
    const { left, right, bottom, top } = footprint;
    if (Math.max((right - left) * view.width, (top - bottom) * view.height) < 2 * SMALLEST) return;
    const own = transform(invert(matrix), [x, y, z], w ? 1 : 0);
    const eye: Eye = [own[0], own[1], own[2], w];
    primitives.forEach(({ mesh, material }, i) => {
      const style = styled(material);
      if (!style) return;
      const space = { toClip, section, eye, pen: style.pen };
      for (const line of linesSeen(analyse(mesh), shapes[i].positions, eye, style.drawn)) list.add(line, space);
    });
  });
}

function addSeams({ scene, view, list, seams, eye, styled }: Gathering): void {
  for (const seam of seams) {
    const style = styled(seam.material);
    if (!style || !(style.drawn.creases || (seam.betweenParts && style.drawn.objects))) continue;
    list.add(seam, { toClip: view.toClip, section: scene.section, eye, pen: style.pen });
  }
}

const joined = new WeakMap<Mesh, Line[]>();

function addWires({ scene, view, list, eye, styled }: Gathering): void {
  for (const wire of scene.shading.wires ? scene.resolved.flat.wires : []) {
    const { mesh, material, count } = wire;
    const pen = styled(material)?.pen;
    if (!pen || mesh.topology !== 'lines') continue;
    const { positions } = shapeOf(wire, scene.pose);
    const join = () => wireLines(mesh, positions);
    const lines = positions === mesh.positions ? memo(joined, mesh, join) : join();
    for (let instance = 0; instance < count; instance++) {
      const matrix = sceneMatrix(scene, wire, instance);
      const section = scene.section && planeBefore(scene.section, matrix);
      const space = { toClip: multiply(view.toClip, matrix), section, eye, pen };
      for (const line of lines) list.add(line, space);
    }
  }
}

/** Those of a section that faces away. */
function addOutlines({ scene, view, list, eye, styled }: Gathering): void {
  if (!scene.section || facesEye(scene.section, view)) return;
  for (const cut of cutsOf(scene)) {
    const style = styled(cut.material);
    if (!style?.drawn.silhouettes) continue;
    const rings = cut.polygons.flat().map((ring) => [...ring, ring[0]]);
    for (const [i, line] of [...rings, ...cut.lines].entries()) {
      const points = line.flatMap((point) => [...pointOf(cut, point), 0]);
      list.add({ points, closed: i < rings.length }, { toClip: view.toClip, eye, pen: style.pen });
    }
  }
}

function findSegments(scene: PosedScene, view: View, seams: Seam[] = []): DraftingGeometry {
  const [dash, gap] = dashPattern(scene.resolved.lines, view.height);
  const styles = new Map<UsedMaterial, ReturnType<typeof styleOf>>();
  const gathering: Gathering = {
    scene,
    view,
    list: new SegmentList(view, dash + gap),
    seams,
    eye: view.perspective ? [...view.eye, 1] : [...subtract([0, 0, 0], view.forward), 0],
    styled: (material) => memo(styles, material, () => styleOf(scene.resolved, material)),
  };
  for (const gather of [addSurfaces, addSeams, addWires, addOutlines]) gather(gathering);
  return gathering.list.geometry();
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

  geometry(scene, view, live) {
    const seams = seamsOf(scene, live);
    const key = `${view.toClip} ${view.width} ${view.height} ${!seams}`;
    if (latest.get(scene)?.key !== key) latest.set(scene, { key, geometry: findSegments(scene, view, seams) });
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
