// #import ../../common/frame.wgsl
// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl

// What lies round a line.

// The share of its width that a line keeps: less where several more lie within three widths of it, on either side.
fn roomAround(pixel: vec2i, centre: vec4u, across: vec2i) -> f32 {
  let step = across * frame.crowdingStep;
  var before = centre;
  var after = centre;
  var count = 0;
  for (var i = 1; i <= 3; i++) {
    let behind = loadTexel(pixel - i * step);
    let ahead = loadTexel(pixel + i * step);
    count += i32(patchesDiffer(before, behind)) + i32(patchesDiffer(after, ahead));
    before = behind;
    after = ahead;
  }
  return select(1.0 - 0.2 * f32(max(count - 3, 0)), 1.0, isBackground(before) | isBackground(after));
}

fn isIsland(pixel: vec2i) -> bool {
  let first = loadTexel(pixel - 3);
  var out = vec2i(3, 3);
  for (var i = 0; i < 24; i++) {
    let texel = loadTexel(pixel + out);
    if patchesDiffer(first, texel) || (first.w ^ texel.w) >= 0x1000000u {
      return false;
    }
    out = vec2i(-out.y, out.x - i32((i & 3) == 3));
    out = select(out, vec2i(3, 2 - (i >> 2u)), (i & 3) == 3);
  }
  return true;
}
