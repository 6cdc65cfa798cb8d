import { signal } from '@preact/signals';
import { Copy, Stethoscope } from 'lucide-preact';
import { Dialog } from '../controls/dialog.tsx';
import { renderer } from '../state/device.ts';
import { notifyError } from '../state/messages.ts';
import { paused } from '../viewport/loop.ts';

/** `text` grows while the checks run. `status` is the outcome in words. */
const findings = signal<{ text: string; status: string; done: boolean }>();
let controller: AbortController | undefined;

async function run(): Promise<void> {
  const device = renderer.value?.device;
  if (!device) return;
  controller = new AbortController();
  const { signal } = controller;
  const show = (text: string, status = 'Checking…', done = false) => {
    if (!signal.aborted) findings.value = { text, status, done };
  };
  show('');
  paused.value = true;
  try {
    const { diagnose } = await import('inkpass/bench');
    const { ok, text } = await diagnose({ device, host: navigator.userAgent, signal, onProgress: show });
    show(
      text,
      ok ? 'Everything is drawn correctly.' : 'Some checks failed. Please paste this into a bug report.',
      true,
    );
  } catch (error) {
    if (!signal.aborted) notifyError('The checks could not run', error);
    close();
  } finally {
    paused.value = false;
  }
}

function close(): void {
  controller?.abort();
  findings.value = undefined;
}

export function DoctorButton() {
  return (
    <>
      <p class="hint">Draws small scenes whose pictures are known, and gives a block to paste into a bug report.</p>
      <div class="buttons">
        <button type="button" onClick={run}>
          <Stethoscope size={16} aria-hidden="true" /> Check this GPU
        </button>
      </div>
    </>
  );
}

export function DoctorDialog() {
  const shown = findings.value;
  if (!shown) return null;
  const copy = async () => {
    const status = await navigator.clipboard.writeText(shown.text).then(
      () => 'Copied.',
      () => 'The browser refused to copy. Select the text, and copy it yourself.',
    );
    findings.value &&= { ...shown, status };
  };
  return (
    <Dialog title="Checking this GPU" kind="doctor" onClose={close}>
      <textarea aria-label="Findings" readOnly wrap="off" value={shown.text} />
      <output class="status">{shown.status}</output>
      <div class="buttons">
        <button type="button" class="primary" disabled={!shown.done} onClick={copy}>
          <Copy size={16} aria-hidden="true" /> Copy
        </button>
      </div>
    </Dialog>
  );
}
