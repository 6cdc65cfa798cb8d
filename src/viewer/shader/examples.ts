const preface = `// Runs for each light; the results are summed.
// surface: position, normal, view, color,
//          roughness, metallic, pixel
// light:   direction, color`;

/** What the editor starts with: one lighting model, in each language. */
export const examples = {
  wgsl: `${preface}
fn shade(surface: Surface, light: Light,
         params: Params) -> vec3f {
  let facing = dot(surface.normal, light.direction);
  let level = saturate(mix(facing, 1.0, params.wrap));
  let tone = ceil(level * params.steps) / params.steps;
  let edge = 1.0 - dot(surface.normal, surface.view);
  let rim = params.rimColor * step(0.7, edge);
  return light.color * (surface.color + rim) * tone;
}
`,
  glsl: `${preface}
vec3 shade(Surface surface, Light light,
           Params params) {
  float facing = dot(surface.normal, light.direction);
  float level = max(mix(facing, 1.0, params.wrap), 0.0);
  float tone = ceil(level * params.steps) / params.steps;
  float edge = 1.0 - dot(surface.normal, surface.view);
  vec3 rim = params.rimColor * step(0.7, edge);
  return light.color * (surface.color + rim) * tone;
}
`,
};
export type Language = keyof typeof examples;

export const exampleParameters = { wrap: 0.3, steps: 4, rimColor: '#c06a20' };
