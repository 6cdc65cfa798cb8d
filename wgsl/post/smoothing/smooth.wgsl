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
  // The four pixels of a quad fetch its 4×4 texels between them, each its own corner, and trade them by derivatives.
  let side = (vec2i(position.xy) & vec2i(1)) * 2 - 1;
  let p = min(vec2i(position.xy), size - 1);
  let outer = clamp(p + side, vec2i(0), size - 1);
  let centre = textureLoad(image, p, 0);
  let own = vec4f(weightOf(centre), weightAt(p.x, outer.y), weightAt(outer.x, p.y), weightAt(outer.x, outer.y));
  let outward = vec2f(side);
  let beside = own.xy - outward.x * dpdxFine(own.xy);
  let column = vec3f(own.xz, beside.x);
  let atop = column - outward.y * dpdyFine(column);
  // The gradients at the pixel's corners: outer, inner in x, inner in y, and inner in both.
  let middle = own.x;
  let inRow = vec2f(own.z, beside.x).xyxy;
  let inColumn = vec2f(own.y, atop.x).xxyy;
  let diagonals = vec4f(own.w, beside.y, atop.yz);
  let x = (inRow + diagonals - middle - inColumn) * (vec4f(1.0, -1.0, 1.0, -1.0) * outward.x);
  let y = (inColumn + diagonals - middle - inRow) * (vec4f(1.0, 1.0, -1.0, -1.0) * outward.y);
  // The tensor's lesser eigenvector, by the half-angle formula.
  let doubled = vec2f(dot(x, x) - dot(y, y) + 1e-9, 2.0 * dot(x, y));
  let strength = length(doubled);
  let along = select(vec2f(doubled.x - strength, doubled.y), vec2f(-doubled.y, doubled.x + strength), doubled.x > 0.0);
  let reach = normalize(along) * select(0.0, 1.3, strength > 0.004);
  let uv = (position.xyxy + vec4f(reach, -reach)) / vec2f(size).xyxy;
  let sides = textureSampleLevel(image, filtering, uv.xy, 0.0) + textureSampleLevel(image, filtering, uv.zw, 0.0);
  return forTarget(0.4 * centre + 0.3 * sides);
}
