// How Exercism's site runs a suite.

/**
 * The site's runner deletes these words anywhere in a file. If a `(` follows, it also deletes the
 * rest of the line up to the last `)`.
 */
const SKIP = /@(?:Ignore|Disabled)(?:\([^\n]*\))?/g
const OPTIONAL =
  /@(?:[\w.]+\.)?EnabledIfEnvironmentVariable\(\s*named\s*=\s*"RUN_OPTIONAL"[^)\n]*\)/g

export const SKIP_IN_STRING = /^[^"/]*".*@(?:Ignore|Disabled)/

export const unskip = (text: string): string => text.replace(SKIP, '')

/** Escapes the `@` of these words in a literal, so that the site does not delete them. */
export const hideFromSite = (literal: string): string =>
  literal.replace(/@(?=Ignore|Disabled)/g, '\\100')

export const enableOptional = (text: string): string => text.replace(OPTIONAL, '')
