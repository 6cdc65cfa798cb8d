import { defineConfig } from 'vitest/config';
import { wgsl } from './build/wgsl-plugin.ts';

export default defineConfig({
  base: './',
  plugins: [wgsl()],
  test: { include: ['test/**/*.test.ts'], pool: 'forks', testTimeout: 120_000, hookTimeout: 120_000 },
});
