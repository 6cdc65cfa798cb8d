// #import ../common/color.wgsl
// #import ../common/frame.wgsl
// #import ../lines/ink.wgsl
// #requires ColorMap, loadColor

// Lays the dashes over the picture, but for those under a visible line.
@group(1) @binding(2) var dashes: texture_2d<u32>;
@group(1) @binding(3) var inked: ColorMap;
@group(1) @binding(4) var image: texture_storage_2d<rgba8unorm, write>;

fn work(pixel: vec2i) -> bool {
  textureStore(image, pixel, loadColor(inked, pixel));
  return textureLoad(dashes, pixel, 0).x >= 0x1000000u;
}

// Searches along the row and the column, one of which any line nearby must cross.
fn isUnderLine(pixel: vec2i) -> bool {
  var under = false;
  var tap = 3;
  loop {
    let steps = tap >> 2u;
    let offset = select(vec2i(steps, 0), vec2i(0, steps), (tap & 1) != 0) * ((tap & 2) - 1);
    let width = inkIfAny(clamp(pixel + offset, vec2i(0), frame.size - 1)).width;
    under = width > 0.0 && f32(steps) <= max(0.6 * width + 0.5, 1.0);
    continuing {
      tap++;
      break if under || tap >> 2u > frame.strokeReach + 1;
    }
  }
  return under;
}

fn ink(pixel: vec2i) {
  let dash = textureLoad(dashes, pixel, 0);
  if !isUnderLine(vec2i(floor(vec2f(pixel) + 0.5 + unpack2x16float(dash.y)))) {
    let color = unpack4x8unorm(dash.x);
    textureStore(image, pixel, over(vec4f(color.rgb, 1.0) * color.a, loadColor(inked, pixel)));
  }
}
