// #import occludees.wgsl

// The farthest depth in each block of pixels.
@group(0) @binding(3) var drawnDepth: texture_depth_2d;
@group(0) @binding(4) var<storage, read_write> blockDepths: array<f32>;

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(drawnDepth);
  let corner = id.xy * DEPTH_BLOCK;
  if any(corner >= size) {
    return;
  }
  var farthest = 1.0;
  var i = 0u;
  loop {
    let pixel = min(corner + vec2u(i % DEPTH_BLOCK, i / DEPTH_BLOCK), size - 1u);
    farthest = min(farthest, textureLoad(drawnDepth, pixel, 0));
    continuing {
      i++;
      // Nothing is farther than the background.
      break if i == DEPTH_BLOCK * DEPTH_BLOCK || farthest == 0.0;
    }
  }
  blockDepths[id.y * occlusion.blocksAcross + id.x] = farthest;
}
