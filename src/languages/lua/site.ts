import type { Site } from '../../engine/site.ts'

/** The site un-skips nothing. */
export const site: Site = {
  skippedFault: 'The site lists a pending test with no status, which it cannot show.',
  // A `pending` with no function is a note, not a test.
  enableOptional: (text) =>
    text
      .replace(/\bif os\.getenv\((['"])RUN_OPTIONAL\1\)/g, 'if true')
      .replace(/^([ \t]*)pending(?=\s*\((["'])(?:\\.|(?!\2)[^\\\n])*\2,\s*function\b)/gm, '$1it'),
}
