// A pixel on a line's centre, in one word: width (in 1/64 px) 15 bits, diagonal 1, opacity 8, offset 8. 0 is none.
struct Seed {
  // From the pixel that holds the word, along its row.
  offset: i32,
  width: f32,
  opacity: f32,
  diagonal: bool,
}

fn packSeed(seed: Seed) -> u32 {
  let width = u32(seed.width * 64.0 + 0.5);
  let opacity = u32(saturate(seed.opacity) * 255.0 + 0.5);
  let word = width | (u32(seed.diagonal) << 15u) | (opacity << 16u) | (bitcast<u32>(seed.offset) << 24u);
  return select(0u, word, width != 0u && opacity != 0u);
}

fn unpackSeed(word: u32) -> Seed {
  return Seed(bitcast<i32>(word) >> 24u, f32(bitcast<i32>(word & 0x7fffu)) * (1.0 / 64.0), f32(bitcast<i32>(word & 0xff0000u)) * (1.0 / 0xff0000), (word & 0x8000u) != 0u);
}
