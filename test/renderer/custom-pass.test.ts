import { expect, test } from 'vitest';
import { draw, pixel, stageRenderer } from '../support/stage.ts';
import { sheet } from './figures.ts';

test('a pass of one’s own rebuilds world positions from the uniforms, and is dispatched from a buffer', async () => {
  const renderer = await stageRenderer();
  const { device } = renderer;
  const run = (code, encoder, resources) => {
    const pipeline = device.createComputePipeline({
      layout: 'auto',
      compute: { module: device.createShaderModule({ code }) },
    });
    const entries = resources.map((resource, binding) => ({ binding, resource }));
    encoder.setPipeline(pipeline);
    encoder.setBindGroup(0, device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }));
  };
  const cameras = [];
  const remove = renderer.addPass(({ graph, depth, width, height, camera, uniforms }) => {
    cameras.push(camera.position);
    const counts = graph.createBuffer('counts', { size: 12 });
    const places = graph.createTexture('places', { format: 'rgba8unorm', width, height });
    graph.addComputePass({
      name: 'count',
      buffers: [{ buffer: counts, use: 'write' }],
      run(encoder, { buffer }) {
        // It adds, so a buffer that was not cleared would reach the right half in the second frame.
        const code = `@group(0) @binding(0) var<storage, read_write> counts: array<u32, 3>;
          @compute @workgroup_size(1) fn main() { counts[0] += 8u; counts[1] = 16u; counts[2] = 1u; }`;
        run(code, encoder, [{ buffer: buffer(counts) }]);
        encoder.dispatchWorkgroups(1);
      },
    });
    graph.addComputePass({
      name: 'locate',
      reads: [depth],
      buffers: [{ buffer: counts, use: 'indirect' }],
      writes: [{ texture: places, clear: [0, 0, 0, 1] }],
      run(encoder, { view, buffer }) {
        const code = `${uniforms.wgsl}
          @group(0) @binding(0) var<uniform> frame: FrameUniforms;
          @group(0) @binding(1) var depth: texture_depth_2d;
          @group(0) @binding(2) var places: texture_storage_2d<rgba8unorm, write>;
          @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) {
            let ndc = ((vec2f(id.xy) + 0.5) / frame.imageSize * 2.0 - 1.0) * vec2f(1.0, -1.0);
            let world = frame.viewToWorld * frame.inverseProjection * vec4f(ndc, textureLoad(depth, id.xy, 0), 1.0);
            textureStore(places, id.xy, vec4f(world.xyz / world.w / 255.0, 1.0));
          }`;
        run(code, encoder, [{ buffer: uniforms.buffer }, view(depth), view(places)]);
        encoder.dispatchWorkgroupsIndirect(buffer(counts), 0);
      },
    });
    return places;
  });
  // At 16 from the sheet, a pixel is 2 wide.
  const camera = { position: [100, 100, 46], target: [100, 100, 0], fov: 90 };
  const scene = { camera, objects: [{ mesh: sheet(0, 0, 200, 200, 30) }] };
  await draw(scene, 16);
  const image = await draw(scene, 16);
  remove();
  expect([pixel(image, 7, 3), pixel(image, 8, 3), cameras[1]]).toEqual([[99, 109, 30], [0, 0, 0], camera.position]);
});
