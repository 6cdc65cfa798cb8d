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

fn depthOf(texel: vec4u) -> f32 {
  return bitcast<f32>(texel.x);
}

fn lineBetween(a: vec4u, b: vec4u) -> bool {
  return codesDiffer(a, b, b, b, b);
}

// What lies between a pixel and the next.
struct Crossing {
  // The step, if this is where depth falls most steeply along the row, and 0 otherwise.
  step: f32,
  // The mesh has a line there.
  coded: bool,
  near: vec4u,
  far: vec4u,
}

fn crossingAt(pixel: vec2i, toward: vec2i) -> Crossing {
  let inner = loadTexel(pixel - toward);
  let near = loadTexel(pixel);
  let far = loadTexel(pixel + toward);
  let beyond = loadTexel(pixel + 2 * toward);
  let last = loadTexel(pixel + 3 * toward);
  let depths = bitcast<vec4f>(vec4u(inner.x, near.x, far.x, beyond.x));
  let drops = (depths - vec4f(depths.yzw, depthOf(last))) / (depthPerPixel(depths.y) * frame.depthGap + 1e-30);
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
  return Crossing(step, lineBetween(near, far), near, far);
}

// The share of its width that the line has between `start` and the next pixel `toward`: none if it is short or weak,
// and less near its ends. It is a contour, unless the mesh has a line there, whose own share is `weight`.
fn strokeAt(start: vec2i, toward: vec2i, weight: f32) -> f32 {
  let shortest = round(clamp(SHORTEST * frame.imageSize.y, SHORTEST_PIXELS.x, SHORTEST_PIXELS.y));
  // One loop looks at the start, then walks one way, and then the other. So the compiler makes one copy of its body.
  var own = Crossing();
  var here = Crossing();
  var pixel = start;
  var along = vec2i(0);
  var tries = 0;
  var walked = 0.0;
  var reach = vec2f(0.0);
  var peak = 0.0;
  var total = vec2f(0.0);
  var leaps = 0.0;
  var straight = Crossing();
  loop {
    // In the next row, the line is straight on, or 1 or 2 pixels to either side.
    let at = pixel + along + toward * ((tries >> 1u) ^ -(tries & 1));
    let next = crossingAt(at, toward);
    let step = select(next.step, PLAIN_STEP, next.coded);
    var ended = false;
    if all(along == vec2i(0)) {
      if step == 0.0 || (step == PLAIN_STEP && !next.coded) {
        return f32(step > 0.0);
      }
      own = next;
      here = next;
      peak = step;
      total = vec2f(min(step, 2.0), 1.0);
      along = toward.yx;
      continue;
    }
    if tries == 0 {
      straight = next;
    }
    // A faint contour two pixels aside would not touch this one, unless both are on a slant.
    let slants = abs(dot(unpackNormal(next.near.yz).xy, vec2f(along))) > 0.6;
    let same = select(!next.coded && step > 0.0 && (tries < 3 || step == PLAIN_STEP || slants), next.coded || (step == PLAIN_STEP && tries < 3), own.coded);
    if same {
      leaps += f32(tries > 2);
      pixel = at;
      here = next;
      tries = 0;
      walked += 1.0;
      peak = max(peak, step);
      total += vec2f(min(step, 2.0), 1.0);
      ended = walked >= shortest;
    } else if tries == 4 {
      // A line that stops at another has no loose end.
      let jumps = abs(vec2f(depthOf(straight.near) - depthOf(here.near), depthOf(straight.far) - depthOf(here.far)));
      let steps = min(jumps.x, jumps.y) > 2.0 * frame.depthGap * depthPerPixel(depthOf(here.near));
      walked += select(0.0, shortest, steps || (patchesDiffer(straight.near, here.near) && patchesDiffer(straight.far, here.far)));
      ended = true;
    } else {
      tries++;
    }
    // Once it is long, strong and far from this end, more would change nothing.
    if ended || (walked >= 0.5 * shortest && peak > 1.5 && reach.x + walked >= shortest) {
      reach = vec2f(walked, reach.x);
      if any(along != toward.yx) {
        break;
      }
      along = -along;
      pixel = start;
      here = own;
      tries = 0;
      walked = 0.0;
    }
  }
  let toEnd = min(reach.x, reach.y) / (0.5 * shortest);
  let taper = mix(TIP, 1.0, saturate(min(toEnd, min(total.x / total.y - WEAK_STEP, 3.0 * (peak - STRONG_STEP)))));
  // The last pixels before a loose end are the likeliest to stand alone. A line of full weight may just be turning there.
  let frayed = min(reach.x, reach.y) < floor(shortest / 8.0) && (!own.coded || weight < 0.6);
  let long = (min(reach.x, reach.y) >= shortest && total.y > 2.0) || (reach.x + reach.y + 1.0 >= shortest && total.y >= 0.5 * shortest);
  // A line that keeps leaping aside runs along the other axis, and this one sees only dots of it.
  let kept = long && peak > STRONG_STEP && !frayed && leaps < 0.25 * total.y;
  return select(0.0, select(taper, weight, own.coded), kept);
}
