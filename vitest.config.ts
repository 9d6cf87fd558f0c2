import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/isolate.ts'],
    // Generous, because no test measures speed: these only end a test that hangs.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
