// The sRGB transfer function, IEC 61966-2-1.
fn toDisplay(light: vec3f) -> vec3f {
  let c = saturate(light);
  return select(1.055 * pow(c, vec3f(1.0 / 2.4)) - 0.055, c * 12.92, c <= vec3f(0.0031308));
}

fn toLinear(c: vec3f) -> vec3f {
  return select(pow((c + 0.055) / 1.055, vec3f(2.4)), c / 12.92, c <= vec3f(0.04045));
}

// Both premultiplied.
fn over(top: vec4f, below: vec4f) -> vec4f {
  return top + below * (1.0 - top.a);
}
