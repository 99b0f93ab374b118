import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // `npm run test:install` runs these, as they fetch from the registry.
    exclude: ['test/install/**'],
    globalSetup: 'test/support/shared-postgres.ts',
    setupFiles: 'test/support/seed.ts',
    // These only catch a hang; no test measures speed.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
