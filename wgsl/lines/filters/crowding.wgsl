// #import ../../common/frame.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl

// What lies on the two sides of a line, out to about three of its widths.
struct Surroundings {
  // The share of its width that the line keeps: less where several more crowd it.
  room: f32,
  // Both sides are one patch, so the line goes round a sliver.
  sliver: bool,
}

fn surroundingsOf(pixel: vec2i, centre: vec4u, across: vec2i) -> Surroundings {
  let step = across * frame.crowdingStep;
  var before = centre;
  var after = centre;
  var count = 0;
  var sliver = false;
  // The last taps are left out when they could not bring the count past three.
  for (var i = 1; i <= 2 + i32(count > 1); i++) {
    let behind = loadTexel(pixel - i * step);
    let ahead = loadTexel(pixel + i * step);
    count += i32(patchesDiffer(before, behind)) + i32(patchesDiffer(after, ahead));
    sliver |= i == 1 && !patchesDiffer(behind, ahead);
    before = behind;
    after = ahead;
  }
  // Up to three lines may be the edges of a plate or a chamfer.
  return Surroundings(1.0 - 0.2 * f32(max(count - 3, 0)), sliver);
}
