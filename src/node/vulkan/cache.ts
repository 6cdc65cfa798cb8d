// The CPU drivers in the user's cache. Each is a folder that holds a manifest, its driver and a Vulkan loader.
import { existsSync, rmSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { LOADER, namesIn, SWIFTSHADER } from './machine.ts';

export const cpuDrivers = {
  swiftshader: SWIFTSHADER,
  lavapipe: { library: 'libvulkan_lvp.so', manifest: 'lvp_icd.json' },
};
export type CpuDriver = keyof typeof cpuDrivers;

export function cacheFolder(): string {
  const { XDG_CACHE_HOME = '' } = process.env;
  return join(isAbsolute(XDG_CACHE_HOME) ? XDG_CACHE_HOME : join(homedir(), '.cache'), 'inkpass');
}

const isWhole = (folder: string, driver: CpuDriver) =>
  [LOADER, ...Object.values(cpuDrivers[driver])].every((file) => existsSync(join(folder, file)));

/** SwiftShader's first, and the highest version of each first. */
export function cachedManifests(): string[] {
  const names = namesIn(cacheFolder()).sort((a, b) => b.localeCompare(a, 'en', { numeric: true }));
  return (Object.keys(cpuDrivers) as CpuDriver[]).flatMap((driver) =>
    names
      .filter((name) => name.startsWith(`${driver}-`) && isWhole(join(cacheFolder(), name), driver))
      .map((name) => join(cacheFolder(), name, cpuDrivers[driver].manifest)),
  );
}

/** A private folder, which goes when the process does. It is in the cache, if that can be written. */
export async function stagingFolder(): Promise<string> {
  const folder = await mkdir(cacheFolder(), { recursive: true, mode: 0o700 })
    .then(() => mkdtemp(join(cacheFolder(), '.staging-')))
    // Containers often have no home that can be written.
    .catch(() => mkdtemp(join(tmpdir(), 'inkpass-driver-')));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * Moves a staged driver into the cache, and gives its manifest. It appears whole, even when processes race.
 * It replaces a folder of the same version only if that lacks a file, or its manifest is among the `failed`.
 */
export async function addToCache(staged: string, driver: CpuDriver, version: string, failed: string[]) {
  const { manifest } = cpuDrivers[driver];
  const folder = join(cacheFolder(), `${driver}-${version.replace(/[^\w.]+/g, '-')}`);
  try {
    const broken = existsSync(folder) && (!isWhole(folder, driver) || failed.includes(join(folder, manifest)));
    if (broken) await rm(folder, { recursive: true, force: true });
    await rename(staged, folder);
  } catch {
    // Another process was first, or there is no cache. In that case the files last for this process alone.
    if (!isWhole(folder, driver)) return join(staged, manifest);
  }
  return join(folder, manifest);
}
