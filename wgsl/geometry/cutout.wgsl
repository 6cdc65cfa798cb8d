// #requires Varyings, fragmentOf

// Depth alone, with the holes of a masked surface.
@fragment
fn fragmentMain(in: Varyings, @builtin(front_facing) front: bool) {
  _ = fragmentOf(in, front);
}
