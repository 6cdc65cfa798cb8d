// #import ../common/frame.wgsl
// #import ../lines/strokes/seed.wgsl
// #requires PairMap, loadPair

@group(1) @binding(1) var strokeSeeds: PairMap;

// Searches along the row and the column, one of which any stroke nearby must cross.
fn isUnderLine(pixel: vec2i) -> bool {
  var under = false;
  var tap = 3;
  loop {
    let steps = tap >> 2u;
    let offset = select(vec2i(steps, 0), vec2i(0, steps), (tap & 1) != 0) * ((tap & 2) - 1);
    let word = loadPair(strokeSeeds, clamp(pixel + offset, vec2i(0), frame.size - 1)).x;
    under = word != 0u && f32(steps) <= max(0.6 * unpackSeed(word).width + 0.5, 1.0);
    continuing {
      tap++;
      break if under || tap >> 2u > frame.strokeReach + 1;
    }
  }
  return under;
}
