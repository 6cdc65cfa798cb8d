import { endProgress } from '../terminal.ts';

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const cleanups = new Set<{ run(): void }>();

function cleanUp(): void {
  for (const { run } of cleanups) run();
}

function listen(method: 'on' | 'off'): void {
  for (const signal of signals) process[method](signal, interrupt);
  process[method]('exit', cleanUp);
}

function interrupt(signal: NodeJS.Signals): void {
  cleanUp();
  endProgress();
  listen('off');
  process.kill(process.pid, signal);
}

/**
 * Runs `run` should the process be stopped, until the function that it returns is called. Ask only while there is
 * something to clean up: a signal's handler has to wait for the main thread to be free.
 */
export function onInterrupt(run: () => void): () => void {
  const cleanup = { run };
  if (cleanups.size === 0) listen('on');
  cleanups.add(cleanup);
  return () => {
    if (cleanups.delete(cleanup) && cleanups.size === 0) listen('off');
  };
}
