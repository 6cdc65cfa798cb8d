import type { Library } from './protocol.ts';

interface Hooks {
  /** Gets each line that the library would have printed. */
  print?(line: string): void;
  /** Gets the message of each `std::runtime_error` as it is thrown, caught or not. */
  thrown?(message: string): void;
}

function messageOf(memory: WebAssembly.Memory, exception: number): string {
  // In libc++, the pointer to the text follows the pointer to the virtual table.
  const start = new DataView(memory.buffer).getUint32(exception + 4, true);
  const text = new Uint8Array(memory.buffer).subarray(start, start + 1000);
  return new TextDecoder().decode(text.subarray(0, text.indexOf(0)));
}

/** Starts an Emscripten build. It sees no `process` or `console`, so it touches no file and prints nothing. */
export function instantiate<Api>({ script, module }: Library, { print = () => {}, thrown }: Hooks = {}): Promise<Api> {
  const commonJs = { exports: {} };
  const silent = { log: print, warn: print, error: print };
  new Function('module', 'exports', 'process', 'console', script)(commonJs, commonJs.exports, undefined, silent);
  const create = commonJs.exports as (settings: object) => Promise<Api>;

  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, done: (...made: unknown[]) => void) => {
      let memory: WebAssembly.Memory;
      for (const group of thrown ? Object.values(imports) : []) {
        for (const [key, value] of Object.entries(group)) {
          if (typeof value !== 'function' || value.name !== '___cxa_throw') continue;
          group[key] = (exception: number, ...rest: number[]) => {
            thrown?.(messageOf(memory, exception));
            return value(exception, ...rest);
          };
        }
      }
      WebAssembly.instantiate(module, imports)
        .then((instance) => {
          memory = Object.values(instance.exports).find((x) => x instanceof WebAssembly.Memory) as WebAssembly.Memory;
          done(instance, module);
        })
        .catch(reject);
      return {};
    };
    create({ instantiateWasm, print, printErr: print }).then(resolve, reject);
  });
}
