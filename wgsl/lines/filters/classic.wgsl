// #import ../../gbuffer/read.wgsl
// #import ../ink.wgsl
// #import common.wgsl

// Evangelista, Silva, Nery and Mota, appendix 1: Σ |4c − up − down − left − right| × 0.2.
fn findEdge(pixel: vec2i, taps: Cross) -> Edge {
  var w = Window();
  let around = byteMaps(&w, taps.left) + byteMaps(&w, taps.right) + byteMaps(&w, taps.up) + byteMaps(&w, taps.down);
  let response = 4.0 * byteMaps(&w, taps.centre) - around;
  return summedEdge(w, response);
}
