// #import ../../gbuffer/read.wgsl
// #import ../ink.wgsl
// #import common.wgsl
// #requires tapAt

// `classic` with the 8-neighbour Laplacian, as Nienhaus uses it.
fn findEdge(pixel: vec2i, taps: Cross) -> Edge {
  var w = Window();
  let sides = byteMaps(&w, taps.left) + byteMaps(&w, taps.right) + byteMaps(&w, taps.up) + byteMaps(&w, taps.down);
  let corners = byteMaps(&w, tapAt(pixel + vec2i(-1, -1))) + byteMaps(&w, tapAt(pixel + vec2i(1, -1)))
    + byteMaps(&w, tapAt(pixel + vec2i(-1, 1))) + byteMaps(&w, tapAt(pixel + vec2i(1, 1)));
  let response = 8.0 * byteMaps(&w, taps.centre) - sides - corners;
  return summedEdge(w, response);
}
