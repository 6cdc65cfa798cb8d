import { useEffect, useRef, useState } from 'preact/hooks';
import { causeOf } from '../state/messages.ts';
import type { Task } from './snapshot.ts';

export interface Status {
  state: 'busy' | 'good' | 'bad';
  text: string;
  fraction?: number;
}

/** Runs one task at a time, and cancels it when the component goes. `work` resolves to what to say when it is done. */
export function useTask() {
  const [status, setStatus] = useState<Status>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function run(text: string, work: (task: Task) => Promise<string>): Promise<void> {
    if (running.current) return;
    const controller = new AbortController();
    const show = (next: Status) => running.current === controller && setStatus(next);
    running.current = controller;
    show({ state: 'busy', text });
    try {
      const onProgress = (fraction: number) => void show({ state: 'busy', text, fraction });
      show({ state: 'good', text: await work({ signal: controller.signal, onProgress }) });
    } catch (error) {
      show({ state: 'bad', text: causeOf(error) });
    }
    if (running.current === controller) running.current = undefined;
  }

  function cancel(): void {
    running.current?.abort();
    running.current = undefined;
    setStatus({ state: 'good', text: 'Cancelled.' });
  }

  return { status, run, cancel };
}
