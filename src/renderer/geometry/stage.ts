import type { Blended, Drawable, DrawTarget } from '../../../passes/context.ts';
import type { GrowingBuffer } from '../../gpu/buffers.ts';
import { idOf, RecentMap } from '../../scene/memo.ts';
import type { Bounds } from '../../scene/model.ts';
import type { Moment } from '../../scene/moment.ts';
import { type Arrangement, arrange, type Span, sortByPlace, unionOf } from './arrangement.ts';
import type { Batch } from './batches.ts';
import { cullBlended, cullModeOf, cullOpaque, drawOf, isOutside, type Sight, sees } from './cull.ts';
import { type Draw, encodeDraws, stateOf } from './draws.ts';
import type { Sieve } from './sieve.ts';

/** From this many batches, draws are recorded once, into at most `BUNDLES` render bundles that are culled whole. */
const MANY_BATCHES = 200;
const BUNDLES = 16;

interface Neighbourhood {
  spans: Span[];
  bounds: Bounds;
  bundles: RecentMap<GPURenderBundle>;
}

/** A scene's geometry at one moment, on the device. */
export class Stage {
  readonly moment: Moment;
  readonly arrangement: Arrangement;
  readonly #device: GPUDevice;
  readonly #batches: Batch[];
  readonly #instances: GPUBuffer;
  readonly #neighbourhoods: Neighbourhood[] = [];

  constructor(device: GPUDevice, batches: Batch[], moment: Moment, instances: GrowingBuffer) {
    this.moment = moment;
    this.arrangement = arrange(batches, moment);
    this.#device = device;
    this.#batches = batches;
    this.#instances = instances.write(this.arrangement.instances);
    if (batches.length < MANY_BATCHES) return;
    const spans = sortByPlace(this.arrangement.opaque, this.arrangement.bounds);
    for (let size = Math.ceil(spans.length / BUNDLES), start = 0; start < spans.length; start += size) {
      const members = spans.slice(start, start + size).sort((a, b) => a.first - b.first);
      this.#neighbourhoods.push({ spans: members, bounds: unionOf(members), bundles: new RecentMap(24) });
    }
  }

  opaque(sight: Sight, sieve?: Sieve): Drawable {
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
  blended(sight: Sight): Blended | undefined {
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
