// What changes from frame to frame: the view, what it sees, and the lights in it.
import type { Blended, Drawable } from '../../../passes/common/context.ts';
import type { StructValues } from '../../gpu/struct.ts';
import type { ViewName } from '../../scene/names.ts';
import { TileSet } from '../culling/tiles.ts';
import { createView, type View } from '../culling/view.ts';
import { type FrameLights, packLights } from '../lights/pack.ts';
import { sampleOffset } from '../output/accumulator.ts';
import type { FrameParams } from './frame-params.ts';
import { planStrokes, type StrokePlan } from './line-plan.ts';

export interface Survey {
  view: View;
  strokes: StrokePlan;
  background: number[];
  opaque: Drawable;
  blended?: Blended;
  /** What each shadow map sees. */
  casters(layer: number): Drawable;
  tiles: Uint32Array;
  lights: FrameLights;
  /** The `Frame` struct, in parts. */
  uniforms: StructValues[];
}

const ON_WHITE: ViewName[] = ['lines', 'line-types', 'depth'];

/** With `anyBlend`, a rehearsal also covers surfaces that are not blended yet. */
export function surveyFrame(
  { request, region, series, everywhere, rehearse }: FrameParams,
  { anyBlend, software }: { anyBlend: boolean; software: boolean },
): Survey {
  const { scene, size, camera } = request;
  const { width, height } = region;
  const { stage, lighting } = scene.at(request.time);
  const { arrangement } = stage;
  const strokes = planStrokes(scene, request.view, size[1]);

  // Samples are culled from the pixels' centres, with a pixel to spare, so that they all list the same tiles.
  const centred = createView(camera, arrangement, size, region);
  const [dx, dy] = sampleOffset(series?.sample ?? 0);
  const view =
    dx || dy ? createView(camera, arrangement, size, { width, height, x: region.x + dx, y: region.y + dy }) : centred;
  const spare = series ? 1 : 0;
  const marks = new TileSet(width, height, strokes.margin + spare);
  if (series && everywhere) marks.mark({ left: -1, right: 1, bottom: -1, top: 1 });
  // The CPU's time to cull clusters and lights finely is well spent on a CPU driver. On a GPU, it must stay a small part of the frame.
  const clusterBudget = software ? 32_768 : 1024;
  const sight = { view: centred, clusterBudget, tiles: marks, slack: (2 * spare) / Math.min(width, height) };
  const opaque = rehearse ? stage.rehearsal(false) : stage.opaque(sight, software ? scene.sieve : undefined);
  const mock = rehearse && anyBlend ? stage.rehearsal(true) : undefined;
  const blended = mock ? { all: mock, layered: mock } : stage.blended(sight);
  const tiles = marks.list();

  const lights = packLights(lighting.lamps, view, arrangement, software ? 8 : 32);
  const background = ON_WHITE.includes(request.view) ? [1, 1, 1, 1] : scene.background;
  const { strokeReach, wobble } = strokes;
  const own = {
    background,
    strokeReach,
    wobble,
    ambient: lighting.ambient,
    lightColor: lighting.meanColor,
    tileCount: tiles.length,
  };
  return {
    view,
    strokes,
    background,
    opaque,
    blended,
    casters: (layer) =>
      rehearse ? opaque : stage.opaque({ view: lights.shadowViews[layer], clusterBudget, bothSides: true }),
    tiles,
    lights,
    uniforms: [own, scene.uniforms, view.uniforms, lights.uniforms, series?.accumulator.uniforms ?? {}],
  };
}
