import type { Site } from '../../engine/site.ts'

/** The site un-skips nothing. */
export const site: Site = {
  skippedFault: 'The site cannot show a pending test, because its test runner reports no status for it.',
  // A `pending` without a function is a note, not a test.
  enableOptional: (text) =>
    text
      .replace(/\bif os\.getenv\((['"])RUN_OPTIONAL\1\)/g, 'if true')
      .replace(/^([ \t]*)pending(?=\s*\((["'])(?:\\.|(?!\2)[^\\\n])*\2,\s*function\b)/gm, '$1it'),
}
