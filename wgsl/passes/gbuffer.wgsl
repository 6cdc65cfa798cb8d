struct Targets {
  @location(0) texel: vec4u,
  @location(1) surface: vec4u,
}

@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> Targets {
  let fragment = fragmentOf(in, front);
  return Targets(fragment.texel, fragment.surface);
}
