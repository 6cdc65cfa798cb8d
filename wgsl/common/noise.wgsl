// From 0 to 1. Integer arithmetic, so that every GPU draws the same marks.
fn hashCell(cell: vec2i, seed: u32) -> f32 {
  var h = bitcast<u32>(cell.x) * 0x9e3779b1u + bitcast<u32>(cell.y) * 0x85ebca77u + seed * 0xc2b2ae3du;
  h = (h ^ (h >> 15u)) * 0x2c1b3c6du;
  h = (h ^ (h >> 13u)) * 0x297a2d39u;
  return f32(h >> 8u) / 16777216.0;
}

// Smooth value noise from 0 to 1, with features about 1 apart.
fn valueNoise(at: vec2f, seed: u32) -> f32 {
  let cell = vec2i(floor(at));
  let t = smoothstep(vec2f(0.0), vec2f(1.0), fract(at));
  let top = mix(hashCell(cell, seed), hashCell(cell + vec2i(1, 0), seed), t.x);
  let bottom = mix(hashCell(cell + vec2i(0, 1), seed), hashCell(cell + vec2i(1, 1), seed), t.x);
  return mix(top, bottom, t.y);
}
