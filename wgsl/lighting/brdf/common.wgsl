// #import ../surface.wgsl

// N·V, kept above 0: an interpolated normal can face away at the outline.
fn facingOf(s: Surface) -> f32 {
  return clamp(dot(s.normal, s.view), 1e-4, 1.0);
}

// The guard is for a light straight opposite the eye.
fn halfwayOf(s: Surface, l: vec3f) -> vec3f {
  let sum = l + s.view;
  return sum * inverseSqrt(dot(sum, sum) + 1e-12);
}

// pow is undefined at a base of 0 or less.
fn lobe(cosine: f32, exponent: f32) -> f32 {
  return pow(select(select(cosine, 1.0, cosine > 1.0), 1e-30, cosine < 1e-30), exponent);
}

fn fifthPower(x: f32) -> f32 {
  let square = x * x;
  return square * square * x;
}

// Schlick 1994.
fn fresnel(ks: vec3f, cosine: f32) -> vec3f {
  return ks + (1.0 - ks) * fifthPower(1.0 - cosine);
}

// At a roughness of 0, a microfacet lobe is 0 / 0.
const LEAST_ROUGHNESS = 0.01;
