// Tunes V8 for short runs. Generating a track takes a second or two and runs a lot of different
// code, but V8's defaults suit longer runs.
import { setFlagsFromString } from 'node:v8'

/**
 * Makes V8 optimise only code that is about four times as hot as its default threshold. Otherwise
 * the compiler's threads use more CPU time than they save. Call this before loading any bytecode,
 * because bytecode is valid for only one set of flags.
 */
export function optimiseLess(): void {
  setFlag('--interrupt-budget=250000')
}

/**
 * Runs `work` without letting V8's young generation grow. Drafting suites is faster with frequent
 * collections than with the page faults of a growing heap. Prettier is slower that way, so the
 * default is restored afterwards.
 */
export function withSmallYoungGeneration<T>(work: () => T): T {
  setFlag('--semi-space-growth-factor=1')
  try {
    return work()
  } finally {
    setFlag('--semi-space-growth-factor=2')
  }
}

/**
 * Runs `work` with a heap that grows to at most 2.5 times the live data. V8's default is up to 4
 * times, which is faster for a short run, but can take over 500 MB in a long one.
 */
export async function withLimitedHeapGrowth<T>(work: () => Promise<T>): Promise<T> {
  setFlag('--heap-growing-percent=150')
  try {
    return await work()
  } finally {
    setFlag('--heap-growing-percent=0')
  }
}

/**
 * V8's flags differ between versions, so they are set only on Node 20, where they were measured.
 */
function setFlag(flag: string): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(flag)
}
