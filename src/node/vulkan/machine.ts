// What a Linux machine has installed that Dawn could draw with.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

export const LOADER = 'libvulkan.so.1';
export const SWIFTSHADER = { library: 'libvk_swiftshader.so', manifest: 'vk_swiftshader_icd.json' };

/** The names in a folder, sorted. None where there is no such folder. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Whether the kernel shows a GPU: by DRM, NVIDIA's own driver, or WSL. */
export const hasGpu = () =>
  existsSync('/dev/nvidiactl') ||
  existsSync('/dev/dxg') ||
  namesIn('/dev/dri').some((name) => name.startsWith('renderD'));

/** Whether a driver is registered in one of the folders that the Vulkan loader searches. */
export function hasVulkanManifest(): boolean {
  const { XDG_CONFIG_HOME, XDG_CONFIG_DIRS, XDG_DATA_HOME, XDG_DATA_DIRS } = process.env;
  return [
    XDG_CONFIG_HOME || join(homedir(), '.config'),
    XDG_CONFIG_DIRS || '/etc/xdg',
    '/etc',
    XDG_DATA_HOME || join(homedir(), '.local/share'),
    XDG_DATA_DIRS || '/usr/local/share:/usr/share',
    // NixOS builds this one into its loader.
    '/run/opengl-driver/share',
  ]
    .flatMap((list) => list.split(':'))
    .some((folder) => namesIn(join(folder, 'vulkan/icd.d')).some((name) => name.endsWith('.json')));
}

/** Where Debian and Arch, Fedora, openSUSE, Ubuntu's snap, Google and Microsoft put their browsers. */
const BROWSER_FOLDERS = [
  '/usr/lib/chromium',
  '/usr/lib/chromium-browser',
  '/usr/lib64/chromium-browser',
  '/usr/lib64/chromium',
  '/opt/google/chrome',
  '/opt/google/chrome-beta',
  '/opt/google/chrome-unstable',
  '/opt/microsoft/msedge',
  '/snap/chromium/current/usr/lib/chromium-browser',
];

/** The programs of this name on the PATH, in its order. */
export const onPath = (name: string) =>
  (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, name))
    .filter((path) => existsSync(path));

export const BROWSER_COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The manifests of the SwiftShader that each installed Chromium or Chrome carries. */
export function browserManifests(): string[] {
  const elsewhere = BROWSER_COMMANDS.flatMap(onPath).map((command) => dirname(realpathSync(command)));
  return [...new Set([...BROWSER_FOLDERS, ...elsewhere])]
    .filter((folder) => Object.values(SWIFTSHADER).every((file) => existsSync(join(folder, file))))
    .map((folder) => join(folder, SWIFTSHADER.manifest));
}
