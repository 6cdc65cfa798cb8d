import { expect, test } from 'vitest';
import { minifyWgsl } from '../../build/minify-wgsl.ts';
import { declarationsOf } from '../../src/gpu/declarations.ts';

test.each([
  ['fn f(count: u32) -> u32 {\nreturn count + frame.count;\n}', 'fn f(e:u32)->u32{\nreturn e+frame.count;\n}'],
  ['fn f(x: f32) { let length = length(x); g(length, e); }', 'fn f(t:f32){let n=length(t);g(n,e);}'],
  ['fn f() { for (var n = 0; n < 2; n++) { g(n); } g(n); }', 'fn f(){for(var e=0;e<2;e++){g(e);}g(n);}'],
  ['fn f() { { let n = 1; } g(n); }', 'fn f(){{let e=1;}g(n);}'],
  ['fn f(@builtin(position) position: vec4f) { _ = position; }', 'fn f(@builtin(position)e:vec4f){_=e;}'],
  [
    'fn f() { var<function> x: array<f32, 2> = y - -1e-3 * 0x1p-4; }',
    'fn f(){var<function>e:array<f32,2> =y- -1e-3*0x1p-4;}',
  ],
  ['struct S { near: f32 }\nconst far = 1.0;', 'struct S{near:f32}\nconst far=1.;'],
  ['fn f() -> f32 { return 0.5 + 0.0 * 10.05 - v.x / 20.0; }', 'fn f()->f32{return .5+0.*10.05-v.x/20.;}'],
])('%s', (code, short) => expect(minifyWgsl(code)).toBe(short));

test('every shader declares and refers to the same names as before, on as many lines', () => {
  const sources = Object.values(import.meta.glob('../../wgsl/**/*.wgsl', { eager: true, import: 'default' }));
  const outline = (code) => [declarationsOf(code), code.split('\n').length];
  expect(sources.length).toBeGreaterThan(50);
  for (const { file, code } of sources) expect(outline(minifyWgsl(code)), file).toEqual(outline(code));
});
