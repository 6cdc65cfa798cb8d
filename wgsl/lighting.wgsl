// Lights a surface. The scene adds three functions that pick among the models it uses:
//   reflected(model, s, l, light)   what a smooth or a user's model makes of one light
//   finished(model, s, sum)         a look; or a smooth model's ambient light and reflection
//   modelOf(material)
@group(0) @binding(7) var environment: texture_cube<f32>;
@group(0) @binding(8) var environmentSampler: sampler;

fn reflection(s: Surface) -> vec3f {
  if !hasEnvironment {
    return vec3f(0.0);
  }
  let ray = directionToWorld(reflect(-s.view, s.normal));
  let turn = frame.environmentTurn;
  let turned = vec3f(turn.x * ray.x - turn.y * ray.z, ray.y, turn.y * ray.x + turn.x * ray.z);
  let level = f32(textureNumLevels(environment)) * sqrt(s.roughness);
  let seen = textureSampleLevel(environment, environmentSampler, turned, level).rgb;
  return s.metallic * s.color * seen * frame.environmentIntensity;
}

fn shaderValues(material: u32) -> array<vec4f, 16> {
  var values: array<vec4f, 16>;
  for (var i = 0u; i < materials[material].tableSize; i++) {
    values[i] = tables[materials[material].tableStart + i];
  }
  return values;
}

// `normal` is the geometry's, for shadows.
fn lightSurface(s: Surface, normal: vec3f, list: LightList) -> vec3f {
  let model = modelOf(s.material);
  let nv = dot(s.normal, s.view);
  var direct = vec3f(0.0);
  var sum = LightSum(0.0, 0.0, vec3f(0.0), 0.0, 0.0);
  for (var i = 0u; i < list.count; i++) {
    let light = arriving(lightIndex(list, i), s.position, normal);
    let l = light.direction;
    direct += reflected(model, s, l, light.color * light.strength * light.visible);

    // A look would band a soft edge into stripes, so its shadows end sharply.
    let nl = select(min(dot(s.normal, l), 0.0), dot(s.normal, l), light.visible >= 0.5);
    let level = light.strength * max(nl, 0.0);
    sum.level += level;
    sum.signedLevel += light.strength * nl;
    sum.tint += level * light.color;
    if nl > 0.0 && light.strength > 0.05 {
      let lv = dot(l, s.view);
      sum.mirror = max(sum.mirror, 2.0 * nl * nv - lv);
      sum.halfway = max(sum.halfway, (nl + nv) * inverseSqrt(max(2.0 + 2.0 * lv, 1e-8)));
    }
  }
  const TRACE = 1e-3;
  sum.tint = (sum.tint + TRACE * frame.lightColor) / (sum.level + TRACE);
  return direct + finished(model, s, sum);
}

fn surfaceAt(position: vec3f, eye: vec3f, pixel: vec2f, material: u32, textured: Textured) -> Surface {
  return Surface(
    position,
    textured.normal,
    normalize(eye),
    materials[material].color * textured.color,
    materials[material].roughness * textured.roughness,
    materials[material].metallic * textured.metallic,
    pixel,
    material,
  );
}
