import { capitalize } from '../../support/words.ts'

const KEYWORDS = `abstract and array as break callable case catch class clone const continue declare
  default die do echo else elseif empty eval exit extends final finally fn for foreach function
  global goto if implements include instanceof interface isset list match namespace new or print
  private protected public readonly require return static switch throw trait try unset use var while
  xor yield`

/** The built-in functions that could have the same name as a property in the canonical data. */
const FUNCTIONS = `abs acos asin assert atan basename ceil checkdate chop chr compact constant copy
  cos count crc32 crypt current date define defined dir end exec exp explode extract file floor flush
  getdate gettype glob hash header hypot implode join key levenshtein link localtime log mail max
  metaphone min next ord pack pi pos pow prev rand range readfile readline rename reset rewind round
  serialize settype shuffle sin sizeof sleep sort soundex sqrt stat substr system tan time touch trim
  unlink unpack unserialize wordwrap`

const CLASSES = `attribute bool closure directory false fiber float generator int iterable iterator
  mixed never null object parent self string true void`

const ERRORS = `ArgumentCountError ArithmeticError AssertionError BadFunctionCallException
  BadMethodCallException DivisionByZeroError DomainException Error ErrorException Exception
  InvalidArgumentException JsonException LengthException LogicException OutOfBoundsException
  OutOfRangeException OverflowException RangeException RuntimeException Throwable TypeError
  UnderflowException UnexpectedValueException ValueError`

const wordsOf = (...lists: string[]): string[] => lists.join(' ').split(/\s+/)
const TAKEN_FUNCTIONS = new Set(wordsOf(KEYWORDS, FUNCTIONS))
const TAKEN_CLASSES = new Set(wordsOf(KEYWORDS, CLASSES))

export const RESERVED = wordsOf('this thrown', ERRORS)

/**
 * Changes a name that PHP already uses, in upper or lower case. A solution's functions and classes
 * are global, so they would clash with it.
 */
export function globalName(name: string): string {
  if (/^[A-Z]/.test(name)) return TAKEN_CLASSES.has(name.toLowerCase()) ? `Custom${name}` : name
  return TAKEN_FUNCTIONS.has(name.toLowerCase()) ? `${name}Of` : name
}

/** With `public function` and `(): void`, a name of this length fills 120 columns. */
const NAME_WIDTH = 92

/**
 * PSR-1 allows no underscore in a method's name. A name that is too long loses its first words,
 * which come from the groups.
 */
export function testName(words: string, suffix: string): string {
  const parts = `${words}${suffix}`.split('_').map(capitalize)
  while (parts.length > 2 && `test${parts.join('')}`.length > NAME_WIDTH) parts.shift()
  return `test${parts.join('')}`
}
