// #import ../common/color.wgsl

// For passes that draw rectangles of the image onto the target, six vertices each.
@group(1) @binding(0) var image: texture_2d<f32>;

// Pixels a side of the blocks that are smoothed.
const BLOCK = 8u;

// An -srgb target encodes what it is given, and the image is encoded already.
override decode = false;

// `first` and `size` are in pixels.
fn rectangleCorner(vertex: u32, first: vec2u, size: vec2u) -> vec4f {
  let corner = (vec2u(0x32u, 0x2cu) >> vec2u(vertex % 6u)) & vec2u(1u);
  let share = vec2f(first + corner * size) / vec2f(textureDimensions(image));
  return vec4f(share * vec2f(2.0, -2.0) + vec2f(-1.0, 1.0), 0.0, 1.0);
}

fn forTarget(color: vec4f) -> vec4f {
  if decode {
    return vec4f(toLinear(color.rgb), color.a);
  }
  return color;
}

// Brightness and alpha in one number, for finding edges.
fn weightOf(color: vec4f) -> f32 {
  return dot(color, vec4f(0.3, 0.59, 0.11, 0.5));
}
