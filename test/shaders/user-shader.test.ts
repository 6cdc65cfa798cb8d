import { parseWgsl, validate } from 'naga-wasm';
import { describe, expect, test, vi } from 'vitest';
import { prepareUserShader } from '../../src/shaders/user-shader.ts';
import { ShaderError } from '../../src/util/errors.ts';
import { testDevice } from '../support/gpu.ts';

const prepare = async (shader, prefix = 'a_') => prepareUserShader(shader, prefix, await testDevice());
const wgsl = (body) => `fn shade(surface: Surface, light: Light, params: Params) -> vec3f {\n  ${body}\n}`;
const glsl = (body) => `vec3 shade(Surface surface, Light light, Params params) {\n  ${body}\n}`;

/** Calls each shader twice in one module, where each input has its own value, and `values[i]` is 100·i + (1, 2, 3, 4). */
async function run(shaders, neighbours = '') {
  const device = await testDevice();
  const prepared = await Promise.all(shaders.map((shader, i) => prepare(shader, `user${i}_`)));
  const inputs = 'vec3f(1, 2, 3), vec3f(4, 5, 6), vec3f(7, 8, 9), vec3f(10, 11, 12), 13, 14, vec2f(15, 16)';
  const call = (i) => `results[${i}] = user${i}_entry(${inputs}, vec3f(17, 18, 19), vec3f(20, 21, 22), values);`;
  const code = `${prepared.map(({ code }) => code).join('\n')} ${neighbours}
    @group(0) @binding(0) var<storage, read_write> results: array<vec3f>;
    @compute @workgroup_size(1) fn main() {
      var values: array<vec4f, 16>;
      for (var i = 0; i < 16; i++) { values[i] = 100 * f32(i) + vec4f(1, 2, 3, 4); }
      ${shaders.map((_, i) => call(i) + call(i)).join('\n')}
    }`;
  validate(parseWgsl(code));
  const pipeline = device.createComputePipeline({
    layout: 'auto',
    compute: { module: device.createShaderModule({ code }) },
  });
  const size = 16 * shaders.length;
  const buffer = device.createBuffer({ size, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  const copy = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  pass.setPipeline(pipeline);
  pass.setBindGroup(
    0,
    device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries: [{ binding: 0, resource: { buffer } }] }),
  );
  pass.dispatchWorkgroups(1);
  pass.end();
  encoder.copyBufferToBuffer(buffer, 0, copy, 0, size);
  device.queue.submit([encoder.finish()]);
  await copy.mapAsync(GPUMapMode.READ);
  const floats = new Float32Array(copy.getMappedRange());
  return shaders.map((_, i) => [...floats.subarray(4 * i, 4 * i + 3)]);
}

async function firstProblem(shader) {
  const error = await prepare(shader).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ShaderError);
  const { file, line, column, message } = error.problems[0];
  return `${file}:${line}:${column}: ${message}`;
}

describe.each([
  ['wgsl', wgsl],
  ['glsl', glsl],
])('%s', (language, wrap) => {
  test('every input and every kind of parameter arrives', async () => {
    const parameters = { gain: 0, tint: '#fff', uv2: [0, 0], quad: [0, 0, 0, 0], axis: [0, 0, 0] };
    const cases = {
      'surface.position': [1, 2, 3],
      'surface.normal': [4, 5, 6],
      'surface.view': [7, 8, 9],
      'surface.color': [10, 11, 12],
      'vec3(surface.roughness, surface.metallic, params.gain)': [13, 14, 1],
      'vec3(surface.pixel, params.uv2.y)': [15, 16, 202],
      'light.direction': [17, 18, 19],
      'light.color': [20, 21, 22],
      'params.tint': [101, 102, 103],
      'params.quad.yzw + params.axis': [703, 705, 707],
    };
    const shaders = Object.keys(cases).map((value) => ({ code: wrap(`return ${value};`), language, parameters }));
    expect(await run(shaders)).toEqual(Object.values(cases));
  });

  test('a file saved on Windows compiles, and its lines count the same', async () => {
    const saved = (body) => ({ code: `\uFEFF// é\n${wrap(body)}`.replaceAll('\n', '\r\n'), file: `a.${language}` });
    expect(await run([saved('return light.color;')])).toEqual([[20, 21, 22]]);
    expect(await firstProblem(saved('return nothing;'))).toMatch(new RegExp(`^a.${language}:3:10: .*nothing`));
  });

  test('words in comments are not refused', async () => {
    const code = `/* discard; uniform @group(0) */ ${wrap('return light.color; // fwidth dFdx dpdx')}`;
    expect(await run([{ code, language }])).toEqual([[20, 21, 22]]);
  });

  test.each([
    ['discard', () => wrap('discard;'), /:2:3: discard: .*"mask"/],
    ['a derivative', () => wrap('return fwidth(surface.normal);'), /:2:10: fwidth: derivatives/],
    ['no shade', () => '// nothing', /:1:1: there is no function named shade/],
    ['an open comment', () => `${wrap('')}\n /* `, /:4:2: this comment is never closed/],
    ['an open brace', () => wrap('return light.color;').slice(0, -2), /:2:22: the file ends too soon/],
    ['its own Light', () => `struct Light {}\n${wrap('')}`, /:1:8: Light: is already declared/],
    ['an unknown parameter', () => wrap('return params.tint;'), /:2:(10|17): .*tint/],
  ])('refuses %s', async (_, code, message) => {
    expect(await firstProblem({ code: code(), language })).toMatch(message);
  });

  test('names a parameter that the language reserves', async () => {
    const shader = { code: wrap('return light.color;'), language, parameters: { a: 1, switch: 1, b: 1 } };
    expect(await firstProblem(shader)).toMatch(/parameter name "switch" is reserved/);
  });
});

