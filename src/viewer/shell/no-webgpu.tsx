import { type failure, startDevice } from '../state/device.ts';
import logo from './logo.svg';

type Failure = NonNullable<typeof failure.value>;

const advice: Record<Failure['kind'], { title: string; why: string; steps: string[] }> = {
  insecure: {
    title: 'WebGPU needs a secure page',
    why: 'Browsers offer WebGPU only to pages that come over HTTPS, or from localhost. This one came over plain HTTP.',
    steps: ['Open this page at an https:// address.', 'Or, on the computer that serves it, at http://localhost.'],
  },
  unsupported: {
    title: 'This browser has no WebGPU',
    why: 'inkpass draws with WebGPU, which this browser lacks or has turned off.',
    steps: [
      'Update the browser, or try a current Chrome, Edge, Safari or Firefox.',
      'In Firefox, set dom.webgpu.enabled in about:config.',
    ],
  },
  'no-adapter': {
    title: 'WebGPU found no GPU to draw with',
    why: 'This browser has WebGPU, but its graphics acceleration is off, or it does not trust this GPU or its driver.',
    steps: [
      'Turn on graphics acceleration in the browser’s settings, and restart it.',
      'Update the graphics driver.',
      'In Chrome on Linux, turn on “Unsafe WebGPU Support” and “Vulkan” in chrome://flags. The page chrome://gpu says what is blocked.',
    ],
  },
  lost: {
    title: 'The GPU keeps stopping',
    why: 'It was reset, and did not stay up. Your scene and settings are kept.',
    steps: [
      'Close other programs that use the GPU, or make this window smaller, and try again.',
      'If that fails, restart the browser.',
    ],
  },
};

export function NoWebGpu({ kind, cause }: Failure) {
  const { title, why, steps } = advice[kind];
  return (
    <main class="no-webgpu">
      <img src={logo} alt="inkpass" width="48" height="48" />
      <h1>{title}</h1>
      <p>{why}</p>
      <ul>
        {steps.map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ul>
      <p>The command line draws the same pictures with no browser:</p>
      <pre>inkpass render model.glb -o out.png</pre>
      <button type="button" class="primary" onClick={startDevice}>
        Try again
      </button>
      <p class="hint">{cause}</p>
    </main>
  );
}
