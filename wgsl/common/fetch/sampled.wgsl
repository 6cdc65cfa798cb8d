// Reads earlier passes' targets as sampled textures.
alias QuadMap = texture_2d<u32>;
alias PairMap = texture_2d<u32>;
alias ColorMap = texture_2d<f32>;

fn loadQuad(map: QuadMap, pixel: vec2i) -> vec4u {
  return textureLoad(map, pixel, 0);
}

fn loadPair(map: PairMap, pixel: vec2i) -> vec2u {
  return textureLoad(map, pixel, 0).xy;
}

fn loadColor(map: ColorMap, pixel: vec2i) -> vec4f {
  return textureLoad(map, pixel, 0);
}
