// #import ../../gbuffer/packing.wgsl
// #import ../../gbuffer/read.wgsl
// #import ../ink.wgsl
// #import common.wgsl
// #requires tapAt

// The size of Sobel's 3×3 gradient. Being a first difference, it also fires on a plane at a grazing angle.
fn findEdge(pixel: vec2i, taps: Cross) -> Edge {
  var w = Window(taps.centre, isBackground(taps.centre));
  let falling = exactMaps(&w, tapAt(pixel + vec2i(1, 1))) - exactMaps(&w, tapAt(pixel + vec2i(-1, -1)));
  let rising = exactMaps(&w, tapAt(pixel + vec2i(1, -1))) - exactMaps(&w, tapAt(pixel + vec2i(-1, 1)));
  let x = 2.0 * (exactMaps(&w, taps.right) - exactMaps(&w, taps.left)) + falling + rising;
  let y = 2.0 * (exactMaps(&w, taps.down) - exactMaps(&w, taps.up)) + falling - rising;
  return thresholdEdge(w, sqrt(x * x + y * y) / 4.0);
}
