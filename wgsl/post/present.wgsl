// #import ../common/color.wgsl
// #import ../common/fullscreen-triangle.wgsl

@group(0) @binding(0) var image: texture_2d<f32>;
@group(0) @binding(1) var filtering: sampler;

override soften = false;
// An -srgb target encodes what it is given, and the image is encoded already.
override decode = false;

fn sampleAt(position: vec2f) -> vec4f {
  return textureSampleLevel(image, filtering, position / vec2f(textureDimensions(image)), 0.0);
}

fn weightAt(position: vec2f) -> f32 {
  return dot(sampleAt(position), vec4f(0.3, 0.59, 0.11, 0.5));
}

// Blurs along edges and not across them, in the manner of Lottes's FXAA. The direction comes from the structure
// tensor of the four corners' gradients, since on a 1 px line the gradients themselves cancel.
fn softened(position: vec2f, centre: vec4f) -> vec4f {
  let middle = dot(centre, vec4f(0.3, 0.59, 0.11, 0.5));
  let corners = vec4f(
    weightAt(position + vec2f(-0.5, -0.5)),
    weightAt(position + vec2f(0.5, -0.5)),
    weightAt(position + vec2f(-0.5, 0.5)),
    weightAt(position + vec2f(0.5, 0.5)),
  );
  if all(abs(corners - middle) < vec4f(0.02)) {
    return centre;
  }
  let sides = vec4f(
    weightAt(position + vec2f(-1.0, 0.0)),
    weightAt(position + vec2f(1.0, 0.0)),
    weightAt(position + vec2f(0.0, -1.0)),
    weightAt(position + vec2f(0.0, 1.0)),
  );
  // A corner is the mean of four pixels, three of them known, which gives the diagonal one.
  let beside = sides.xyxy;
  let atop = sides.zzww;
  let diagonals = 4.0 * corners - middle - beside - atop;
  let x = (beside + diagonals - middle - atop) * vec4f(-1.0, 1.0, -1.0, 1.0);
  let y = (atop + diagonals - middle - beside) * vec4f(-1.0, -1.0, 1.0, 1.0);
  let angle = 0.5 * atan2(2.0 * dot(x, y), dot(x, x) - dot(y, y) + 1e-9);
  let along = vec2f(-sin(angle), cos(angle));
  return 0.4 * centre + 0.3 * (sampleAt(position + 1.3 * along) + sampleAt(position - 1.3 * along));
}

@fragment
fn fragmentMain(@builtin(position) position: vec4f) -> @location(0) vec4f {
  var color = sampleAt(position.xy);
  if soften {
    color = softened(position.xy, color);
  }
  return vec4f(select(color.rgb, toLinear(color.rgb), decode), color.a);
}
