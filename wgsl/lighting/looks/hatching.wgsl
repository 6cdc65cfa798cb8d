// #import ../../common/noise.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// The ink of one layer of pen strokes along x. `width` is in spacings.
fn hatchLayer(at: vec2f, sheet: Sheet, width: f32, seed: u32) -> f32 {
  let across = at.y + 0.5 * valueNoise(at * vec2f(0.07, 0.25), seed);
  // Each line swells and thins by itself, as the pen's pressure does.
  let pressure = 0.45 + 1.1 * valueNoise(vec2f(0.16 * at.x, 3.0 * floor(across)), seed + 1u);
  let half = 0.5 * width * pressure * sheet.scale;
  let away = abs(fract(across) - 0.5) * sheet.scale;
  // The share of a pixel that the line covers.
  return mix(width, saturate(min(away + 0.5, half) - max(away - 0.5, -half)), sheet.clarity);
}

// Three layers, each of which starts as the shade deepens.
fn look_hatching(s: Surface, light: LightSum) -> vec3f {
  let sheet = sheetOf(s);
  let darkness = 1.0 - (1.0 - 0.85 * shadeDepth(light)) * (1.0 - unwashedDarkness(s));
  let widths = vec3f(0.26, 0.2, 0.3) * saturate((darkness - vec3f(0.08, 0.5, 0.8)) / vec3f(0.35, 0.25, 0.2));
  var bare = 1.0;
  if widths.x > 0.0 {
    bare -= hatchLayer(sheet.at, sheet, widths.x, 0u);
  }
  if widths.y > 0.0 {
    bare *= 1.0 - hatchLayer(turnAxes(sheet.at, vec2f(0.342, 0.940)), sheet, widths.y, 2u);
  }
  if widths.z > 0.0 {
    bare *= 1.0 - hatchLayer(turnAxes(sheet.at, vec2f(0.819, 0.574)), sheet, widths.z, 4u);
  }
  return inkDrawing(s, light, 1.0 - bare);
}
