import { test } from 'vitest';
import { useViewer } from './harness.ts';

const visit = useViewer({ webgpu: false });

test('a browser with its GPU turned off is told how to turn it on', async () => {
  const viewer = await visit('');
  await viewer.text('main').toMatch(/WebGPU found no GPU.*Turn on graphics acceleration/s);
});
