import { snake } from '../../support/words.ts'

const KEYWORDS = `abstract as async await become box break const continue crate do dyn else enum
  extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref
  return self static struct super trait true try type typeof unsafe unsized use virtual where while
  yield`.split(/\s+/)

/**
 * The names that a suite uses from the standard library, or defines itself. An inferred type must
 * not hide them.
 */
export const SUITE_NAMES = `Box Debug Err HashMap HashSet None Ok Option Result Self Some String Vec
  started`.split(/\s+/)

/** Crates that every test can see. */
const STANDARD_CRATES = ['alloc', 'core', 'proc_macro', 'std', 'test']

export const isKeyword = (name: string): boolean => KEYWORDS.includes(name)

/** The name of a function, a variable or a field. */
export function identifier(name: string): string {
  const words = snake(name.replace(/[?!]$/, '')).replace(/^(?=\d)/, '_')
  return isKeyword(words) ? `${words}_` : words
}

/** Adds `test_` to a name that is not allowed. The site leaves that prefix out of the title. */
export function testName(words: string, suffix: string, isTaken?: boolean): string {
  // rustc warns of two underscores in a row, which mark where a name was shortened.
  const name = words.replace(/_{2,}/g, '_') + suffix
  return isTaken || isKeyword(name) || /^(?:\d|assert_|same_items$)/.test(name)
    ? `test_${name}`
    : name
}

/** The name of a new exercise's crate. */
export function crateNameFor(slug: string): string {
  const name = slug.replaceAll('-', '_')
  return /^\d/.test(name) || isKeyword(name) || STANDARD_CRATES.includes(name)
    ? `exercise_${name}`
    : name
}

/**
 * Writes a closure. If it only passes its parameters to a function, clippy wants the function's
 * name instead.
 */
export function closure(parameters: string, body: string): string {
  const [, callee, args] = /^([\w:]+)\(([^()]*)\)$/.exec(body) ?? []
  return callee !== undefined && args === parameters ? callee : `|${parameters}| ${body}`
}
