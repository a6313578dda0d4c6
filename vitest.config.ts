import os from 'node:os'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    // The second pattern serves `vitest run --root .` in one of the sample track's exercises.
    include: ['test/**/*.test.ts', '*.test.ts'],
    // Vitest's default leaves a core free, which halves the speed of a machine with two.
    maxWorkers: os.availableParallelism(),
    // Most tests start real processes; the limit only catches hangs.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
})
