import type { Exclusion } from '../settings.ts'
import { keyOfCase, lineageOf, type Case } from './case.ts'
import { matchesExclusion } from './select.ts'

/** How a marked case is treated differently from other cases. */
export interface Treatment {
  /** A solution need not pass the test. It stays in the suite, but the site does not run it. */
  optional?: boolean
  /** The seconds that the test may take. */
  timeout?: number
  /** A note for students, above the test. */
  comment?: string
  /** No test is generated, because a hand-written test outside the markers covers the case. */
  handWritten?: boolean
}

/** A treatment, and the fields that select its cases. A case must match every field that is set. */
export interface CaseMark extends Exclusion, Treatment {
  uuid?: string | readonly string[]
  /** Selects an additional case that has no UUID. */
  description?: string
}

/** A mark from a layout file, which selects exactly one case by its key. */
export interface KeyedMark extends CaseMark {
  key?: string
}

export function uuidsOf({ uuid = [] }: CaseMark): string[] {
  return [uuid].flat().map((text) => text.toLowerCase())
}

export function matchesMark(item: Case, mark: KeyedMark): boolean {
  if (mark.key !== undefined) return mark.key === keyOfCase(item)
  const isNamed = mark.uuid === undefined || uuidsOf(mark).includes(item.uuid ?? '')
  const isDescribed = (mark.description ?? item.description) === item.description
  return isNamed && isDescribed && matchesExclusion(item, mark)
}

/**
 * Combines the marks that match a case. A later mark overrides an earlier one, and a case's own
 * marks override those of the cases that it reimplements. `handWritten` is not inherited, because
 * the hand-written test has the old case's data.
 */
export function treatmentOf(
  item: Case,
  marks: readonly CaseMark[],
  known: readonly Case[],
): Treatment {
  const treatment: Treatment = {}
  if (marks.length === 0) return treatment
  for (const version of lineageOf(item, known).reverse()) {
    for (const mark of marks.filter((candidate) => matchesMark(version, candidate))) {
      treatment.optional = mark.optional ?? treatment.optional
      treatment.timeout = mark.timeout ?? treatment.timeout
      treatment.comment = mark.comment ?? treatment.comment
      if (version === item) treatment.handWritten = mark.handWritten ?? treatment.handWritten
    }
  }
  return treatment
}
