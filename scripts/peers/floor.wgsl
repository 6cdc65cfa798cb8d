@group(0) @binding(0) var<uniform> clipFromWorld: mat4x4f;
@group(0) @binding(1) var<storage> worldFromModel: array<mat4x4f>;

@vertex
fn main(@location(0) position: vec3f, @builtin(instance_index) instance: u32) -> @builtin(position) vec4f {
  return clipFromWorld * (worldFromModel[instance] * vec4f(position, 1));
}
