// #import packing.wgsl

// Unpacks a G-buffer of one pixel for the CPU.
struct Picked {
  depth: f32,
  material: u32,
  object: u32,
}

@group(0) @binding(0) var pixel: texture_2d<u32>;
@group(0) @binding(1) var<storage, read_write> picked: Picked;

@compute @workgroup_size(1)
fn main() {
  let found = unpackSample(textureLoad(pixel, vec2i(0), 0));
  picked = Picked(found.depth, found.material, found.object);
}
