// #import ../../common/frame.wgsl
// #import ../surface.wgsl
// #import common.wgsl

// Round dots on a square grid, whose area is the darkness.
fn look_halftone(s: Surface, light: LightSum) -> vec3f {
  let sheet = sheetOf(s);
  let darkness = 1.0 - (1.0 - 0.55 * shadeDepth(light)) * (1.0 - unwashedDarkness(s));
  // Dots touch at a darkness of π/4. From there they must grow faster, to fill the corners by 1.
  let radius = sqrt(darkness / PI) + max(darkness - PI / 4.0, 0.0);
  let inside = (radius - length(fract(sheet.at) - 0.5)) * sheet.scale;
  let dots = saturate(inside + 0.5) * saturate(2.0 * radius * sheet.scale);
  return inkDrawing(s, light, mix(darkness, dots, sheet.clarity));
}
