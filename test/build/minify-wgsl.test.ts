import { expect, test } from 'vitest';
import { minifyWgsl } from '../../build/minify-wgsl.ts';
import { declarationsOf } from '../../src/gpu/declarations.ts';

test.each([
  ['fn f(count: u32) -> u32 {\nreturn count + frame.count;\n}', 'fn f(a:u32)->u32{\nreturn a+frame.count;\n}'],
  ['fn f(x: f32) { let length = length(x); g(length, a); }', 'fn f(b:f32){let c=length(b);g(c,a);}'],
  ['fn f() { for (var n = 0; n < 2; n++) { g(n); } g(n); }', 'fn f(){for(var a=0;a<2;a++){g(a);}g(n);}'],
  ['fn f() { { let n = 1; } g(n); }', 'fn f(){{let a=1;}g(n);}'],
  ['fn f(@builtin(position) position: vec4f) { _ = position; }', 'fn f(@builtin(position)a:vec4f){_=a;}'],
  [
    'fn f() { var<function> x: array<f32, 2> = y - -1e-3 * 0x1p-4; }',
    'fn f(){var<function>a:array<f32,2> =y- -1e-3*0x1p-4;}',
  ],
  ['struct S { near: f32 }\nconst far = 1.0;', 'struct S{near:f32}\nconst far=1.0;'],
])('%s', (code, short) => expect(minifyWgsl(code)).toBe(short));

test('every shader declares and refers to the same names as before, on as many lines', () => {
  const sources = Object.values(import.meta.glob('../../wgsl/**/*.wgsl', { eager: true, import: 'default' }));
  const outline = (code) => [declarationsOf(code), code.split('\n').length];
  expect(sources.length).toBeGreaterThan(50);
  for (const { file, code } of sources) expect(outline(minifyWgsl(code)), file).toEqual(outline(code));
});
