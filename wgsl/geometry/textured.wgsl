// #import ../common/begin.wgsl
// #import ../common/frame.wgsl
// #import ../common/material.wgsl
// #import ../common/switches.wgsl
// #import ../gbuffer/mtoon.wgsl
// #import ../gbuffer/packing.wgsl
// #import ../lighting/lighting.wgsl
// #import ../lighting/lights.wgsl
// #import vertex.wgsl
// #requires alphaTest, clipToSection

// Surfaces with textures, vertex colours, alpha, or lighting at the vertices.
struct Varyings {
  @builtin(position) @invariant position: vec4f,
  // w is the line's weight.
  @location(0) normal: vec4f,
  @location(1) @interpolate(flat) ids: vec3u,
  @location(2) uvs: vec4f,
  @location(3) inView: vec3f,
  // The vertex colour; or, where it is lit at the vertices, the lit colour of each side.
  @location(4) front: vec4f,
  @location(5) back: vec3f,
  @location(6) @interpolate(flat) flatFront: vec3f,
  @location(7) @interpolate(flat) flatBack: vec3f,
  // −1 for a mirrored instance, whose outside is wound as a back face.
  @location(8) @interpolate(flat) hand: f32,
}

struct Mapping {
  // Rows of the transform of the coordinates. u.w picks the second set.
  u: vec4f,
  v: vec4f,
  border: vec3f,
  present: u32,
  // 1 for an axis whose wrap is "border", which WebGPU's samplers lack.
  bordered: vec2f,
  // Its alpha is 0 where the emissive map is black.
  masksEmission: u32,
}

@group(2) @binding(0) var<uniform> mappings: array<Mapping, 9>;
@group(2) @binding(1) var colorMap: texture_2d<f32>;
@group(2) @binding(2) var colorSampler: sampler;
@group(2) @binding(3) var emissiveMap: texture_2d<f32>;
@group(2) @binding(4) var emissiveSampler: sampler;
@group(2) @binding(5) var finishMap: texture_2d<f32>;
@group(2) @binding(6) var finishSampler: sampler;
@group(2) @binding(7) var normalMap: texture_2d<f32>;
@group(2) @binding(8) var normalSampler: sampler;
@group(2) @binding(9) var shadeMap: texture_2d<f32>;
@group(2) @binding(10) var shadeSampler: sampler;
@group(2) @binding(11) var shiftMap: texture_2d<f32>;
@group(2) @binding(12) var shiftSampler: sampler;
@group(2) @binding(13) var matcapMap: texture_2d<f32>;
@group(2) @binding(14) var matcapSampler: sampler;
@group(2) @binding(15) var rimMap: texture_2d<f32>;
@group(2) @binding(16) var rimSampler: sampler;
@group(2) @binding(17) var widthMap: texture_2d<f32>;
@group(2) @binding(18) var widthSampler: sampler;

fn lightVertex(position: vec3f, normal: vec3f, color: vec3f) -> vec3f {
  let eye = select(vec3f(0.0, 0.0, 1.0), -position, frame.perspective != 0u);
  let s = surfaceAt(position, eye, vec2f(0.0), Textured(color, vec3f(1.0), normal, 1.0, 1.0));
  return saturate(lightSurface(s, normal, allLights()));
}

@vertex
fn vertexMain(v: Vertex, @location(6) uvs: vec4f, @location(7) vertexColor: vec4f) -> Varyings {
  begin();
  pickMaterial(v.ids.x);
  let inView = (frame.toView * scenePosition(v)).xyz;
  let normal = viewNormal(v);
  let color = select(vec4f(1.0), vertexColor, (material.flags & VERTEX_COLORS) != 0u);
  var front = color.rgb;
  var back = color.rgb;
  if hasVertexLighting && (v.ids.z & SAMPLE_LIT) != 0u {
    front = lightVertex(inView, normal, color.rgb);
    back = lightVertex(inView, -normal, color.rgb);
  }
  let hand = select(1.0, -1.0, dot(cross(v.row0.xyz, v.row1.xyz), v.row2.xyz) < 0.0);
  let weighted = vec4f(normal, lineWeightOf(u32(v.normal.w)));
  return Varyings(clipPosition(v), weighted, packedIds(v), uvs, inView, vec4f(front, color.a), back, front, back, hand);
}

fn coordinates(mapping: Mapping, uvs: vec4f) -> vec2f {
  if !hasMapTransforms {
    return uvs.xy;
  }
  let uv = vec3f(select(uvs.xy, uvs.zw, mapping.u.w != 0.0), 1.0);
  return vec2f(dot(mapping.u.xyz, uv), dot(mapping.v.xyz, uv));
}

fn sampleMap(mapping: Mapping, map: texture_2d<f32>, filtering: sampler, uvs: vec4f) -> vec4f {
  let uv = coordinates(mapping, uvs);
  let outside = hasMapTransforms && any(abs(uv - 0.5) * mapping.bordered > vec2f(0.5));
  return select(textureSample(map, filtering, uv), vec4f(mapping.border, 1.0), outside);
}

