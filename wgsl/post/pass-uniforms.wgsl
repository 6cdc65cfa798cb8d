// What a user's pass may bind. It is part of the public interface: add fields at its end, and change none.
struct FrameUniforms {
  // From view space, where the eye looks down −z, to the clip space of this frame's targets; and back.
  projection: mat4x4f,
  inverseProjection: mat4x4f,
  worldToView: mat4x4f,
  viewToWorld: mat4x4f,
  // Pixels: the whole picture; and where the targets, which may hold only a tile of it, start.
  imageSize: vec2f,
  origin: vec2f,
  // Seconds, or 0 at rest.
  time: f32,
  sampleIndex: u32,
}
