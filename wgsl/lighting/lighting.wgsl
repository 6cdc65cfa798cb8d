// #import ../common/frame.wgsl
// #import ../common/material.wgsl
// #import ../common/switches.wgsl
// #import ../gbuffer/packing.wgsl
// #import light.wgsl
// #import lights.wgsl
// #import surface.wgsl
// #requires finished, reflected

// Lights a surface. The scene adds two functions, which pick the model of `material`:
//   reflected(s, l, light, arrival)   what a smooth model, MToon or a user's model makes of one light
//   finished(s, sum)                  a look; or a smooth model's ambient light and reflection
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

fn shaderValues() -> array<vec4f, 16> {
  var values: array<vec4f, 16>;
  for (var i = 0u; i < material.tableSize; i++) {
    values[i] = tables[material.tableStart + i];
  }
  return values;
}

struct Gathered {
  direct: vec3f,
  sum: LightSum,
}

// Adds `activeLight`. `normal` is the geometry's, for shadows.
fn gather(before: Gathered, s: Surface, normal: vec3f) -> Gathered {
  let light = arriving(s.position, normal);
  let l = light.direction;
  let direct = before.direct + reflected(s, l, activeLight.radiance * (light.falloff * light.visible), light);
  let strength = activeLight.intensity * light.falloff;

  // A look would band a soft edge into stripes, so its shadows end sharply.
  let facing = dot(s.normal, l);
  let reached = (facing > 0.0) & (light.visible >= 0.5);
  let level = select(0.0, strength * facing, reached);
  let lv = dot(l, s.view);
  let nv = dot(s.normal, s.view);
  let gleams = reached & (strength > 0.05);
  let mirror = 2.0 * facing * nv - lv;
  let halfway = (facing + nv) * inverseSqrt(2.000001 + 2.0 * lv);
  let sum = before.sum;
  return Gathered(direct, LightSum(
    sum.level + level,
    sum.signedLevel + select(level, strength * facing, facing < 0.0),
    sum.tint + level * activeLight.color,
    select(sum.mirror, mirror, gleams & (mirror > sum.mirror)),
    select(sum.halfway, halfway, gleams & (halfway > sum.halfway)),
  ));
}

fn lightSurface(s: Surface, normal: vec3f, list: LightList) -> vec3f {
  var total = Gathered();
  if hasOneLight {
    total = gather(total, s, normal);
  } else if list.count > 0u {
    // It tests at its end, where a CPU driver runs no masked extra round.
    var i = 0u;
    loop {
      useLight(lightIndex(list, i));
      total = gather(total, s, normal);
      continuing {
        i++;
        break if i >= list.count;
      }
    }
  }
  const TRACE = 1e-3;
  total.sum.tint = (total.sum.tint + TRACE * frame.lightColor) * (1.0 / (total.sum.level + TRACE));
  return total.direct + finished(s, total.sum);
}

fn surfaceAt(position: vec3f, eye: vec3f, pixel: vec2f, textured: Textured) -> Surface {
  return Surface(
    position,
    textured.normal,
    normalize(eye),
    material.color * textured.color,
    material.roughness * textured.roughness,
    material.metallic * textured.metallic,
    pixel,
  );
}