fn maskedEmission(uvs: vec4f, mask: f32) -> vec3f {
  let uv = coordinates(mappings[1], uvs);
  let dx = dpdx(uv);
  let dy = dpdy(uv);
  if mask > 0.0 {
    return textureSampleGrad(emissiveMap, emissiveSampler, uv, dx, dy).rgb;
  }
  return vec3f(0.0);
}

// The tangents come from screen derivatives, so meshes need none. Green points up the image, toward lower v.
fn applyNormalMap(in: Varyings, normal: vec3f, front: bool) -> vec3f {
  let bend = sampleMap(mappings[3], normalMap, normalSampler, in.uvs).xyz * 2.0 - 1.0;
  let uv = coordinates(mappings[3], in.uvs);
  let dx = dpdx(uv);
  let dy = dpdy(uv);
  let px = dpdx(in.inView);
  let py = dpdy(in.inView);
  let turn = sign(dx.x * dy.y - dx.y * dy.x) * select(-in.hand, in.hand, front);
  let alongU = (px * dy.y - py * dx.y) * turn;
  let alongV = (py * dx.x - px * dy.x) * turn;
  let tangent = unitOrZero(alongU - normal * dot(normal, alongU));
  let bitangent = cross(normal, tangent) * -sign(dot(cross(normal, tangent), alongV));
  let sideways = (tangent * bend.x + bitangent * bend.y) * material.normalScale;
  return unitOrZero(sideways + normal * max(bend.z, 1e-3));
}

// Only a material with MToon has these maps.
fn sampleMToon(in: Varyings, normal: vec3f) -> MToonSample {
  var sample = PLAIN_MTOON;
  if mappings[4].present != 0u {
    sample.shade = sampleMap(mappings[4], shadeMap, shadeSampler, in.uvs).rgb;
  }
  if mappings[5].present != 0u {
    sample.shift = sampleMap(mappings[5], shiftMap, shiftSampler, in.uvs).r;
  }
  let eye = select(vec3f(0.0, 0.0, 1.0), unitOrZero(-in.inView), frame.perspective != 0u);
  let grazing = clamp(1.0 - dot(normal, eye) + material.rimLift, 1e-30, 1.0);
  sample.rim = material.rimColor * pow(grazing, max(material.rimPower, 1e-5));
  if mappings[6].present != 0u {
    let right = unitOrZero(vec3f(eye.z, 0.0, -eye.x));
    let uv = vec2f(dot(right, normal), -dot(cross(eye, right), normal)) * 0.495 + 0.5;
    sample.rim += material.matcapColor * sampleMap(mappings[6], matcapMap, matcapSampler, vec4f(uv, uv)).rgb;
  }
  if mappings[7].present != 0u {
    sample.rim *= sampleMap(mappings[7], rimMap, rimSampler, in.uvs).rgb;
  }
  if mappings[8].present != 0u {
    sample.outlineWidth = sampleMap(mappings[8], widthMap, widthSampler, in.uvs).g;
  }
  return sample;
}

fn fragmentOf(in: Varyings, front: bool) -> Fragment {
  begin();
  pickMaterial(in.ids.x);
  let normal = facingNormal(in.normal.xyz, front);
  // A draw samples only the maps that its own material has.
  var color = vec4f(1.0);
  if mappings[0].present != 0u {
    color = sampleMap(mappings[0], colorMap, colorSampler, in.uvs);
  }
  var tint = in.front.rgb;
  if hasSidedColors {
    tint = select(select(in.back, tint, front), select(in.flatBack, in.flatFront, front), (material.flags & FLAT) != 0u);
  }
  var textured = Textured(color.rgb * tint, vec3f(1.0), normal, 1.0, 1.0);
  if hasEmissiveMaps && mappings[1].present != 0u {
    if mappings[0].masksEmission != 0u {
      textured.emissive = maskedEmission(in.uvs, color.a);
      color.a = 1.0;
    } else {
      textured.emissive = sampleMap(mappings[1], emissiveMap, emissiveSampler, in.uvs).rgb;
    }
  }
  if hasFinishMaps && mappings[2].present != 0u {
    let finish = sampleMap(mappings[2], finishMap, finishSampler, in.uvs);
    textured.roughness = finish.g;
    textured.metallic = finish.b;
  }
  if hasNormalMaps && mappings[3].present != 0u {
    textured.normal = applyNormalMap(in, normal, front);
  }
  var more = PLAIN_MTOON;
  if hasMToon {
    more = sampleMToon(in, textured.normal);
  }

  let alpha = color.a * in.front.a * material.opacity;
  // The lines of blended surfaces are drawn only where a sample says that it is one.
  let ids = select(in.ids & ~packIds(0u, 0u, SAMPLE_BLENDED, 0u), in.ids, alphaTest(alpha));
  clipToSection(in.position);
  return Fragment(packSample(in.position.z, normal, ids, in.normal.w), packSurface(textured, more), alpha);
}
