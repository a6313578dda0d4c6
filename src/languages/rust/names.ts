import { snake } from '../../support/words.ts'

const KEYWORDS = `abstract as async await become box break const continue crate do dyn else enum
  extern false final fn for gen if impl in let loop macro match mod move mut override priv pub ref
  return self static struct super trait true try type typeof unsafe unsized use virtual where while
  yield`.split(/\s+/)

/** What a suite takes from the standard library, or defines itself. No inferred type hides them. */
export const SUITE_NAMES = `Box Debug Err HashMap HashSet None Ok Option Result Self Some String Vec
  started`.split(/\s+/)

/** Crates that every test can see. */
const STANDARD_CRATES = ['alloc', 'core', 'proc_macro', 'std', 'test']

export const isKeyword = (name: string): boolean => KEYWORDS.includes(name)

/** A function's, a variable's or a field's name. */
export function identifier(name: string): string {
  const words = snake(name.replace(/[?!]$/, '')).replace(/^(?=\d)/, '_')
  return isKeyword(words) ? `${words}_` : words
}

/** The site leaves a leading `test` out of the title that it shows. */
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

/** A closure that only passes its parameters on is the function's name, as clippy wants it. */
export function closure(parameters: string, body: string): string {
  const [, callee, args] = /^([\w:]+)\(([^()]*)\)$/.exec(body) ?? []
  return callee !== undefined && args === parameters ? callee : `|${parameters}| ${body}`
}
