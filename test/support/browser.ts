// A headless Chromium with WebGPU. It uses nothing of vitest, so scripts may import it too.
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Browser, chromium, type Page } from 'playwright-core';
import { unpack } from '../../src/node/unpack.ts';

const swiftShader = [
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--use-webgpu-adapter=swiftshader',
];

/** On Linux x64, the Chromium from npm, with its own libraries and font. Elsewhere, the installed Chrome. */
export async function launchBrowser({ webgpu = true } = {}): Promise<Browser> {
  const args = webgpu ? ['--enable-unsafe-webgpu', '--enable-webgpu-developer-features'] : ['--disable-gpu'];
  if (process.platform !== 'linux' || process.arch !== 'x64') return chromium.launch({ channel: 'chrome', args });

  const folder = await unpack({
    name: 'chromium',
    archives: ['chromium.br', 'swiftshader.tar.br', 'al2023.tar.br', 'fonts.tar.br'],
    needs: ['chromium', 'libvk_swiftshader.so', 'lib/libnss3.so', 'fonts'],
  });
  const fontConfig = join(folder, 'local.conf');
  const fonts = '<include ignore_missing="yes">/etc/fonts/fonts.conf</include><dir prefix="relative">fonts</dir>';
  await writeFile(fontConfig, `<fontconfig>${fonts}<cachedir prefix="xdg">fontconfig</cachedir></fontconfig>`, {
    flag: 'wx',
  }).catch((error) => {
    if (error.code !== 'EEXIST') throw error;
  });
  return chromium.launch({
    executablePath: join(folder, 'chromium'),
    args: webgpu ? [...args, ...swiftShader] : args,
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: fontConfig },
  });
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
