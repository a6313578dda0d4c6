// How Exercism's site runs a suite.

/** The site's runner deletes these words wherever they stand, with the rest of the line up to its last `)`. */
const SKIP = /@(?:Ignore|Disabled)(?:\([^\n]*\))?/g
const OPTIONAL =
  /@(?:[\w.]+\.)?EnabledIfEnvironmentVariable\(\s*named\s*=\s*"RUN_OPTIONAL"[^)\n]*\)/g

export const SKIP_IN_STRING = /^[^"/]*".*@(?:Ignore|Disabled)/

export const unskip = (text: string): string => text.replace(SKIP, '')

/** Spells a literal's at sign so that the site does not take it for an annotation. */
export const hideFromSite = (literal: string): string =>
  literal.replace(/@(?=Ignore|Disabled)/g, '\\100')

export const enableOptional = (text: string): string => text.replace(OPTIONAL, '')
