import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tempFolder } from './cli.ts';

/** The environment for a process in which `fault` runs on the real device, just before each picture is read back. */
export function beforeReadback(fault: string) {
  const script = `
    import fs from 'node:fs';
    import { globals } from '${import.meta.resolve('webgpu')}';
    const { prototype } = globals.GPUDevice, { createBuffer } = prototype;
    let picture = 0;
    prototype.createBuffer = function (descriptor) {
      if (descriptor.usage & globals.GPUBufferUsage.MAP_READ) {
        ${fault};
        picture++;
      }
      return createBuffer.call(this, descriptor);
    };`;
  return { NODE_OPTIONS: `--import=${pathToFileURL(join(tempFolder({ 'fault.mjs': script }), 'fault.mjs'))}` };
}
