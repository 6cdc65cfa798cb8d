import { release } from 'node:os';
import type { Command } from 'commander';
import { version } from '../../package.json';
import { print } from './terminal.ts';

async function doctor({ json }: { json?: boolean }): Promise<void> {
  const [{ diagnose }, { createDevice }] = await Promise.all([
    import('../bench/doctor/diagnose.ts'),
    import('../node/gpu.ts'),
  ]);
  const host = `Node ${process.versions.node} on ${process.platform} ${process.arch} ${release()}`;
  const device = await createDevice().catch((error) => {
    // With no adapter, a bug report still needs the machine.
    if (!json) print(`inkpass ${version}\nHost: ${host}`);
    throw error;
  });
  // Line by line, so that a driver that hangs or crashes leaves the check before it on the screen.
  let printed = 0;
  const onProgress = (text: string) => {
    if (!json) print(text.slice(printed));
    printed = text.length + 1;
  };
  const diagnosis = await diagnose({ device, host, onProgress }).finally(() => device.destroy());
  if (json) print(JSON.stringify(diagnosis, null, 2));
  if (!diagnosis.ok) process.exitCode = 1;
}

export function register(program: Command): void {
  program
    .command('doctor')
    .description('check that this GPU draws correctly, and print a block for a bug report')
    .option('--json', 'print JSON')
    .action(doctor);
}
