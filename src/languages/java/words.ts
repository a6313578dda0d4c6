// Which names Java allows, and how the track spells them.
import { pascal } from '../../support/words.ts'
import { KNOWN_IMPORTS } from './imports.ts'
import { JDK_TYPES } from './types/names.ts'

const KEYWORDS = `abstract assert boolean break byte case catch char class const continue default do
  double else enum extends false final finally float for goto if implements import instanceof int
  interface long native new null package private protected public return short static strictfp super
  switch synchronized this throw throws transient true try void volatile while`.split(/\s+/)
/** Every class has these, and may not declare them anew. */
const FINAL_METHODS = ['getClass', 'notify', 'notifyAll', 'wait']
const EXCEPTIONS = `Error Exception RuntimeException ArithmeticException AssertionError
  ArrayIndexOutOfBoundsException IllegalArgumentException IllegalStateException
  IndexOutOfBoundsException NullPointerException NumberFormatException
  UnsupportedOperationException`.split(/\s+/)

/** The classes that a suite relies on, which one of the solution's would hide. */
export const LIBRARY_NAMES = [
  ...EXCEPTIONS,
  ...JDK_TYPES,
  ...KNOWN_IMPORTS.keys(),
  'Math',
  'Number',
  'Override',
]
export const RESERVED = [...KEYWORDS, ...LIBRARY_NAMES]

/** With `public void` and its suffix, a name of this length still fits its line. */
export const MAX_TEST_NAME = 80

/** Checkstyle allows no underscore, so a keyword gets a word after it. */
export function naming(name: string): string {
  const plain = name.replace(/[?!]$/, '')
  return [...KEYWORDS, ...FINAL_METHODS].includes(plain) ? `${plain}Value` : plain
}

/** The class of a file with this stem. */
export function classOf(stem: string): string {
  return (/^\w+$/.test(stem) ? stem : pascal(stem)).replace(/^(?=\d)/, 'Exercise')
}

export function testName(words: string, suffix: string): string {
  const name = words
    .replace(/^test_/, '')
    .split('_')
    .map(pascal)
    .join('')
  return `test${name.slice(0, MAX_TEST_NAME)}${suffix.replaceAll('_', '')}`
}

export function clash(_file: string, name: string | undefined): string | undefined {
  if (name === undefined || !LIBRARY_NAMES.includes(name)) return undefined
  return `The class ${name} hides the library's class of that name. If the suite needs that one, rename the files in .meta/config.json.`
}
