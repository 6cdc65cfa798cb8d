// #import ../../common/material.wgsl
// #import ../../common/noise.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Wax catches on the paper's tooth, and reaches further into it under more pressure. Strokes run along x.
fn waxCover(at: vec2f, tooth: f32, pressure: f32, seed: u32) -> f32 {
  let strokes = valueNoise(at * vec2f(0.09, 1.1), seed);
  return smoothstep(-0.22, 0.22, pressure - mix(tooth, strokes, 0.5));
}

// One crayon of the surface's colour, and a darker one across it in the shade.
fn look_crayon(s: Surface, light: LightSum) -> vec3f {
  let sheet = sheetOf(s);
  let tooth = mix(0.5, valueNoise(sheet.at * vec2f(2.2, 3.1), 7u), sheet.clarity);
  let shade = shadeDepth(light);
  let paper = material.paperColor;
  let wax = paper * s.color * light.tint;
  let pressure = 0.85 - 0.36 * smoothstep(0.6, 1.0, light.level);
  let first = layOver(paper, wax, waxCover(sheet.at, tooth, pressure, 8u));
  let second = waxCover(turnAxes(sheet.at, vec2f(0.906, 0.423)), tooth, 0.85 * shade, 9u) * saturate(8.0 * shade);
  return layOver(first, wax * material.shadeColor, second);
}
