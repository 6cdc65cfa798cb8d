// #import ../common/frame.wgsl

// Pixels. The rasteriser snaps vertices by up to 1/16, so a face that lies in the plane needs this to go whole.
const CLIP_MARGIN = 0.1;
// The pass's depth bias, in pixels along a face's slope, which makes a fragment seem to lie off its face.
override slopeBias = 0.0;

// Discards what a section removes. `position` is the fragment's.
fn clipToSection(position: vec4f) {
  let point = positionAt(vec2i(position.xy), position.z);
  let normal = (frame.toView * vec4f(frame.section.xyz, 0.0)).xyz;
  let height = dot(normal, point - frame.toView[3].xyz) + frame.section.w;
  if height > -(CLIP_MARGIN + abs(slopeBias)) * frame.ray.x * select(1.0, -point.z, frame.perspective != 0u) {
    discard;
  }
}
