// #import occludees.wgsl

// A workgroup for each occludee. Its threads share the rows of blocks that the box covers.
@group(0) @binding(3) var<storage, read> depthGrid: array<f32>;
@group(0) @binding(4) var<storage, read> drawnEarly: array<u32>;
@group(0) @binding(5) var<storage, read_write> lateDraws: array<atomic<u32>>;

const THREADS = 16u;

fn showsInRows(item: Occludee, firstRow: u32) -> bool {
  for (var y = firstRow; y <= item.last.y; y += THREADS) {
    for (var x = item.first.x; x <= item.last.x; x++) {
      if depthGrid[y * occlusion.blocksAcross + x] <= item.nearest {
        return true;
      }
    }
  }
  return false;
}

@compute @workgroup_size(THREADS)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let item = occludees[group.x];
  if showsInRows(item, item.first.y + thread) {
    let at = group.x * DRAW_WORDS + 1u;
    atomicStore(&lastSeen[item.slot], occlusion.number);
    atomicStore(&lateDraws[at], item.instanceCount - drawnEarly[at]);
  }
}
