// While one of its promises is pending, Dawn polls without a pause. That takes a core from a driver that runs on the CPU.

const cell = new Int32Array(new SharedArrayBuffer(4));
let pending = 0;
let napping = false;
let lastCall = 0;

function nap(): void {
  napping = pending > 0;
  if (!napping) return;
  // Milliseconds. A hundredth of the wait so far, so that a time on the wall clock is off by no more than that.
  Atomics.wait(cell, 0, 0, Math.min(Math.max((performance.now() - lastCall) / 100, 0.2), 2));
  setImmediate(nap);
}

/** Makes the event loop nap once a turn, for as long as a call of this method is pending. */
function napDuring<Name extends string>(owner: Record<Name, (...args: never[]) => Promise<unknown>>, name: Name): void {
  const method = owner[name];
  owner[name] = (...args) => {
    const promise = method.apply(owner, args);
    pending++;
    lastCall = performance.now();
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
