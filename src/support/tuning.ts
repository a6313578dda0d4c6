// Generating a track takes a second or two, spread over much code, and V8's defaults suit longer runs.
import { setFlagsFromString } from 'node:v8'

/**
 * Optimises only what is about four times as hot as usual. The compiler's threads would otherwise
 * take more of the cores than their code wins back. Call it before any bytecode is loaded, as that
 * is valid for one set of flags.
 */
export function optimiseLess(): void {
  setFlag('--interrupt-budget=250000')
}

/**
 * For drafting, which is quicker with frequent collections than with the page faults of a growing
 * heap. Prettier is slower so, which is why the default comes back.
 */
export function withSmallYoungGeneration<T>(work: () => T): T {
  setFlag('--semi-space-growth-factor=1')
  try {
    return work()
  } finally {
    setFlag('--semi-space-growth-factor=2')
  }
}

/** V8's flags differ by version. These were measured on Node 20's. */
function setFlag(flag: string): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(flag)
}
