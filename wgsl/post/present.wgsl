// #import ../common/kernels/tiles.wgsl
// #import rectangles.wgsl
// #requires markEdge

// Copies the listed tiles to the target, a run at a time. The target's clear colour is the rest.

// Whether a user's pass may have drawn outside the tiles.
override everywhere = false;

@vertex
fn vertexMain(@builtin(vertex_index) vertex: u32) -> @builtin(position) vec4f {
  if everywhere {
    return rectangleCorner(vertex, vec2u(0u), textureDimensions(image));
  }
  let tile = tiles[vertex / 6u];
  let first = vec2u(tile, tile >> 10u) & vec2u(0x3ffu);
  return rectangleCorner(vertex, first * TILE, vec2u(tile >> 20u, 1u) * TILE);
}

@fragment
fn fragmentMain(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let pixel = vec2u(position.xy);
  let color = textureLoad(image, min(pixel, textureDimensions(image) - 1u), 0);
  markEdge(pixel, color);
  return forTarget(color);
}
