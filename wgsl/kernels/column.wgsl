// One or two `COLUMNS` of a tile a thread, so a workgroup takes several tiles.
@compute @workgroup_size(side, side)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) thread: u32,
) {
  begin();
  let column = ((group.z * groups.y + group.y) * side * side + thread) * COLUMNS;
  let top = tileCorner(column >> 4u) + vec2i(i32(column & 15u), 0);
  if any(top >= frame.size) {
    return;
  }
  let end = min(top.y + TILE, frame.size.y);
  // At the end of an odd width, the second column repeats the first.
  let last = min(top.x + i32(COLUMNS) - 1, frame.size.x - 1);
  prepare(top, vec2i(0));

  // Threads that run in step all pay for ink when one needs it, so it waits for a short loop of its own.
  // Both loops test at their ends, where a CPU driver runs no masked extra round.
  var pending = 0u;
  var bit = 1u;
  var pixel = top;
  var stepDown = i32(COLUMNS == 1u);
  loop {
    pending |= select(0u, bit, work(pixel));
    continuing {
      bit += bit;
      pixel = vec2i(top.x + last - pixel.x, pixel.y + stepDown);
      stepDown ^= i32(COLUMNS) - 1;
      break if pixel.y >= end;
    }
  }
  loop {
    if pending != 0u {
      let index = firstTrailingBit(pending);
      ink(vec2i(select(top.x, last, (index & 1u) != 0u), top.y + i32(index >> (COLUMNS - 1u))));
    }
    continuing {
      pending &= pending - 1u;
      break if pending == 0u;
    }
  }
}
