// #import ../../common/frame.wgsl
// #import ../../common/material.wgsl
// #import ../surface.wgsl

// Rec. 709.
fn luminanceOf(color: vec3f) -> f32 {
  return dot(color, vec3f(0.2126, 0.7152, 0.0722));
}

// Mixes nearly as display values do, so that a mark's soft edge keeps the mark's weight.
fn layOver(under: vec3f, over: vec3f, cover: f32) -> vec3f {
  let root = mix(sqrt(under), sqrt(over), cover);
  return root * root;
}

// Where a sample lies in its material's pattern.
struct Sheet {
  // In spacings from the image's middle. Marks run along x.
  at: vec2f,
  // Pixels a spacing.
  scale: f32,
  // 0 where marks are too fine for the pixels and would make moiré; 1 where they are clear.
  clarity: f32,
}

// `cosSin` is of the angle from the old x axis to the new.
fn turnAxes(at: vec2f, cosSin: vec2f) -> vec2f {
  return vec2f(dot(at, cosSin), at.y * cosSin.x - at.x * cosSin.y);
}

fn sheetOf(s: Surface) -> Sheet {
  let scale = 0.01 * material.spacing * frame.imageSize.y;
  // Pixels count downward, and the angle is counter-clockwise.
  let angle = -radians(material.patternAngle);
  let at = turnAxes(s.pixel - 0.5 * frame.imageSize, vec2f(cos(angle), sin(angle))) / scale;
  return Sheet(at, scale, saturate(scale - 1.5));
}

// How deep in shade a surface is: 0 where it is well lit, 0.8 in a cast shadow, and 1 where it faces from the light.
fn shadeDepth(light: LightSum) -> f32 {
  let unlit = 1.0 - smoothstep(0.0, 0.7, light.level);
  return unlit * (0.8 + 0.2 * saturate(-3.0 * light.signedLevel)) * saturate(1.0 - luminanceOf(frame.ambient));
}

// The paper of an ink drawing, under its share of the surface's colour.
fn washedPaper(s: Surface, light: LightSum) -> vec3f {
  let wash = material.wash;
  return material.paperColor * layOver(vec3f(1.0), s.color * light.tint, wash);
}

// The darkness of the surface's colour that the wash leaves to the marks. Pale colours stay bare paper.
fn unwashedDarkness(s: Surface) -> f32 {
  let darkness = saturate(1.0 - 1.25 * sqrt(luminanceOf(s.color)));
  return darkness * (1.0 - material.wash);
}

// The cosine of N·H within which a drawn highlight lies. A size of 1 reaches 45° from H.
fn highlightEdge() -> f32 {
  let size = material.highlightSize;
  return 1.0 - 0.293 * size * size;
}

// An ink drawing's highlight is bare paper.
fn inkDrawing(s: Surface, light: LightSum, cover: f32) -> vec3f {
  let marked = layOver(washedPaper(s, light), material.inkColor, cover);
  return layOver(marked, material.paperColor, material.highlight * f32(light.halfway > highlightEdge()));
}
