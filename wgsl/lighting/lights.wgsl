// #import ../common/frame.wgsl
// #import ../common/switches.wgsl
// #import light.wgsl

// Which lights reach a point, and how strongly.
struct Arriving {
  // Toward the light.
  direction: vec3f,
  // Attenuation × cone.
  falloff: f32,
  // From 0 in shadow to 1.
  visible: f32,
}

// Where each tile's list starts, where the last one ends, and then the lists.
@group(0) @binding(4) var<storage, read> lightLists: array<u32>;
@group(0) @binding(5) var shadowMaps: texture_depth_2d_array;
@group(0) @binding(6) var shadowSampler: sampler_comparison;

// Light i is `i` below `everywhere`, and `lightLists[listed + i]` from there up to `count`.
struct LightList {
  everywhere: u32,
  count: u32,
  listed: u32,
}

fn allLights() -> LightList {
  return LightList(frame.lightCount, frame.lightCount, 0u);
}

fn lightsAt(pixel: vec2i) -> LightList {
  if !hasLightTiles {
    return allLights();
  }
  let tile = vec2u(pixel) >> vec2u(frame.lightTileShift);
  let index = tile.y * frame.lightTilesAcross + tile.x;
  let start = lightLists[index];
  return LightList(frame.globalLights, frame.globalLights + lightLists[index + 1u] - start, start - frame.globalLights);
}

fn lightIndex(list: LightList, i: u32) -> u32 {
  if hasLightTiles {
    return select(lightLists[list.listed + i], i, i < list.everywhere);
  }
  return i;
}

// Nine bilinear comparisons. The point moves off the surface by about their reach, which prevents acne.
fn shadowAt(position: vec3f, normal: vec3f) -> f32 {
  let texel = activeLight.shadowTexel * (activeLight.toShadow * vec4f(position, 1.0)).w;
  let clip = activeLight.toShadow * vec4f(position + normal * texel * 2.5, 1.0);
  let ndc = clip.xyz / clip.w;
  if clip.w <= 0.0 || any(abs(ndc.xy) > vec2f(1.0)) {
    return 1.0;
  }
  let uv = ndc.xy * vec2f(0.5, -0.5) + 0.5;
  let stride = 1.0 / vec2f(textureDimensions(shadowMaps));
  var sum = 0.0;
  for (var i = 0.0; i < 9.0; i += 1.0) {
    let row = floor(i * 0.34);
    let offset = vec2f(i - 3.0 * row, row) - 1.0;
    sum += textureSampleCompareLevel(shadowMaps, shadowSampler, uv + offset * stride, activeLight.shadowLayer, ndc.z);
  }
  return sum / 9.0;
}

// `normal` is the geometry's.
fn arriving(position: vec3f, normal: vec3f) -> Arriving {
  var light = Arriving(activeLight.position, 1.0, 1.0);
  if hasLocalLights {
    let offset = light.direction - position;
    let square = dot(offset, offset) + 1e-30;
    let inverse = inverseSqrt(square);
    // The window of KHR_lights_punctual.
    let share = square * activeLight.inverseRangeSquared;
    var falloff = select(1.0 - share * share, 0.0, share > 1.0);
    if hasAttenuation {
      let divisor = dot(activeLight.attenuation, vec3f(1.0, square * inverse, square));
      falloff /= select(divisor, 1.0, divisor < 1.0);
    }
    if hasSpots {
      falloff *= smoothstep(0.0, 1.0, activeLight.cone.y - dot(offset, activeLight.axis) * inverse * activeLight.cone.x);
    }
    let isLocal = activeLight.inverseRangeSquared >= 0.0;
    light.direction = select(light.direction, offset * inverse, isLocal);
    light.falloff = select(1.0, falloff, isLocal);
  }
  if hasShadows && activeLight.shadowLayer >= 0 && light.falloff > 0.0 {
    light.visible = shadowAt(position, normal);
  }
  return light;
}
