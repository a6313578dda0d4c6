// The body of an unfinished function, worded as the track's other stubs word it.

import { commonest } from '../../support/collections.ts'
import type { Usage } from '../../engine/types/usage.ts'
import type { SiblingStub } from './stub-header.ts'

export interface UsualBody {
  statement: string
  /** What the statement says, if that is a plain string. */
  message?: string
}

/** Any template can put such a message in a string or a comment without escaping it. */
const PLAIN_MESSAGE = /^[^'"]*(['"])([\p{L}\p{N} .,:!?-]+)\1[^'"]*$/u

/**
 * The statement that the stubs most often have as a function's whole body, unless one of the tests
 * could pass on it. A quarter of the stubs is enough, since many others name the function in it.
 */
export function usualBody(stubs: readonly SiblingStub[], usage: Usage): UsualBody | undefined {
  const bodies = stubs.flatMap(({ text }) => [...new Set(loneStatements(text))])
  const statement = commonest(bodies)
  const users = bodies.filter((body) => body === statement).length
  if (statement === undefined || users < Math.max(2, stubs.length / 4)) return undefined

  const isExpected = usage.errors.some(({ message, type }) => {
    const part = message ?? type
    return part !== undefined && statement.includes(part)
  })
  const expectsNothing = usage.values.some((value) => value === null || value === undefined)
  if (isExpected || (doesNothing(statement) && expectsNothing)) return undefined
  return { statement, message: PLAIN_MESSAGE.exec(statement)?.[2] }
}

/** Puts the usual statement in place of each one that the template wrote with `message`. */
export function withUsualBody(
  text: string,
  { statement }: UsualBody,
  { message, mayThrow }: { message: string; mayThrow: boolean },
): string {
  const argumentsOf = /(?<=\().*(?=\))/
  return text.replace(/(?<=^[ \t]+)\w.*/gm, (line) => {
    if (!line.includes(message) || /^\w+ =/.test(line)) return line
    const isSameKind = firstWord(line) === firstWord(statement)
    if (mayThrow) return isSameKind || doesNothing(statement) ? statement : line
    // The template has chosen an error that no test accepts, so only the wording changes.
    const wording = argumentsOf.exec(statement)?.[0]
    return isSameKind && wording ? line.replace(argumentsOf, () => wording) : line
  })
}

/** The lines that are indented further than the lines above and below them. */
function loneStatements(text: string): string[] {
  const lines = text.split('\n').filter((line) => line.trim() !== '')
  const depth = (index: number): number => lines[index]?.search(/\S/) ?? 0
  return lines
    .filter((_, index) => depth(index) > Math.max(depth(index - 1), depth(index + 1)))
    .map((line) => line.trim())
    .filter((line) => !line.startsWith('return'))
}

/** A lone word, such as `pass`, only fills a body that may not be empty. */
function doesNothing(statement: string): boolean {
  return /^(?:\w+|\.\.\.)$/.test(statement)
}

function firstWord(line: string): string | undefined {
  return /^\w+/.exec(line)?.[0]
}
