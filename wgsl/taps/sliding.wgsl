// A thread that zigzags down two columns has three of the five taps already.
// Its `left` is the tap outside the pair, and its `right` the one inside: `mayInk` must not tell them apart.
const COLUMNS = 2u;

struct Column {
  above: vec4u,
  here: vec4u,
  outside: i32,
}

var<private> turn: Column;
var<private> other: Column;
var<private> onRight: bool;

fn columnAt(pixel: vec2i, outside: i32) -> Column {
  return Column(loadTexel(pixel - vec2i(0, 1)), loadTexel(pixel), clamp(outside, 0, frame.size.x - 1));
}

fn prepare(pixel: vec2i, inGroup: vec2i) {
  turn = columnAt(pixel, pixel.x - 1);
  other = columnAt(pixel + vec2i(1, 0), pixel.x + 2);
}

fn nextCross(p: vec2i) -> Cross {
  let outer = loadQuad(gbuffer, vec2i(turn.outside, p.y));
  let below = loadQuad(gbuffer, vec2i(p.x, around(p).after.y));
  // By the right column's turn, the left one has moved down a row.
  let taps = Cross(turn.here, outer, select(other.here, other.above, onRight), turn.above, below);
  let moved = Column(turn.here, below, turn.outside);
  turn = other;
  other = moved;
  onRight = !onRight;
  return taps;
}
