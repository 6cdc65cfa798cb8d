// #import ../common/frame.wgsl

// Pixels. The rasteriser snaps vertices by up to 1/16, so a face that lies in the plane needs this to go whole.
const CLIP_MARGIN = 0.1;
// Pixels, for the rounding of depth.
const LEAST_MARGIN = 0.005;
// The pass's depth bias, in pixels along a face's slope, which makes a fragment seem to lie off its face.
override slopeBias = 0.0;

// Discards what a section removes. `position` is the fragment's.
fn clipToSection(position: vec4f) {
  let point = positionAt(vec2i(position.xy), position.z);
  let normal = (frame.toView * vec4f(frame.section.xyz, 0.0)).xyz;
  let height = dot(normal, point - frame.toView[3].xyz) + frame.section.w;
  // Neither snapping nor bias lifts a face off a plane that is seen head-on, and a margin opens a crack along a glancing cut.
  let slant = length(cross(normal, normalize(towardEye(vec2i(position.xy)))));
  if height > -(LEAST_MARGIN + slant * (CLIP_MARGIN + abs(slopeBias))) * frame.ray.x * select(1.0, -point.z, frame.perspective != 0u) {
    discard;
  }
}
