import { defineConfig } from 'vitest/config';
import { aliases } from './aliases.config.ts';
import { assemblyScript } from './wasm.config.ts';

export default defineConfig({
  plugins: [assemblyScript()],
  resolve: { alias: aliases },
  test: {
    include: ['test/**/*.test.{ts,js}'],
    // No test measures time; this only ends one that hangs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
