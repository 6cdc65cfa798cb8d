// #import ../../common/frame.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl

// Follows a faint line through the picture, as the hysteresis of Canny's detector does. A threshold alone breaks such
// a line into dots, since the step at a contour depends on just where the last pixel before it lies.

// Steps are in shares of `depthGap`. Depth falls this much faster after a contour's pixel than before it.
const BEND = 0.15;
// A contour runs on down to the first step, and must pass the second somewhere. One of the third needs no following.
const WEAK_STEP = 0.45;
const STRONG_STEP = 1.0;
const PLAIN_STEP = 4.0;
// Of the angle between the normals on the two sides of a contour. With more, it may be just a steep facet.
const FACET_COSINE = 0.92;
// The share of its width at which a stroke ends.
const TIP = 0.34;
// A faint line is a speck if it is shorter than this share of the image's height, within these pixels.
const SHORTEST = 0.0175;
const SHORTEST_PIXELS = vec2f(4.0, 18.0);

// What lies between a pixel and the next.
struct Crossing {
  // The step, if this is where depth falls most steeply along the row, and 0 otherwise.
  step: f32,
  // The mesh has a line there.
  coded: bool,
}

fn crossingAt(pixel: vec2i, toward: vec2i) -> Crossing {
  let inner = loadTexel(pixel - toward);
  let near = loadTexel(pixel);
  let far = loadTexel(pixel + toward);
  let beyond = loadTexel(pixel + toward + toward);
  let last = loadTexel(pixel + 3 * toward);
  let depths = bitcast<vec4f>(vec4u(inner.x, near.x, far.x, beyond.x));
  let drops = (depths - vec4f(depths.yzw, bitcast<f32>(last.x))) * (1.0 / (depthPerPixel(depths.y) * frame.depthGap + 1e-30));
  let step = min(drops.y - min(drops.z, drops.w), 2.0);
  let steepest = (drops.y - drops.x > BEND) & (drops.z - drops.y <= BEND) & (min(step, drops.y) >= WEAK_STEP);
  let plain = (drops.y - max(drops.x, drops.z) > PLAIN_STEP) & (drops.y > 2.0 * drops.x);
  // It would only double the line beside it.
  let doubles = lineBetween(far, last) | lineBetween(near, inner);
  let facet = (dot(unpackNormal(near.yz), unpackNormal(beyond.yz)) > FACET_COSINE) & (drops.y < 8.0 * max(abs(drops.x), abs(drops.z)));
  let faint = min(step, select(2.0, STRONG_STEP, facet));
  return Crossing(select(0.0, select(faint, PLAIN_STEP, plain), steepest & (plain | !doubles)), lineBetween(near, far));
}

// The share of its width that the line has between `start` and the next pixel `toward`: none if it is short or weak,
// and less near its ends. It is a contour, unless the mesh has a line there, whose own share is `weight`.
//
// Two walkers take turns, each its own way. The loop has no branch inside, since threads that run in step seldom agree.
fn strokeAt(start: vec2i, toward: vec2i, weight: f32) -> f32 {
  let shortest = round(clamp(SHORTEST * frame.imageSize.y, SHORTEST_PIXELS.x, SHORTEST_PIXELS.y));
  // A walker's pixel, and the way across the line. The first step is onto `start`, so that one loop looks at that too.
  var place = vec4i(start + toward.yx, toward);
  var otherPlace = vec4i(start, toward);
  // Its steps, and how far it has got from the start. A walk round a small ring gets nowhere.
  var gone = vec2f(-1.0, 0.0);
  var otherGone = vec2f(0.0);
  var otherEnded = false;
  // The quarter turn from across the line to along it.
  var hand = select(vec2i(1, -1), vec2i(-1, 1), toward.x == 0);
  var coded = false;
  var settled = false;
  var tries = 0;
  var peak = 0.0;
  var total = vec2f(0.0);
  var swerves = 0.0;
  loop {
    // The line runs straight on, or a pixel to either side; or it turns round this pixel, or away from it.
    let across = place.zw;
    let along = across.yx * hand;
    let turns = tries > 2;
    let aside = select(select(across, -across, tries == 1), vec2i(0), tries == 0);
    let at = select(place.xy + along + aside, place.xy, tries == 3);
    let facing = select(across, select(-along, along, tries == 3), turns);
    let next = crossingAt(at, facing);
    let step = select(next.step, PLAIN_STEP, next.coded);
    let found = step > 0.0;
    peak = max(peak, step);
    total += vec2f(min(step, 2.0), f32(found));

    let first = gone.x < 0.0;
    coded |= first & next.coded;
    settled = first & (!found | ((step == PLAIN_STEP) & !coded));
    swerves += f32(found & turns & (gone.x == 0.0) & !coded);
    let away = abs(vec2f(at - start));
    let newPlace = select(place, vec4i(at, facing), found);
    let newGone = select(gone, vec2f(gone.x + 1.0, max(gone.y, max(away.x, away.y))), found);
    let done = found | (tries == 4);
    let ended = !found | (newGone.y >= shortest) | (newGone.x >= 1.5 * shortest);
    // Once it is long, and its peak is past where `taper` levels off, more would change little.
    // A contour that turns at once both ways runs along the other axis, and this one sees only dots of it.
    let over = (ended & otherEnded) | ((newGone.y + otherGone.y >= shortest) & (peak > 1.34)) | (swerves == 2.0);

    let swaps = done & !otherEnded;
    place = select(newPlace, otherPlace, swaps);
    otherPlace = select(otherPlace, newPlace, swaps);
    gone = select(newGone, otherGone, swaps);
    otherGone = select(otherGone, newGone, swaps);
    hand = select(hand, -hand, swaps);
    otherEnded |= done & ended;
    tries = select(tries + 1, 0, done);
    continuing {
      break if settled | (done & over);
    }
  }
  let toEnd = min(gone.y, otherGone.y);
  let taper = mix(TIP, 1.0, saturate(min((2.0 * toEnd + 1.0) / shortest, min(total.x / total.y - WEAK_STEP, 3.0 * (peak - STRONG_STEP)))));
  // The last pixel before a loose end is the likeliest to stand alone. A line of full weight keeps it.
  let frayed = (toEnd < floor(shortest / 16.0)) & (!coded | (weight < 0.6));
  let kept = (gone.y + otherGone.y + 1.0 >= shortest) & (peak > STRONG_STEP) & !frayed;
  return select(select(0.0, select(taper, weight, coded), kept), f32(peak > 0.0), settled);
}
