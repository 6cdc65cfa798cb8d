import { memo } from '../util/cache.ts';
import { isTransparent } from './alpha-parts.ts';
import { changedPrimitives } from './changed-primitives.ts';
import type { FlatScene, Placement, Primitive } from './flatten.ts';
import { framingPoints, pointCount } from './framing-points.ts';
import { isVisible } from './placement.ts';
import { ScenePose } from './scene-pose.ts';

/** A scene of fewer points than this is framed afresh after any change. */
const FEW_POINTS = 30_000;

/** Whether a change of material has shown or hidden anything. */
const opacityDiffers = (before: Placement, after: Placement) =>
  before.materials !== after.materials &&
  after.layout.primitives.some(
    ({ mesh }, i) =>
      isTransparent({ mesh, material: before.materials[i] }) !== isTransparent({ mesh, material: after.materials[i] }),
  );

/** A scene's framing points, kept up with its changes. In a large scene, what has never moved is gathered only once. */
export class FramingCache {
  #placements: Placement[] = [];
  #explode = 0;
  #large = false;
  /** For each object that has changed, the indices of the primitives that have. */
  readonly #moving = new Map<number, Set<number>>();
  /** Each by whether it is for the whole clip. */
  readonly #still = new Map<boolean, ArrayLike<number>>();
  readonly #all = new Map<boolean, ArrayLike<number>>();

  /** The same array for as long as nothing changes. */
  points(flat: FlatScene, wholeClip: boolean): ArrayLike<number> {
    this.#follow(flat);
    return memo(this.#all, wholeClip, () => {
      const still = memo(this.#still, wholeClip, () => framingPoints(flat, wholeClip, this.#stillPrimitives(flat)));
      if (!this.#moving.size) return still;
      const moving = [...this.#moving]
        .flatMap(([object, indices]) => [...indices].map((index) => flat.primitive(object, index)))
        .filter(({ placement, node }) => isVisible(placement, node));
      const others = framingPoints(flat, wholeClip, moving);
      const joined = new Float64Array(still.length + others.length);
      joined.set(still);
      joined.set(others, still.length);
      return joined;
    });
  }

  #stillPrimitives(flat: FlatScene): Primitive[] {
    if (!this.#moving.size) return flat.shown;
    return flat.placements.flatMap((placement, object) =>
      placement.layout.primitives.flatMap(({ node }, index) =>
        isVisible(placement, node) && !this.#moving.get(object)?.has(index) ? [flat.primitive(object, index)] : [],
      ),
    );
  }

  #follow(flat: FlatScene): void {
    const { placements, explode } = flat;
    const rest = new ScenePose(flat, undefined);
    let afresh = placements.length !== this.#placements.length || explode !== this.#explode;
    for (let object = 0; !afresh && object < placements.length; object++) {
      const [before, after] = [this.#placements[object], placements[object]];
      if (before === after) continue;
      this.#placements[object] = after;
      afresh = before.layout !== after.layout || before.clip !== after.clip || opacityDiffers(before, after);
      if (afresh) break;
      for (const index of changedPrimitives(before, after, rest.modelPose(before), rest.modelPose(after))) {
        afresh = !this.#large || explode !== 0;
        const moving = memo(this.#moving, object, () => new Set<number>());
        if (!moving.has(index)) this.#still.clear();
        moving.add(index);
        this.#all.clear();
      }
    }
    if (!afresh) return;
    this.#placements = placements.slice();
    this.#explode = explode;
    this.#large = pointCount(flat.shown) > FEW_POINTS;
    for (const map of [this.#moving, this.#still, this.#all]) map.clear();
  }
}
