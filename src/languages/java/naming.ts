// Which names Java allows, and how the Java track writes them.
import { pascal } from '../../support/words.ts'
import { KNOWN_IMPORTS } from './imports.ts'
import { JDK_TYPES } from './types/names.ts'

const KEYWORDS = `abstract assert boolean break byte case catch char class const continue default do
  double else enum extends false final finally float for goto if implements import instanceof int
  interface long native new null package private protected public return short static strictfp super
  switch synchronized this throw throws transient true try void volatile while`.split(/\s+/)
/** Every class inherits these methods, and cannot override them. */
const FINAL_METHODS = ['getClass', 'notify', 'notifyAll', 'wait']
const EXCEPTIONS = `Error Exception RuntimeException ArithmeticException AssertionError
  ArrayIndexOutOfBoundsException IllegalArgumentException IllegalStateException
  IndexOutOfBoundsException NullPointerException NumberFormatException
  UnsupportedOperationException`.split(/\s+/)

/** The classes that a suite relies on. A solution's class with the same name would hide them. */
export const LIBRARY_NAMES = [
  ...EXCEPTIONS,
  ...JDK_TYPES,
  ...KNOWN_IMPORTS.keys(),
  'Math',
  'Number',
  'Override',
]
export const RESERVED = [...KEYWORDS, ...LIBRARY_NAMES]

/** The longest test name that fits on a line with `public void` and its suffix. */
export const MAX_TEST_NAME = 80

/** Adds `Value` to a name that is reserved. Checkstyle does not allow an underscore. */
export function naming(name: string): string {
  const plain = name.replace(/[?!]$/, '')
  return [...KEYWORDS, ...FINAL_METHODS].includes(plain) ? `${plain}Value` : plain
}

/** The name of the class in a file, from the file's name without its extension. */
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
  return `The class ${name} hides the library's class of that name. If the suite needs the library's class, rename the exercise's files, also in .meta/config.json.`
}
