// #import ../../common/frame.wgsl
// #import seed.wgsl
// #requires ColorMap, PairMap, loadColor, loadPair

// The first half of a separable search for the seed that covers a pixel, so that cost grows with width, not its square.
@group(1) @binding(2) var seeds: PairMap;
@group(1) @binding(3) var shaded: ColorMap;
@group(1) @binding(4) var rows: texture_storage_2d<rg32uint, write>;

// Keeps two seeds of the row: the one whose disc reaches furthest up and down this column, and the nearest other,
// which shows where the first is hidden.
fn stroke(pixel: vec2i, under: u32) -> u32 {
  var found = vec2u(0u);
  var strongest = 0.0;
  var nearest = vec2u(0u);
  let reach = frame.strokeReach;
  for (var i = 0; i <= 2 * reach; i++) {
    // 0, −1, 1, −2, 2 and so on.
    let offset = (i >> 1u) ^ -(i & 1);
    let x = pixel.x + offset;
    let word = select(0u, loadPair(seeds, vec2i(clamp(x, 0, frame.size.x - 1), pixel.y)).x, x >= 0 && x < frame.size.x);
    if word != 0u {
      let seed = unpackSeed(word);
      let placed = word | (bitcast<u32>(offset) << 24u);
      let radius = seed.width * (0.5 + 0.5 * frame.widthVariation) + 1.5;
      let power = radius * radius - f32(offset * offset);
      // Opacity comes first, for the filters whose ink is graded.
      let strength = select(0.0, power + 1e6 * seed.opacity, power > 0.0);
      if strength > strongest {
        strongest = strength;
        found.x = placed;
      }
      nearest = select(vec2u(placed, 0u), vec2u(nearest.x, select(nearest.y, placed, nearest.y == 0u)), nearest.x != 0u);
    }
  }
  found.y = select(nearest.x, nearest.y, nearest.x == found.x);
  textureStore(rows, pixel, vec4u(found, 0u, 0u));
  return pack4x8unorm(loadColor(shaded, pixel));
}
