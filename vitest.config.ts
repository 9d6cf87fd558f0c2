import { defineConfig } from 'vitest/config';

/** Only Vite's module runner can mock a module. */
const MOCKING = ['tests/chips/i8088/eager-translation.test.ts'];

const common = {
  setupFiles: ['tests/support/isolate.ts'],
  // Generous, because no test measures speed: these only end a test that hangs.
  testTimeout: 300_000,
  hookTimeout: 300_000,
};

export default defineConfig({
  test: {
    // vitest would leave a core free, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          ...common,
          name: 'node',
          include: ['tests/**/*.test.ts'],
          exclude: MOCKING,
          // Vite's runner turns each import into a call, which makes the processor much slower.
          execArgv: ['--import', 'tsx'],
          experimental: { viteModuleRunner: false, nodeLoader: false },
        },
      },
      { test: { ...common, name: 'vite', include: MOCKING } },
    ],
  },
});
