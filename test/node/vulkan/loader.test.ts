import { afterEach, expect, test, vi } from 'vitest';
import { withRuntimeFolder } from '../../../src/node/vulkan/loader.ts';

afterEach(() => vi.unstubAllEnvs());

const seen = () => withRuntimeFolder(async () => process.env.XDG_RUNTIME_DIR);

test('a machine with no runtime folder has one only while drivers are sought, even if that fails', async () => {
  vi.stubEnv('XDG_RUNTIME_DIR', undefined);
  expect(await seen()).toMatch(/^\//);
  await expect(withRuntimeFolder(() => Promise.reject(new Error('no driver')))).rejects.toThrow('no driver');
  expect(process.env.XDG_RUNTIME_DIR).toBeUndefined();
});

test('the user’s own runtime folder is left as it is', async () => {
  vi.stubEnv('XDG_RUNTIME_DIR', '/run/user/1000');
  expect([await seen(), process.env.XDG_RUNTIME_DIR]).toEqual(['/run/user/1000', '/run/user/1000']);
});
