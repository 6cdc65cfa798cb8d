import { version } from '../../../package.json';
import { createRenderer } from '../../renderer/renderer.ts';
import type { AdapterSummary, Renderer } from '../../renderer/types.ts';
import type { Scene } from '../../scene/schema/scene.ts';
import { InkpassError } from '../../util/errors.ts';
import { clockChecks, type Finding } from './clock.ts';
import { faultsIn } from './inspect.ts';
import { trials } from './trials.ts';

export interface Diagnosis {
  /** True if no check failed. */
  ok: boolean;
  adapter: AdapterSummary;
  checks: Finding[];
  /** All of it, to paste into a bug report. */
  text: string;
}

interface DiagnosisOptions {
  device: GPUDevice;
  /** The browser or runtime, for the report. */
  host?: string;
  signal?: AbortSignal;
  /** Called with the text so far, each time that it gains lines. */
  onProgress?: (text: string) => void;
}

const NAME_COLUMNS = 30;
const LONGEST_DETAIL = 600;

function heading({ device, adapter }: Renderer, host?: string): string[] {
  const { name, vendor, architecture, software } = adapter;
  const facts = [vendor, architecture, software && 'runs on the CPU'].filter(Boolean).join(', ');
  return [
    `inkpass ${version}`,
    ...(host ? [`Host: ${host}`] : []),
    `Adapter: ${name}${facts && ` (${facts})`}`,
    `Features in use: ${[...device.features].sort().join(', ') || 'none'}`,
    '',
  ];
}

function pictureChecks(): [string, (renderer: Renderer) => Promise<Omit<Finding, 'name'>>][] {
  let current: Scene | undefined;
  return trials().map(({ name, known, draw }) => [
    name,
    async (renderer) => {
      if (current !== known.scene) await renderer.setScene(known.scene);
      current = known.scene;
      const faults = faultsIn(await draw(renderer), known);
      return { status: faults.length ? 'failed' : 'ok', detail: faults.join(' | ') };
    },
  ]);
}

/** Draws small scenes through every pipeline, holds them against values known from geometry, and checks the clocks. */
export async function diagnose({ device, host, signal, onProgress }: DiagnosisOptions): Promise<Diagnosis> {
  if (!device) throw new InkpassError('diagnose: needs a "device"');
  const renderer = await createRenderer({ device });
  const lines: string[] = [];
  const add = (...more: string[]) => {
    lines.push(...more);
    onProgress?.(lines.join('\n'));
  };
  const checks: Finding[] = [];
  try {
    add(...heading(renderer, host));
    for (const [name, check] of [...pictureChecks(), ...Object.entries(clockChecks)]) {
      signal?.throwIfAborted();
      const { status, detail } = await check(renderer).catch(
        (error) => ({ status: 'failed', detail: String(error?.message ?? error) }) as const,
      );
      checks.push({ name, status, detail });
      const brief = detail.replace(/\s+/g, ' ').slice(0, LONGEST_DETAIL);
      add(`${(status === 'failed' ? 'FAILED' : status).padEnd(7)}${name.padEnd(NAME_COLUMNS)} ${brief}`.trimEnd());
    }
  } finally {
    renderer.dispose();
  }
  const failed = checks.filter(({ status }) => status === 'failed').length;
  add('', failed ? `${failed} of ${checks.length} checks failed.` : `None of ${checks.length} checks failed.`);
  return { ok: failed === 0, adapter: renderer.adapter, checks, text: lines.join('\n') };
}
