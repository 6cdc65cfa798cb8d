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
// The chord between the normals on the two sides of a contour. With less, it may be just a steep facet.
const LEAST_TURN = 0.4;
// The share of its width at which a stroke ends.
const TIP = 0.34;
// A faint line is a speck if it is shorter than this share of the image's height, within these pixels.
const SHORTEST = 0.0175;
const SHORTEST_PIXELS = vec2f(4.0, 18.0);

fn lineBetween(a: vec4u, b: vec4u) -> bool {
  return codesDiffer(a, b, b, b, b);
}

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
  let beyond = loadTexel(pixel + 2 * toward);
  let last = loadTexel(pixel + 3 * toward);
  let depths = bitcast<vec4f>(vec4u(inner.x, near.x, far.x, beyond.x));
  let drops = (depths - vec4f(depths.yzw, bitcast<f32>(last.x))) / (depthPerPixel(depths.y) * frame.depthGap + 1e-30);
  var step = min(drops.y - min(drops.z, drops.w), 2.0);
  if drops.y - drops.x <= BEND || drops.z - drops.y > BEND || min(step, drops.y) < WEAK_STEP {
    step = 0.0;
  } else if drops.y - max(drops.x, drops.z) > PLAIN_STEP && drops.y > 2.0 * drops.x {
    step = PLAIN_STEP;
  } else if lineBetween(far, last) || lineBetween(near, inner) {
    // It would only double the line beside it.
    step = 0.0;
  } else if distance(unpackNormal(near.yz), unpackNormal(beyond.yz)) < LEAST_TURN && drops.y < 8.0 * max(abs(drops.x), abs(drops.z)) {
    step = min(step, STRONG_STEP);
  }
  return Crossing(step, lineBetween(near, far));
}

// One of the two that follow a line, each its own way.
struct Walker {
  pixel: vec2i,
  across: vec2i,
  along: vec2i,
  steps: f32,
  // How far it has got from the start. A walk round a small ring gets nowhere.
  reach: f32,
  ended: bool,
}

// The share of its width that the line has between `start` and the next pixel `toward`: none if it is short or weak,
// and less near its ends. It is a contour, unless the mesh has a line there, whose own share is `weight`.
fn strokeAt(start: vec2i, toward: vec2i, weight: f32) -> f32 {
  let shortest = round(clamp(SHORTEST * frame.imageSize.y, SHORTEST_PIXELS.x, SHORTEST_PIXELS.y));
  // One loop looks at the start, and then moves each walker in turn. So the compiler makes one copy of its body.
  var a = Walker(start, toward, vec2i(0), 0.0, 0.0, false);
  var b = a;
  var coded = false;
  var tries = 0;
  var peak = 0.0;
  var total = vec2f(0.0);
  var swerves = 0;
  loop {
    // The line runs straight on, or a pixel to either side; or it turns round this pixel, or away from it.
    let turns = tries > 2;
    let at = a.pixel + select(a.along + a.across * ((tries >> 1u) ^ -(tries & 1)), (a.along + a.across) * (tries - 3), turns);
    let facing = select(a.across, a.along * (7 - 2 * tries), turns);
    let next = crossingAt(at, facing);
    let step = select(next.step, PLAIN_STEP, next.coded);
    peak = max(peak, step);
    total += vec2f(min(step, 2.0), sign(step));
    if all(a.along == vec2i(0)) {
      coded = next.coded;
      if step == 0.0 || (step == PLAIN_STEP && !coded) {
        return sign(step);
      }
      a.along = toward.yx;
      b.along = -toward.yx;
      continue;
    }
    if step > 0.0 {
      swerves += i32(turns && a.steps == 0.0 && !coded);
      let away = abs(at - start);
      let along = select(a.along, a.across * (2 * tries - 7), turns);
      a = Walker(at, facing, along, a.steps + 1.0, max(a.reach, f32(max(away.x, away.y))), false);
    } else if tries < 4 {
      tries++;
      continue;
    }
    tries = 0;
    a.ended = step == 0.0 || a.reach >= shortest || a.steps >= 1.5 * shortest;
    // Once it is long, and its peak is past where `taper` levels off, more would change little.
    // A contour that turns at once both ways runs along the other axis, and this one sees only dots of it.
    if (a.ended && b.ended) || (a.reach + b.reach >= shortest && peak > 1.34) || swerves == 2 {
      break;
    }
    if !b.ended {
      let other = b;
      b = a;
      a = other;
    }
  }
  let toEnd = min(a.reach, b.reach);
  let taper = mix(TIP, 1.0, saturate(min((2.0 * toEnd + 1.0) / shortest, min(total.x / total.y - WEAK_STEP, 3.0 * (peak - STRONG_STEP)))));
  // The last pixel before a loose end is the likeliest to stand alone. A line of full weight keeps it.
  let frayed = toEnd < floor(shortest / 16.0) && (!coded || weight < 0.6);
  let kept = a.reach + b.reach + 1.0 >= shortest && peak > STRONG_STEP && !frayed;
  return select(0.0, select(taper, weight, coded), kept);
}
