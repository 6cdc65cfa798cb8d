// The one device of all the elements on a page. It lasts as long as one of them holds it.
import { requestDevice } from '../gpu/device.ts';
import { InkpassError } from '../util/errors.ts';

/** A scene that hangs the GPU would lose every new device too. */
const MOST_LOSSES_A_MINUTE = 3;

/** A browser has no adapter for a moment after its GPU process restarts. */
const RECOVERY_DELAYS_MS = [500, 2000, 5000];

const holders = new Set<() => void>();
let current: Promise<GPUDevice> | undefined;
let losses: number[] = [];

async function connect(): Promise<GPUDevice> {
  losses = losses.filter((time) => performance.now() - time < 60_000);
  if (losses.length > MOST_LOSSES_A_MINUTE) throw new InkpassError('the GPU device was lost again and again');
  for (const delay of losses.length ? RECOVERY_DELAYS_MS : []) {
    const device = await requestDevice(navigator.gpu).catch(() => undefined);
    if (device) return device;
    await new Promise((resolve) => setTimeout(resolve, delay));
  }
  return requestDevice(navigator.gpu);
}

/** `onLost` stands for the holder. After it is called, the next call gets another device. */
export function holdDevice(onLost: () => void): Promise<GPUDevice> {
  holders.add(onLost);
  return current ?? share();
}

function share(): Promise<GPUDevice> {
  const connecting = connect();
  const forget = (lost: boolean) => {
    if (current !== connecting) return;
    current = undefined;
    if (!lost) return;
    losses.push(performance.now());
    for (const tell of [...holders]) tell();
  };
  current = connecting;
  connecting.then(
    (device) => void device.lost.then(() => forget(true)),
    () => forget(false),
  );
  return connecting;
}

export function releaseDevice(onLost: () => void): void {
  if (!holders.delete(onLost) || holders.size > 0) return;
  current?.then(
    (device) => device.destroy(),
    () => {},
  );
  current = undefined;
}
