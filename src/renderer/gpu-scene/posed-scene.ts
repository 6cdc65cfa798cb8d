import type { Blended, Drawable, DrawTarget } from '../../../passes/common/context.ts';
import type { GrowingBuffer } from '../../gpu/buffers.ts';
import type { Bounds } from '../../math/bounds.ts';
import type { ScenePose } from '../../scene/scene-pose.ts';
import { idOf, LruCache } from '../../util/cache.ts';
import type { BackfaceCuller } from '../culling/backface-culler.ts';
import { type CullContext, cullBlended, cullModeOf, cullOpaque, drawOf, isOutside, sees } from '../culling/cull.ts';
import { type Draw, encodeDraws, stateOf } from '../culling/draw-list.ts';
import type { Batch } from './batches.ts';
import { arrange, type InstanceRange, type InstanceTable, sortByPlace, unionOf } from './instance-table.ts';

/** From this many batches, draws are recorded once, into at most `BUNDLES` render bundles that are culled whole. */
const MANY_BATCHES = 200;
const BUNDLES = 16;

interface Neighbourhood {
  spans: InstanceRange[];
  bounds: Bounds;
  bundles: LruCache<GPURenderBundle>;
}

/** A scene's geometry at one pose, on the device. */
export class Stage {
  readonly pose: ScenePose;
  readonly arrangement: InstanceTable;
  readonly #device: GPUDevice;
  readonly #batches: Batch[];
  readonly #instances: GPUBuffer;
  readonly #neighbourhoods: Neighbourhood[] = [];

  constructor(device: GPUDevice, batches: Batch[], pose: ScenePose, instances: GrowingBuffer) {
    this.pose = pose;
    this.arrangement = arrange(batches, pose);
    this.#device = device;
    this.#batches = batches;
    this.#instances = instances.write(this.arrangement.instances);
    if (batches.length < MANY_BATCHES) return;
    const spans = sortByPlace(this.arrangement.opaque, this.arrangement.bounds);
    for (let size = Math.ceil(spans.length / BUNDLES), start = 0; start < spans.length; start += size) {
      const members = spans.slice(start, start + size).sort((a, b) => a.first - b.first);
      this.#neighbourhoods.push({ spans: members, bounds: unionOf(members), bundles: new LruCache(24) });
    }
  }

  opaque(sight: CullContext, sieve?: BackfaceCuller): Drawable {
    if (!this.#neighbourhoods.length) {
      const draws = cullOpaque(sight, this.arrangement.opaque);
      return this.#drawable(sieve?.sift(draws, sight.view, this.arrangement.instances) ?? draws);
    }
    const seen = this.#neighbourhoods.filter(({ bounds }) => sees(sight, bounds));
    return (encoder, target) => {
      const key = `${target.key} ${target.groups.map(idOf)}`;
      encoder.executeBundles(
        seen.map(({ spans, bounds, bundles }) => {
          const outside = isOutside(sight.view, bounds);
          const draws = () => spans.map((span) => drawOf(span, cullModeOf(span, outside, sight.bothSides)));
          return bundles.get(`${key} ${outside}`, () => this.#record(target, draws()));
        }),
      );
    };
  }

  /** Undefined if the scene has no blended surface. */
  blended(sight: CullContext): Blended | undefined {
    const { blended } = this.arrangement;
    if (!blended.length) return undefined;
    const draws = cullBlended(sight, blended);
    const outer = draws.filter(({ inner }) => !inner);
    return { all: this.#drawable(draws), layered: blended.length > 1 ? this.#drawable(outer) : undefined };
  }

  /** Draws nothing, but asks for every pipeline that some camera, or some opacity, could need. */
  rehearsal(blended: boolean): Drawable {
    const cullModes: GPUCullMode[] = blended ? ['front', 'back'] : ['none', 'back'];
    const states = blended
      ? cullModes.map((cullMode) => ({ textured: true, masked: false, cullMode }))
      : this.#batches.flatMap((batch) =>
          cullModes.map((cullMode) => ({
            ...stateOf(batch, cullMode),
            ...(batch.alphaMode === 'blend' && { textured: batch.varies }),
          })),
        );
    return (_, target) => {
      for (const state of states) target.pipeline(state);
    };
  }

  #drawable(draws: Draw[]): Drawable {
    return (encoder, target) => encodeDraws(encoder, target, this.#instances, draws);
  }

  #record(target: DrawTarget, draws: Draw[]): GPURenderBundle {
    const encoder = this.#device.createRenderBundleEncoder(target.layout);
    encodeDraws(encoder, target, this.#instances, draws);
    return encoder.finish({ label: target.layout.label });
  }
}
