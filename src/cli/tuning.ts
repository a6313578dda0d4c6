import { setFlagsFromString } from 'node:v8'

const FLAGS = [
  // Optimise only what is six times as hot as usual. The compiler's threads would otherwise take more
  // of the cores than their code wins back before the run ends.
  '--interrupt-budget=400000',
  // Keep the young generation small. Touching fresh pages costs more than collecting more often.
  '--semi-space-growth-factor=1',
]

/**
 * Suits V8 to a whole track's worth of generating: a second or two, spread over much code. V8's
 * flags differ by version, so only Node 20's, on which these were measured, gets them. Call it before
 * any bytecode is loaded, as that is valid for one set of flags.
 */
export function tuneForManySuites(): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString(FLAGS.join(' '))
}
