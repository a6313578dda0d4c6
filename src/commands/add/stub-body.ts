// Writes the body of an unfinished function in the same words as the track's other stubs.

import { mostCommon } from '../../support/collections.ts'
import type { Usage } from '../../engine/types/usage.ts'
import type { SiblingStub } from './stub-header.ts'

export interface CommonBody {
  statement: string
  /** The statement's message, if that is a plain string. */
  message?: string
}

/** Matches a message that any template can put in a string or a comment without escaping it. */
const PLAIN_MESSAGE = /^[^'"]*(['"])([\p{L}\p{N} .,:!?-]+)\1[^'"]*$/u

/**
 * The statement that the stubs most often use as a function's whole body, unless it could make a
 * test pass. A quarter of the stubs is enough, because many stubs put the function's name in the
 * statement, so theirs all differ.
 */
export function commonBody(stubs: readonly SiblingStub[], usage: Usage): CommonBody | undefined {
  const bodies = stubs.flatMap(({ text }) => [...new Set(loneStatements(text))])
  const statement = mostCommon(bodies)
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

/**
 * Replaces each statement that the template wrote with `message` by the track's common statement.
 */
export function withCommonBody(
  text: string,
  { statement }: CommonBody,
  { message, mayThrow }: { message: string; mayThrow: boolean },
): string {
  const argumentsOf = /(?<=\().*(?=\))/
  return text.replace(/(?<=^[ \t]+)\w.*/gm, (line) => {
    if (!line.includes(message) || /^\w+ =/.test(line)) return line
    const isSameKind = firstWord(line) === firstWord(statement)
    if (mayThrow) return isSameKind || doesNothing(statement) ? statement : line
    // The template chose an error type that no test accepts, so keep the type and change the
    // message.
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

/** A single word, such as `pass`, only fills a body that must not be empty. */
function doesNothing(statement: string): boolean {
  return /^(?:\w+|\.\.\.)$/.test(statement)
}

function firstWord(line: string): string | undefined {
  return /^\w+/.exec(line)?.[0]
}
