// #import ../../gbuffer/read.wgsl
// #import ../ink.wgsl
// #import common.wgsl
// #requires tapAt

// The size of Roberts's 2×2 diagonal gradient. Its line lies half a pixel up and to the left.
fn findEdge(pixel: vec2i, taps: Cross) -> Edge {
  var w = Window();
  let falling = exactMaps(&w, taps.centre) - exactMaps(&w, tapAt(pixel + vec2i(1, 1)));
  let rising = exactMaps(&w, taps.right) - exactMaps(&w, taps.down);
  return thresholdEdge(w, sqrt((falling * falling + rising * rising) / 2.0));
}
