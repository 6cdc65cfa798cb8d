// Which drivers Dawn should try, and how it is made to find SwiftShader with no variable set beforehand.
import { existsSync, readdirSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { unpack } from './unpack.ts';

/** `chosen` is the one that the user's own Vulkan variables name. */
export type Driver = 'system' | 'chosen' | 'swiftshader';

export interface Machine {
  platform: string;
  arch: string;
  env: Record<string, string | undefined>;
  /** On Linux: whether the kernel shows a GPU. */
  hasGpu: boolean;
}

export function thisMachine(): Machine {
  const { platform, arch, env } = process;
  let hasGpu = existsSync('/dev/nvidiactl') || existsSync('/dev/dxg');
  try {
    hasGpu ||= readdirSync('/dev/dri').some((name) => name.startsWith('renderD'));
  } catch {
    // No such folder: no GPU of that kind.
  }
  return { platform, arch, env, hasGpu };
}

/** In order. Dawn prints warnings about a system with no usable driver, so it is not asked first where no GPU is. */
export function driversToTry({ platform, arch, env, hasGpu }: Machine): Driver[] {
  if (env.VK_ICD_FILENAMES || env.VK_DRIVER_FILES || env.VK_ADD_DRIVER_FILES) return ['chosen'];
  if (platform !== 'linux' || arch !== 'x64') return ['system'];
  return hasGpu ? ['system', 'swiftshader'] : ['swiftshader', 'system'];
}

/**
 * Loads a library for good, so that Dawn's own dlopen finds it by name. Node expects an addon: it loads the library,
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

const unpackSwiftShader = () =>
  unpack({
    name: 'swiftshader',
    archives: ['swiftshader.tar.br'],
    needs: ['libvulkan.so.1', 'libvk_swiftshader.so', 'vk_swiftshader_icd.json'],
  });

/** Makes sure of a Vulkan loader: the system's, or else the one that comes with SwiftShader. */
async function preloadLoader(): Promise<void> {
  try {
    preload('libvulkan.so.1');
  } catch {
    preload(join(await unpackSwiftShader(), 'libvulkan.so.1'));
  }
}

/** Runs `discover` while `driver` is the one that Vulkan sees. Child processes inherit nothing of this. */
export async function withDriver<Result>(driver: Driver, discover: () => Promise<Result>): Promise<Result> {
  if (driver !== 'swiftshader') {
    // With no loader to be had, Dawn says so itself.
    if (process.platform === 'linux') await preloadLoader().catch(() => {});
    return discover();
  }
  const folder = await unpackSwiftShader();
  preload(join(folder, 'libvulkan.so.1'));
  process.env.VK_ICD_FILENAMES = join(folder, 'vk_swiftshader_icd.json');
  try {
    return await discover();
  } finally {
    delete process.env.VK_ICD_FILENAMES;
  }
}
