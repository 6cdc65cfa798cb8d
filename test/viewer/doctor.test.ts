import { expect, test } from 'vitest';
import { EMPTY, useViewer } from './harness.ts';

const visit = useViewer();

test('"Check this GPU" gives a block to copy, and the viewer draws on afterwards', async () => {
  const viewer = await visit(EMPTY, { permissions: ['clipboard-read', 'clipboard-write'] });
  await viewer.tab('Speed');
  await viewer.button('Check this GPU').click();
  await viewer.button('Copy').click();
  await viewer.text('dialog .status').toBe('Copied.');
  const copied = await viewer.page.evaluate(() => navigator.clipboard.readText());
  expect(copied).toMatch(
    /^Host: Mozilla.*\r?\nAdapter: \S[\s\S]*^ok +three-pass pipeline[\s\S]*^None of \d+ checks failed/m,
  );
  await viewer.button('Close').click();
  await viewer.still();
});
