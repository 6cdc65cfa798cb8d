// A headless Chromium with WebGPU. It uses nothing of vitest, so scripts may import it too.
import { type Browser, chromium, type Page } from 'playwright-core';
import { findBrowser, HOW_TO_INSTALL } from './find-browser.ts';

/** With only --enable-unsafe-webgpu, Chromium on Linux loses the device as soon as it draws to a canvas. */
const swiftShader = [
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--use-webgpu-adapter=swiftshader',
];

/** The installed Chromium or Chrome: on SwiftShader on Linux, and on the machine's GPU elsewhere. */
export async function launchBrowser({ webgpu = true } = {}): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error(HOW_TO_INSTALL);
  const args = webgpu ? ['--enable-unsafe-webgpu', '--enable-webgpu-developer-features'] : ['--disable-gpu'];
  if (webgpu && process.platform === 'linux') args.push(...swiftShader);
  return chromium.launch({ executablePath, args });
}

/** A list that grows with the page's console errors, uncaught exceptions and WebGPU's validation warnings. */
export function watchErrors(page: Page): string[] {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => {
    const fromGpu = message.type() === 'warning' && /While |\[Invalid /.test(message.text());
    if (message.type() === 'error' || fromGpu) errors.push(message.text());
  });
  return errors;
}
