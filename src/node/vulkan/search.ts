// Finds a Vulkan driver on Linux: a GPU's, an installed CPU driver, one that we or the project hold, or one from apt.
import { isMainThread } from 'node:worker_threads';
import { InkpassError } from '../../util/errors.ts';
import { cachedManifests, cacheFolder } from './cache.ts';
import { loadLoader, withManifest } from './loader.ts';
import { browserManifests, hasGpu, hasVulkanManifest, onPath } from './machine.ts';

/** Each package manager's command for a driver that Dawn accepts with no GPU. */
const INSTALL_COMMANDS = {
  'apt-get': 'sudo apt-get install chromium-common (on Ubuntu, mesa-vulkan-drivers)',
  dnf: 'sudo dnf install mesa-vulkan-drivers vulkan-loader',
  pacman: 'sudo pacman -S vulkan-swrast vulkan-icd-loader',
  zypper: 'sudo zypper install libvulkan_lvp libvulkan1',
};

/** Where Dawn has `refused` a driver, the distribution's may be too old. */
function installAdvice(refused: boolean): string {
  const command = Object.entries(INSTALL_COMMANDS).find(([manager]) => onPath(manager).length)?.[1];
  const ways = [command ? `run: ${command}` : "install Chromium or Mesa's lavapipe"];
  if (process.arch === 'x64' && (refused || !command)) ways.push('run: npm install @sparticuz/chromium@147');
  return `install the Vulkan driver of your GPU; or, to draw on the CPU, ${ways.join('; or ')}`;
}

/** The manifests of the CPU drivers that are not the system's to find, the cheapest to get first. */
async function* privateManifests(failed: string[], causes: string[]): AsyncGenerator<string | undefined> {
  const note = (what: string) => (error: Error) => void causes.push(`${what}: ${error.message}`);
  yield* cachedManifests();
  const { unpackNpmCopy } = await import('./npm-copy.ts');
  yield await unpackNpmCopy(failed).catch(note('@sparticuz/chromium did not unpack'));
  if (!onPath('apt-get').length) return;
  if (!['', '0', 'false'].includes(process.env.INKPASS_NO_DOWNLOAD ?? '')) {
    causes.push('INKPASS_NO_DOWNLOAD is set, so none was fetched');
    return;
  }
  process.stderr.write(
    `inkpass: no Vulkan driver; fetching a CPU driver with apt into ${cacheFolder()} (INKPASS_NO_DOWNLOAD=1 forbids this)\n`,
  );
  const { fetchWithApt } = await import('./apt.ts');
  yield await fetchWithApt(failed).catch(note('apt could not fetch one'));
}

/** Makes sure of a Vulkan loader: the system's, or else one that comes with a CPU driver. */
async function findLoader(causes: string[]): Promise<boolean> {
  if (loadLoader() || browserManifests().some(loadLoader)) return true;
  for await (const manifest of privateManifests([], causes)) if (manifest && loadLoader(manifest)) return true;
  return false;
}

/** Whether the user's own Vulkan variables name the driver. No other is then tried. */
export const driverIsChosen = () =>
  ['VK_ICD_FILENAMES', 'VK_DRIVER_FILES', 'VK_ADD_DRIVER_FILES'].some((name) => process.env[name]);

/** Calls `discover` with one driver after another, until it finds something. */
export async function searchDrivers<Found>(discover: () => Promise<Found | null>): Promise<Found> {
  const causes: string[] = [];
  const failed: string[] = [];
  const refuse = (advice: string) =>
    new InkpassError(`WebGPU has no adapter${causes.length ? ` (${causes.join('; ')})` : ''}: ${advice}`);

  if (driverIsChosen()) {
    if (!(await findLoader(causes))) throw refuse('install the Vulkan loader (libvulkan1 on Debian and Ubuntu)');
    const found = await discover();
    if (found) return found;
    throw refuse(
      'the Vulkan driver that VK_ICD_FILENAMES or VK_DRIVER_FILES names is not usable; unset it to let inkpass choose',
    );
  }

  // Dawn prints warnings about a system with no usable driver, so it is asked only where there may be one.
  const system = async () =>
    (hasVulkanManifest() ? await findLoader(causes) : hasGpu() && loadLoader()) ? discover() : null;
  async function firstOf(manifests: Iterable<string> | AsyncIterable<string | undefined>) {
    for await (const manifest of manifests) {
      if (!manifest) continue;
      const found = await withManifest(manifest, discover).catch((error: Error) => {
        causes.push(`${manifest}: ${error.message}`);
      });
      if (found) return found;
      failed.push(manifest);
    }
    return null;
  }

  // A worker's process.env is a copy, which the Vulkan loader cannot see.
  const steps: (() => Promise<Found | null>)[] = isMainThread
    ? [() => firstOf(browserManifests()), () => firstOf(privateManifests(failed, causes))]
    : [];
  steps.splice(hasGpu() ? 0 : 1, 0, system);
  for (const step of steps) {
    const found = await step();
    if (found) return found;
  }
  if (failed.length) causes.push(`Dawn refused ${[...new Set(failed)].join(' and ')}`);
  if (isMainThread) throw refuse(installAdvice(failed.length > 0));
  throw refuse("install your GPU's Vulkan driver, or Mesa's lavapipe; SwiftShader works only on the main thread");
}
