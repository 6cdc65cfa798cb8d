// A column of a tile a thread, so a workgroup takes several tiles.
@compute @workgroup_size(side, side)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) thread: u32,
) {
  begin();
  let column = (group.z * groups.y + group.y) * side * side + thread;
  let top = tileCorner(column >> 4u) + vec2i(i32(column & 15u), 0);
  if any(top >= frame.size) {
    return;
  }
  let end = min(top.y + TILE, frame.size.y);
  prepare(top, vec2i(0));

  // Threads that run in step all pay for ink when one needs it, so it waits for a short loop of its own.
  // Both loops test at their ends, where a CPU driver runs no masked extra round.
  var pending = 0u;
  var bit = 1u;
  var y = top.y;
  loop {
    pending |= select(0u, bit, work(vec2i(top.x, y)));
    continuing {
      bit += bit;
      y++;
      break if y >= end;
    }
  }
  loop {
    if pending != 0u {
      ink(top + vec2i(0, i32(firstTrailingBit(pending))));
    }
    continuing {
      pending &= pending - 1u;
      break if pending == 0u;
    }
  }
}