test.each([
  ['a.wgsl', `@group(0) @binding(0) var<uniform> k: f32;\n${wgsl('')}`, /^a.wgsl:1:2: group: .*"parameters"/],
  ['a.wgsl', `${wgsl('')}\n@fragment fn f() {}`, /^a.wgsl:4:2: fragment: .*entry point/],
  ['a.wgsl', `override k: f32;\n${wgsl('')}`, /^a.wgsl:1:1: override: .*use const/],
  ['a.wgsl', `enable f16;\n${wgsl('')}`, /^a.wgsl:1:1: enable: .*directives/],
  ['a.wgsl', '\nfn shade(n: vec3f) -> vec3f { return n; }', /^a.wgsl:2:4: shade must be declared as/],
  ['a.wgsl', wgsl('return 1.0;').replace('-> vec3f', '-> f32'), /^a.wgsl:1:4: shade must be declared as/],
  ['a.wgsl', glsl('return light.color;'), /^a.wgsl:1:6: this is GLSL/],
  ['a.glsl', `uniform float k;\n${glsl('')}`, /^a.glsl:1:1: uniform: .*"parameters"/],
  ['a.glsl', `${glsl('')}\nvoid main() {}`, /^a.glsl:4:6: main: .*entry point/],
  ['a.glsl', glsl('return gl_FragCoord.xyz;'), /^a.glsl:2:10: gl_FragCoord: .*surface.pixel/],
  ['a.glsl', '\nvec3 shade(vec3 n) { return n; }', /^a.glsl:2:6: shade must be declared as/],
  ['a.glsl', `float f() { return f(); }\n${glsl('return vec3(f());')}`, /^a.glsl:1:7: 'f': Recursion/],
  ['a.glsl', glsl('return vec3(isnan(surface.roughness));'), /^a.glsl:2:15: .*no counterpart in WGSL/],
])('places the fault in %s: %s', async (file, code, message) => {
  expect(await firstProblem({ file, code })).toMatch(message);
});

test('equal names in two shaders and in the module around them stay apart', async () => {
  const own = (k) => ({
    code: `const k = ${k}.; alias Real = f32; /* a /* nested */ comment */
      struct Pair { k: Real, entry: array<Real, count> }
      const count = 2;
      fn entry(pair: Pair) -> Real { let k = k * pair.k; return k + pair.entry[1]; }
      fn step(x: f32) -> f32 { return x; }
      ${wgsl('return vec3f(entry(Pair(10, array<Real, count>(0, 5))), step(k), 1e-0);')}`,
  });
  const neighbours = 'struct Surface { a: u32 } struct Light { a: u32 } fn shade() {} const k = 9;';
  expect(await run([own(2), own(3)], neighbours)).toEqual([
    [25, 2, 1],
    [35, 3, 1],
  ]);
});

test('GLSL may have a version, macros, out arguments, and globals, which start afresh at each call', async () => {
  const code = `#version 300 es
    precision highp float;
    #define TWICE(x) (2.0 * (x))
    const float table[3] = float[](5.0, 6.0, 7.0);
    float total = 1.0;
    void add(in float x, out float sum) { total += x; sum = total; }
    ${glsl('float sum; add(TWICE(params.gain), sum); return vec3(sum, table[int(params.gain)], mod(-params.gain, 4.0));')}`;
  const shader = { code, file: 'a.frag', parameters: { gain: 0 } };
  expect(await run([shader, shader])).toEqual(Array(2).fill([3, 6, 3]));
});

test('a new value compiles nothing, and a new kind does', async () => {
  const code = wgsl('return vec3f(params.k);');
  const first = await prepare({ code, parameters: { k: 1 } });
  const compiles = vi.spyOn(await testDevice(), 'createShaderModule');
  expect(await prepare({ code, parameters: { k: 2 } })).toEqual(first);
  expect(compiles).not.toHaveBeenCalled();
  expect(await prepare({ code, parameters: { k: '#fff' } })).not.toEqual(first);
  expect(compiles).toHaveBeenCalledOnce();
  compiles.mockRestore();
});

test('a seventeenth parameter is refused', async () => {
  const parameters = Object.fromEntries(Array.from({ length: 17 }, (_, i) => [`p${i}`, 0]));
  await expect(prepare({ code: wgsl(''), parameters })).rejects.toThrow('has 17 parameters, but the limit is 16');
});
