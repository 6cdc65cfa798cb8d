// The sRGB transfer function, IEC 61966-2-1. The power is a minimax fit in square roots, within 0.1 of an 8-bit step.
fn toDisplay(light: vec3f) -> vec3f {
  let c = select(light, vec3f(1.0), light > vec3f(1.0));
  let root = sqrt(abs(c));
  let curve = 0.8337996 * root + 0.2980717 * sqrt(root) - 0.0553363 * c - 0.076896;
  return select(curve, c * 12.92, c <= vec3f(0.0031308));
}

fn toLinear(c: vec3f) -> vec3f {
  return select(pow((c + 0.055) / 1.055, vec3f(2.4)), c / 12.92, c <= vec3f(0.04045));
}

// Both premultiplied.
fn over(top: vec4f, below: vec4f) -> vec4f {
  return top + below * (1.0 - top.a);
}
