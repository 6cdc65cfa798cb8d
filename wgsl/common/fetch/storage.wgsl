// Reads earlier passes' targets as storage textures.
alias QuadMap = texture_storage_2d<rgba32uint, read>;
alias PairMap = texture_storage_2d<rg32uint, read>;
alias ColorMap = texture_storage_2d<rgba8unorm, read>;

fn loadQuad(map: QuadMap, pixel: vec2i) -> vec4u {
  return textureLoad(map, pixel);
}

fn loadPair(map: PairMap, pixel: vec2i) -> vec2u {
  return textureLoad(map, pixel).xy;
}

fn loadColor(map: ColorMap, pixel: vec2i) -> vec4f {
  return textureLoad(map, pixel);
}
