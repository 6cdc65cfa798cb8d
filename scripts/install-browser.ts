// Runs before `npm test`. With no Chromium or Chrome, it installs Debian's if that takes no password, or says how to.
import { spawnSync } from 'node:child_process';
import { onPath } from '../src/node/vulkan/machine.ts';
import { findBrowser, HOW_TO_INSTALL } from '../test/support/find-browser.ts';

const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];

function succeeds(...command: string[]): boolean {
  const [program, ...args] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', ...command];
  return spawnSync(program, args, { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}

if (!findBrowser() && onPath('apt-get').length && succeeds('true')) {
  console.log('The tests need a browser: installing the package "chromium" with apt.');
  // One dead source fails the update, though the others may have the package.
  succeeds('apt-get', 'update');
  succeeds('apt-get', '-o', 'DPkg::Lock::Timeout=120', 'install', '--yes', '--no-install-recommends', 'chromium');
}
if (!findBrowser()) {
  console.error(HOW_TO_INSTALL);
  process.exitCode = 1;
}
