// #import ../../gbuffer/read.wgsl
// #import ../ink.wgsl
// #import common.wgsl
// #requires tapAt

// Card and Mitchell, ShaderX (2002): the centre against its four diagonal neighbours.
fn findEdge(pixel: vec2i, taps: Cross) -> Edge {
  var w = Window();
  let centre = exactMaps(&w, taps.centre);
  var depthSum = 0.0;
  var turn = vec3f(0.0);
  for (var i = 0; i < 4; i++) {
    let change = centre - exactMaps(&w, tapAt(pixel + vec2i(i & 1, i >> 1u) * 2 - 1));
    depthSum += change.w;
    turn = select(turn, change.xyz, dot(change.xyz, change.xyz) > dot(turn, turn));
  }
  return thresholdEdge(w, vec4f(turn, depthSum / 2.0));
}
