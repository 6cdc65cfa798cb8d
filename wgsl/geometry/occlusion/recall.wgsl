// #import occludees.wgsl

// Writes both phases' draws. Those of the second have no instances until the test gives them some.
@group(0) @binding(3) var<storage, read_write> earlyDraws: array<u32>;
@group(0) @binding(4) var<storage, read_write> lateArguments: array<u32>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= occlusion.count {
    return;
  }
  let item = occludees[id.x];
  let seen = occlusion.fresh != 0u || atomicLoad(&lastSeen[item.slot]) == occlusion.number - 1u;
  var words = array(item.indexCount, 0u, item.firstIndex, item.baseVertex, 0u);
  for (var i = 0u; i < DRAW_WORDS; i++) {
    earlyDraws[id.x * DRAW_WORDS + i] = select(words[i], item.instanceCount, seen && i == 1u);
    lateArguments[id.x * DRAW_WORDS + i] = words[i];
  }
}
