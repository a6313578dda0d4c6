import { isError } from '../../support/values.ts'
import { shapeOf } from '../../engine/generator/shape.ts'
import type { ErrorShape, Generator } from '../../engine/generator/types.ts'
import { errorExpectation } from '../../engine/map/expectation.ts'
import { leavesOf } from './evidence.ts'
import { withFields, withoutOptions } from './module-source.ts'
import { plain } from './old-tests.ts'
import type { Findings } from './search/search.ts'
import type { Subject } from './subject.ts'

/** A library module's text with each way of showing errors that the old suite leaves possible. */
export function withErrors(
  source: string,
  generator: Generator,
  subject: Subject,
  findings: Findings,
): string[] {
  const { included, evidence } = subject
  const cases = included.flatMap(({ property, expected }) =>
    isError(expected) ? { property, expected } : [],
  )
  if (cases.length === 0) return [source]

  // The library's wording is another track's, so here it needs the old suite's backing like any other.
  const isBacked = cases.every(({ property, expected }) => {
    const demand = errorExpectation(expected, shapeOf(generator, property).error)
    if (demand?.kind !== 'throws') return !evidence.expectsErrors()
    const { message } = demand
    if (message === undefined)
      return evidence.expectsErrors('any') || !evidence.expectsErrors('message')
    return message === expected.error || evidence.messages.some((text) => text.includes(message))
  })
  const bare = withoutOptions(source, ['error'])
  const shapes = [
    wordingByTitle(subject),
    findings.fits.find(({ error, misses }) => error && misses.length === 0)?.error,
    evidence.expectsErrors('any') && !evidence.expectsErrors('message')
      ? { message: false as const }
      : undefined,
  ]
  const own = shapes.flatMap((error) =>
    error && Object.keys(error).length > 0 ? withFields(bare, { error }) : [],
  )
  return [...(isBacked ? [source] : []), bare, ...own]
}

/** What the old tests that bear the error cases' titles assert. */
function wordingByTitle({ included, outline }: Subject): ErrorShape | undefined {
  const message: Record<string, string | false> = {}
  for (const { description, expected } of included) {
    const test = outline.tests.find(
      ({ title, throws }) => throws && plain(title) === plain(description),
    )
    if (!test || !isError(expected)) continue
    const wording = test.throws === 'message' ? test.literals.flatMap(leavesOf).at(-1) : false
    if (wording !== expected.error && (wording === false || typeof wording === 'string'))
      message[expected.error] = wording
  }
  return Object.values(message).some(Boolean) ? { message } : undefined
}
