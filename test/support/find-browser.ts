import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { BROWSER_COMMANDS, onPath } from '../../src/node/vulkan/machine.ts';

export const HOW_TO_INSTALL =
  'The tests need Chromium or Chrome. On Debian, run "sudo apt-get install chromium"; elsewhere, install either ' +
  'browser. If it is in an unusual place, set CHROME_PATH to its program.';

export function findBrowser(): string | undefined {
  const { CHROME_PATH, PROGRAMFILES, 'PROGRAMFILES(X86)': PROGRAMFILES_X86, LOCALAPPDATA } = process.env;
  if (CHROME_PATH) return CHROME_PATH;
  const onWindows = [PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA].flatMap((folder) =>
    ['Google/Chrome', 'Chromium'].flatMap((name) => (folder ? [join(folder, name, 'Application/chrome.exe')] : [])),
  );
  const onMacOs = ['Google Chrome', 'Chromium'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);
  return [...BROWSER_COMMANDS.flatMap(onPath), ...onMacOs, ...onWindows].find((path) => existsSync(path));
}
