// Long work is written as a generator that yields between its steps, so that a page can stay alive during it.

export function atOnce<Result>(steps: Generator<unknown, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Milliseconds of work between two turns of the event loop. */
const SLICE = 30;
let sliceStart = -Infinity;

/** Unlike a timer, a message is not held back in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/** Many short jobs in a row share their slices. */
export async function inSlices<Result>(steps: Generator<void, Result>): Promise<Result> {
  for (;;) {
    if (performance.now() - sliceStart > SLICE) {
      await nextTask();
      sliceStart = performance.now();
    }
    const step = steps.next();
    if (step.done) return step.value;
  }
}
