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

// The share of its width that the line has between `start` and the next pixel `toward`: none if it is short or weak,
// and less near its ends. It is a contour, unless the mesh has a line there, whose own share is `weight`.
fn strokeAt(start: vec2i, toward: vec2i, weight: f32) -> f32 {
  let shortest = round(clamp(SHORTEST * frame.imageSize.y, SHORTEST_PIXELS.x, SHORTEST_PIXELS.y));
  // One loop looks at the start, then walks one way, and then the other. So the compiler makes one copy of its body.
  var coded = false;
  var pixel = start;
  var across = toward;
  var along = vec2i(0);
  var tries = 0;
  var steps = 0.0;
  // How far from the start this walk has got, and those that are done. A walk round a small ring gets nowhere.
  var walked = 0.0;
  var reach = vec2f(-1.0);
  var peak = 0.0;
  var total = vec2f(0.0);
  var swerves = 0;
  loop {
    // The line runs straight on, or a pixel to either side; or it turns round this pixel, or away from it.
    let turns = tries > 2;
    let at = select(pixel + along + across * ((tries >> 1u) ^ -(tries & 1)), pixel + (along + across) * (tries - 3), turns);
    let facing = select(across, along * (7 - 2 * tries), turns);
    let next = crossingAt(at, facing);
    let step = select(next.step, PLAIN_STEP, next.coded);
    peak = max(peak, step);
    total += vec2f(min(step, 2.0), sign(step));
    if all(along == vec2i(0)) {
      coded = next.coded;
      if step == 0.0 || (step == PLAIN_STEP && !coded) {
        return sign(step);
      }
      along = toward.yx;
      continue;
    }
    tries++;
    if step > 0.0 {
      swerves += i32(turns && steps == 0.0);
      along = select(along, across * (2 * tries - 9), turns);
      across = facing;
      pixel = at;
      tries = 0;
      steps += 1.0;
      let away = abs(pixel - start);
      walked = max(walked, f32(max(away.x, away.y)));
    }
    // Once it is long, strong and far from this end, more would change nothing.
    let settled = walked >= 0.5 * shortest && peak > 1.5 && max(reach.x, 0.0) + walked >= shortest;
    if tries == 5 || settled || walked >= shortest || steps >= 1.5 * shortest {
      reach = vec2f(walked, reach.x);
      if reach.y >= 0.0 {
        break;
      }
      along = -toward.yx;
      across = toward;
      pixel = start;
      tries = 0;
      steps = 0.0;
      walked = 0.0;
    }
  }
  let toEnd = min(reach.x, reach.y);
  let taper = mix(TIP, 1.0, saturate(min(2.0 * toEnd / shortest, min(total.x / total.y - WEAK_STEP, 3.0 * (peak - STRONG_STEP)))));
  // The last pixel before a loose end is the likeliest to stand alone. A line of full weight keeps it.
  let frayed = toEnd < floor(shortest / 16.0) && (!coded || weight < 0.6);
  // A contour that turns at once both ways runs along the other axis, and this one sees only dots of it.
  let kept = reach.x + reach.y + 1.0 >= shortest && peak > STRONG_STEP && !frayed && (coded || swerves < 2);
  return select(0.0, select(taper, weight, coded), kept);
}
