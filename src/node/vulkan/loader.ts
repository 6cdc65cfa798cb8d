// Makes Dawn find a Vulkan loader and a driver that are on no search path, with no variable set beforehand.
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { LOADER, namesIn } from './machine.ts';

/**
 * Loads a library for good, so that a later dlopen finds it by name. Node expects an addon: it loads the library,
 * complains that it did not register, and closes it, which RTLD_NODELETE makes harmless.
 */
function preload(library: string): void {
  const RTLD_NODELETE = 0x1000;
  try {
    process.dlopen({ exports: {} }, library, constants.dlopen.RTLD_LAZY | RTLD_NODELETE);
  } catch (error) {
    if (!/self-register/.test(String(error))) throw error;
  }
}

/** Loads a library, and first whatever it needs that only its own folder has. */
function preloadBeside(folder: string, name: string, asked = new Set<string>()): void {
  try {
    preload(join(folder, name));
  } catch (error) {
    const missing = /([^\s/]+): cannot open shared object/.exec(String(error))?.[1] ?? '';
    if (asked.has(missing) || !namesIn(folder).includes(missing)) throw error;
    preloadBeside(folder, missing, asked.add(missing));
    preloadBeside(folder, name, asked);
  }
}

/** Loads the loader that lies beside a manifest, or else the system's. False if there is none that loads. */
export function loadLoader(manifest?: string): boolean {
  return [...(manifest ? [join(dirname(manifest), LOADER)] : []), LOADER].some((library) => {
    try {
      preload(library);
      return true;
    } catch {
      return false;
    }
  });
}

/** Sets a variable only while `discover` runs, so that child processes inherit nothing of it. */
async function withVariable<Result>(name: string, value: string, discover: () => Promise<Result>): Promise<Result> {
  process.env[name] = value;
  try {
    return await discover();
  } finally {
    delete process.env[name];
  }
}

/** Runs `discover` while Vulkan sees this driver alone. */
export async function withManifest<Result>(manifest: string, discover: () => Promise<Result>): Promise<Result> {
  if (!loadLoader(manifest)) throw new Error(`there is no ${LOADER} that loads`);
  const folder = dirname(manifest);
  if (namesIn(folder).includes('libvulkan_lvp.so')) preloadBeside(folder, 'libvulkan_lvp.so');
  return withVariable('VK_ICD_FILENAMES', manifest, discover);
}

/**
 * Mesa's device-select layer looks for a Wayland display, and prints an error where there is no XDG_RUNTIME_DIR, as in
 * a container. Given a folder that holds no display, it looks in silence.
 */
export const withRuntimeFolder = <Result>(discover: () => Promise<Result>): Promise<Result> =>
  process.env.XDG_RUNTIME_DIR ? discover() : withVariable('XDG_RUNTIME_DIR', '/dev/null', discover);
