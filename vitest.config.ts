import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // Most tests start real processes; the limit only catches hangs.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
})
