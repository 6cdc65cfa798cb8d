// #import switches.wgsl

// A field named like a key of the material schema is filled from that key. Colours are linear.
struct Material {
  color: vec3f,
  opacity: f32,
  emissive: vec3f,
  alphaCutoff: f32,
  specular: vec3f,
  shininess: f32,
  anisotropy: vec2f,
  roughness: f32,
  roughnessAcross: f32,
  metallic: f32,
  normalScale: f32,

  tones: u32,
  // For up to eight bands: the light level at which each starts, and how much it raises the tone.
  bandLevels: mat2x4f,
  bandRises: mat2x4f,
  shadeColor: vec3f,
  highlight: f32,
  coolColor: vec3f,
  highlightSize: f32,
  warmColor: vec3f,
  rim: f32,
  inkColor: vec3f,
  rimWidth: f32,
  paperColor: vec3f,
  spacing: f32,
  patternAngle: f32,
  wash: f32,
  shadingShift: f32,
  shadingShiftScale: f32,
  matcapColor: vec3f,
  shadingToony: f32,
  rimColor: vec3f,
  rimPower: f32,
  rimLift: f32,
  rimLightingMix: f32,
  outlineLightingMix: f32,

  // The material's entries in `tables`: its ramp, dark side first, or its own shader's parameters.
  tableStart: u32,
  tableSize: u32,
  // Which of the scene's lighting models lights it.
  model: u32,
  flags: u32,
  // For each kind of line. The width is the largest of so many pixels, image heights and scene units.
  penPixels: vec4f,
  penShares: vec4f,
  penUnits: vec4f,
  // Display values, packed. An alpha of 0 asks for the surface's own colour, and one of a half for pale ink on dark.
  penColors: vec4u,
  // The same for valleys: pixels, image heights and scene units.
  valleyPen: vec3f,
  valleyColor: u32,
}

const MASKED = 1u;
const BLENDED = 2u;
const FLAT = 4u;
const VERTEX_COLORS = 8u;
const MTOON = 16u;

@group(0) @binding(1) var<storage, read> materials: array<Material>;
// The one that `useMaterial(index)` last picked.
var<private> material: Material;
@group(0) @binding(2) var<storage, read> tables: array<vec4f>;

fn useMaterial(index: u32) {
  // #copy Material: material = materials[index]
}

fn usesMToon() -> bool {
  return hasMToon && (material.flags & MTOON) != 0u;
}

fn pickMaterial(index: u32) {
  if !hasOneMaterial {
    useMaterial(index);
  }
}
