import { expect, test } from 'vitest';
import { checked } from '../../src/gpu/device.ts';
import { Pipelines } from '../../src/gpu/pipelines.ts';
import { overridesOf } from '../../src/gpu/shader.ts';
import { Structs } from '../../src/gpu/struct.ts';
import layouts from '../../wgsl/geometry/deform.wgsl?layout';
import { testDevice } from '../support/gpu.ts';

test('a compile error is told by the file and line that it came from', async () => {
  const device = await testDevice();
  const first = { file: 'first.wgsl', code: 'const A = 1;\nconst B = 2;\n' };
  const second = { file: 'second.wgsl', code: '@compute @workgroup_size(1)\nfn main() {\n  _ = missing;\n}' };
  const pipelines = Pipelines.of(device);
  const compiling = checked(device, 'compiling', () =>
    pipelines.compute({ label: 'x', sources: [first, first, second], groups: [] }),
  );
  await expect(compiling).rejects.toThrow(/while compiling: second\.wgsl:3: .*missing/);
});

test('an entry point reaches overrides through functions and imports, but not through names that hide them', () => {
  const library = {
    file: 'a',
    code: 'override used = 1; override member = 1; override local = 1; override parameter = 1;',
  };
  const code = `override side = 1; override other = 1; struct S { member: f32 }
    fn f(parameter: S) -> f32 { let used = used; for (var local = 0; local < 1; local++) {} return parameter.member; }
    @compute @workgroup_size(side) fn main() { _ = f(S()); }
    @vertex fn vertexMain() { _ = other; }`;
  expect(overridesOf([{ file: 'b', code, imports: [library] }], 'main')).toEqual(['side', 'used']);
});

test('structs are laid out as the WGSL says, and a misspelt field throws', () => {
  const structs = new Structs(layouts.Influence, 2).set(1, { joint: 7, weight: 0.5 });
  const view = new DataView(structs.bytes);
  expect([view.byteLength, view.getUint32(8, true), view.getFloat32(12, true)]).toEqual([16, 7, 0.5]);
  expect(() => structs.set(0, { wieght: 1 })).toThrow('struct Influence has no field "wieght"');
  expect(() => structs.set(0, { weight: [1, 2] })).toThrow('do not fit');
});
