import type { Exclusion } from '../settings.ts'
import { keyOfCase, lineageOf, type Case } from './case.ts'
import { matchesExclusion } from './select.ts'

/** What sets a case apart from the others. */
export interface Treatment {
  /** A solution need not pass it. The test keeps its place, and the site does not run it. */
  optional?: boolean
  /** The seconds that the test may take. */
  timeout?: number
  /** A note for students, above the test. */
  comment?: string
  /** No test is generated, as one outside the markers covers the case. */
  handWritten?: boolean
}

/** A treatment for the cases that match each of the other fields that are given. */
export interface CaseMark extends Exclusion, Treatment {
  uuid?: string | readonly string[]
  /** For a track's own case that has no UUID. */
  description?: string
}

/** A mark for exactly one case, as a layout file has it. */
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
 * A later mark wins over an earlier one, and a case's own over those of the cases that it replaces.
 * `handWritten` is not passed on, as that test holds the old case's data.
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
