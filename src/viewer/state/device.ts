// Gets a renderer for the page's canvas, and another when its device is lost.
import { signal } from '@preact/signals';
import { createRenderer, type Renderer } from 'inkpass';
import { causeOf, notify, notifyError } from './messages.ts';

/** The left and the right side of a comparison. With no comparison, only the left shows. */
export const canvases = [document.createElement('canvas'), document.createElement('canvas')] as const;

/** None while starting or recovering. */
export const renderer = signal<Renderer>();

/** Why there will be no renderer. */
export const failure = signal<{ kind: 'insecure' | 'unsupported' | 'no-adapter' | 'lost'; cause: string }>();

/** A scene that hangs the GPU would lose every new device too. */
const MOST_LOSSES_A_MINUTE = 3;
let losses: number[] = [];

/** A browser has no adapter for a moment after its GPU process restarts. */
const RECOVERY_DELAYS_MS = [0, 500, 2000];

async function connect(): Promise<void> {
  const next = await createRenderer({ canvas: canvases[0], tunable: true });
  next.device.addEventListener('uncapturederror', ({ error }) =>
    notifyError('The GPU reported an error', error.message),
  );
  renderer.value = next;
  void next.device.lost.then((info) => recover(next, info));
}

async function recover(lost: Renderer, { message, reason }: GPUDeviceLostInfo): Promise<void> {
  renderer.value = undefined;
  lost.dispose();
  losses = [...losses.filter((time) => Date.now() - time < 60_000), Date.now()];
  for (const delay of losses.length > MOST_LOSSES_A_MINUTE ? [] : RECOVERY_DELAYS_MS) {
    await new Promise((resolve) => setTimeout(resolve, delay));
    const connected = await connect().then(
      () => true,
      () => false,
    );
    if (connected) return notify('note', 'The GPU was reset. Your scene and settings are kept.');
  }
  failure.value = { kind: 'lost', cause: message || reason };
}

export async function startDevice(): Promise<void> {
  failure.value = undefined;
  losses = [];
  try {
    await connect();
  } catch (error) {
    const kind = navigator.gpu ? 'no-adapter' : isSecureContext ? 'unsupported' : 'insecure';
    failure.value = { kind, cause: causeOf(error) };
  }
}
