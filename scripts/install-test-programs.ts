// Runs before `npm test`. It installs Debian's builds of the programs that the tests lack, if that takes no password.
import { spawnSync } from 'node:child_process';
import { onPath } from '../src/node/vulkan/machine.ts';
import { findBrowser, HOW_TO_INSTALL } from '../test/support/find-browser.ts';

const asRoot = process.getuid?.() === 0 ? [] : ['sudo', '--non-interactive'];

function succeeds(...command: string[]): boolean {
  const [program, ...args] = [...asRoot, 'env', 'DEBIAN_FRONTEND=noninteractive', ...command];
  return spawnSync(program, args, { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}

const missing = [...(findBrowser() ? [] : ['chromium']), ...(onPath('parallel').length ? [] : ['parallel'])];
if (missing.length && onPath('apt-get').length && succeeds('true')) {
  console.log(`Installing what the tests need with apt: ${missing.join(', ')}.`);
  // One dead source fails the update, though the others may have the package.
  succeeds('apt-get', 'update');
  for (const name of missing) {
    succeeds('apt-get', '-o', 'DPkg::Lock::Timeout=120', 'install', '--yes', '--no-install-recommends', name);
  }
}
if (!findBrowser()) {
  console.error(HOW_TO_INSTALL);
  process.exitCode = 1;
}
