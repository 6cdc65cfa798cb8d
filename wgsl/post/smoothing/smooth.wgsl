// #import ../rectangles.wgsl

// Draws the listed blocks again, blurred along their edges and not across them, in the manner of Lottes's FXAA.
@group(1) @binding(1) var filtering: sampler;
@group(1) @binding(2) var<storage, read> blocks: array<u32>;

@vertex
fn vertexMain(@builtin(vertex_index) vertex: u32) -> @builtin(position) vec4f {
  let word = blocks[vertex / 6u];
  return rectangleCorner(vertex, vec2u(word & 0xffffu, word >> 16u) * BLOCK, vec2u(BLOCK));
}

fn weightAt(x: i32, y: i32) -> f32 {
  return weightOf(textureLoad(image, vec2i(x, y), 0));
}

// The direction comes from the structure tensor of the four corners' gradients, since on a 1 px line the gradients
// themselves cancel.
@fragment
fn fragmentMain(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let size = vec2i(textureDimensions(image));
  let p = vec2i(position.xy);
  let low = max(p - 1, vec2i(0));
  let high = min(p + 1, size - 1);
  let centre = textureLoad(image, p, 0);
  let middle = weightOf(centre);
  let beside = vec2f(weightAt(low.x, p.y), weightAt(high.x, p.y)).xyxy;
  let atop = vec2f(weightAt(p.x, low.y), weightAt(p.x, high.y)).xxyy;
  let diagonals = vec4f(weightAt(low.x, low.y), weightAt(high.x, low.y), weightAt(low.x, high.y), weightAt(high.x, high.y));
  let x = (beside + diagonals - middle - atop) * vec4f(-1.0, 1.0, -1.0, 1.0);
  let y = (atop + diagonals - middle - beside) * vec4f(-1.0, -1.0, 1.0, 1.0);
  // The tensor's lesser eigenvector, by the half-angle formula.
  let doubled = vec2f(dot(x, x) - dot(y, y) + 1e-9, 2.0 * dot(x, y));
  let strength = length(doubled);
  let along = select(vec2f(doubled.x - strength, doubled.y), vec2f(-doubled.y, doubled.x + strength), doubled.x > 0.0);
  let reach = normalize(along) * select(0.0, 1.3, strength > 0.004);
  let uv = (position.xyxy + vec4f(reach, -reach)) / vec2f(size).xyxy;
  let sides = textureSampleLevel(image, filtering, uv.xy, 0.0) + textureSampleLevel(image, filtering, uv.zw, 0.0);
  return forTarget(0.4 * centre + 0.3 * sides);
}
