// #import ../../common/frame.wgsl
// #import ../read.wgsl
// #requires loadQuad

// A thread that zigzags along two rows has three of the five taps already.
// Its `up` is the tap outside the pair, and its `down` the one inside: `mayInk` must not tell them apart.
const ROWS = 2u;

struct Row {
  behind: vec4u,
  here: vec4u,
  outside: i32,
}

var<private> turn: Row;
var<private> other: Row;
var<private> onLower: bool;

fn rowAt(pixel: vec2i, outside: i32) -> Row {
  return Row(loadTexel(pixel - vec2i(1, 0)), loadTexel(pixel), clamp(outside, 0, frame.size.y - 1));
}

fn prepare(pixel: vec2i, inGroup: vec2i) {
  turn = rowAt(pixel, pixel.y - 1);
  other = rowAt(pixel + vec2i(0, 1), pixel.y + 2);
}

fn nextCross(p: vec2i) -> Cross {
  let outer = loadQuad(gbuffer, vec2i(p.x, turn.outside));
  let ahead = loadQuad(gbuffer, vec2i(around(p).after.x, p.y));
  // By the lower row's turn, the upper one has moved on a pixel.
  let taps = Cross(turn.here, turn.behind, ahead, outer, select(other.here, other.behind, onLower));
  let moved = Row(turn.here, ahead, turn.outside);
  turn = other;
  other = moved;
  onLower = !onLower;
  return taps;
}
