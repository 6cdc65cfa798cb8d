// The floor: every triangle, in the order given, drawn to depth alone in one call.
import type { Entrant } from './contestant.ts';
import code from './floor.wgsl?raw';
import { placementMatrix, threeCamera } from './three-scene.ts';

export const floor: Entrant = async (device, scene) => {
  const { mesh, placements, width, height } = scene;
  const upload = (data: Float32Array | Uint32Array, usage: number) => {
    const buffer = device.createBuffer({ size: data.byteLength, usage: usage | GPUBufferUsage.COPY_DST });
    device.queue.writeBuffer(buffer, 0, data.slice());
    return buffer;
  };
  const positions = upload(mesh.positions, GPUBufferUsage.VERTEX);
  const indices = upload(mesh.indices, GPUBufferUsage.INDEX);
  const view = upload(new Float32Array(16), GPUBufferUsage.UNIFORM);
  const matrices = upload(
    new Float32Array(placements.flatMap((one) => placementMatrix(one).elements)),
    GPUBufferUsage.STORAGE,
  );
  const format = 'depth32float';
  const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC;
  const output = device.createTexture({ size: [width, height], format, usage });
  const depthStencilAttachment: GPURenderPassDepthStencilAttachment = {
    view: output.createView(),
    depthClearValue: 1,
    depthLoadOp: 'clear',
    depthStoreOp: 'store',
  };
  const pipeline = await device.createRenderPipelineAsync({
    layout: 'auto',
    vertex: {
      module: device.createShaderModule({ code }),
      buffers: [{ arrayStride: 12, attributes: [{ shaderLocation: 0, offset: 0, format: 'float32x3' }] }],
    },
    primitive: { cullMode: 'back' },
    depthStencil: { format, depthWriteEnabled: true, depthCompare: 'less' },
  });
  const group = device.createBindGroup({
    layout: pipeline.getBindGroupLayout(0),
    entries: [view, matrices].map((buffer, binding) => ({ binding, resource: { buffer } })),
  });
  const camera = threeCamera(scene);
  return {
    output,
    draw(eye) {
      camera.position.set(...eye);
      camera.lookAt(0, 0, 0);
      camera.updateMatrixWorld();
      const clipFromWorld = camera.projectionMatrix.clone().multiply(camera.matrixWorldInverse);
      device.queue.writeBuffer(view, 0, new Float32Array(clipFromWorld.elements));
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginRenderPass({ colorAttachments: [], depthStencilAttachment });
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, group);
      pass.setVertexBuffer(0, positions);
      pass.setIndexBuffer(indices, 'uint32');
      pass.drawIndexed(mesh.indices.length, placements.length);
      pass.end();
      device.queue.submit([encoder.finish()]);
    },
    dispose() {
      for (const resource of [positions, indices, view, matrices, output]) resource.destroy();
    },
  };
};
