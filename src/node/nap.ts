// While one of its promises is pending, Dawn polls without a pause. That takes a core from a driver that runs on the CPU.

const NAP_MS = 0.2;
const cell = new Int32Array(new SharedArrayBuffer(4));
let pending = 0;
let napping = false;

function nap(): void {
  napping = pending > 0;
  if (!napping) return;
  Atomics.wait(cell, 0, 0, NAP_MS);
  setImmediate(nap);
}

/** Makes the event loop nap once a turn, for as long as a call of this method is pending. */
function napDuring<Name extends string>(owner: Record<Name, (...args: never[]) => Promise<unknown>>, name: Name): void {
  const method = owner[name];
  owner[name] = (...args) => {
    const promise = method.apply(owner, args);
    pending++;
    if (!napping) setImmediate(nap);
    napping = true;
    return promise.finally(() => pending--);
  };
}

export function napWhileWaiting(device: GPUDevice): void {
  napDuring(device.queue, 'onSubmittedWorkDone');
  napDuring(device, 'createComputePipelineAsync');
  napDuring(device, 'createRenderPipelineAsync');
  device.createBuffer = (descriptor) => {
    const buffer: GPUBuffer = Object.getPrototypeOf(device).createBuffer.call(device, descriptor);
    if (descriptor.usage & GPUBufferUsage.MAP_READ) napDuring(buffer, 'mapAsync');
    return buffer;
  };
}
