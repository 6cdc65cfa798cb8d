// #import ../../gbuffer/read.wgsl
// #import ../ink.wgsl
// #import common.wgsl
// #requires tapAt

// The 5×5 Laplacian of Gaussian: 16 at the centre, −2 beside it, and −1 on the diagonals and two pixels out.
fn findEdge(pixel: vec2i, taps: Cross) -> Edge {
  var w = Window();
  let sides = exactMaps(&w, taps.left) + exactMaps(&w, taps.right) + exactMaps(&w, taps.up) + exactMaps(&w, taps.down);
  var response = 16.0 * exactMaps(&w, taps.centre) - 2.0 * sides;
  var out = vec2i(1, 0);
  for (var i = 0; i < 4; i++) {
    let turned = vec2i(-out.y, out.x);
    response -= exactMaps(&w, tapAt(pixel + 2 * out)) + exactMaps(&w, tapAt(pixel + out + turned));
    out = turned;
  }
  // Beside a straight step, the taps across it weigh 5.
  return thresholdEdge(w, response / 5.0);
}
