@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) -> MapTargets {
  let fragment = fragmentOf(in, front);
  return MapTargets(fragment.texel, fragment.surface);
}
