import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { ENTRIES } from './tsup.config.js';

export default defineConfig({
  resolve: {
    // Tests import the package by name, as users do, and get the source, so that coverage sees it.
    alias: Object.entries(ENTRIES).map(([entry, file]) => ({
      find: new RegExp(`^typed-extractor${entry === 'index' ? '' : `/${entry}`}$`),
      replacement: fileURLToPath(new URL(file, import.meta.url)),
    })),
  },
  test: {
    include: ['test/**/*.test.ts', 'examples/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    typecheck: { enabled: true, include: ['test/**/*.test-d.ts'], tsconfig: 'test/tsconfig.json' },
    coverage: {
      include: ['src/**/*.ts'],
      reporter: ['text-summary', 'html'],
      thresholds: { lines: 97, branches: 93 },
    },
  },
});
