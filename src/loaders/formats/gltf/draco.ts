// The Draco decoder, with its WebAssembly embedded: no bundler or host then has a file to find.
import wasm from 'draco3dgltf/draco_decoder_gltf.wasm?url&inline';
// @ts-expect-error The package's typed entry also loads the encoder.
import createDecoder from 'draco3dgltf/draco_decoder_gltf_nodejs.js';

export { KHRDracoMeshCompression } from '@gltf-transform/extensions';

let compiled: Promise<WebAssembly.Module> | undefined;

/** A new instance for each file: its memory never shrinks, and damaged data can leave it unusable. */
export async function dracoDecoder(): Promise<unknown> {
  compiled ??= WebAssembly.compile(Uint8Array.from(atob(wasm.slice(wasm.indexOf(',') + 1)), (c) => c.charCodeAt(0)));
  const module = await compiled;
  return new Promise((resolve, reject) => {
    const instantiateWasm = (
      imports: WebAssembly.Imports,
      done: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ) => {
      WebAssembly.instantiate(module, imports).then((instance) => done(instance, module), reject);
      return {};
    };
    createDecoder({ instantiateWasm, print() {}, printErr() {} }).then(resolve, reject);
  });
}
