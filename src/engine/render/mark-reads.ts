import { TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { fullDescription } from '../../track/cases/case.ts'
import type { Test } from '../map/mapped-suite.ts'

const FIELDS = ['optional', 'timeout', 'comment', 'setup'] as const

/**
 * Detects a template that ignores marks, as a track's custom template may. Such a template would
 * write an optional test as a required one.
 */
export function watchMarks(given: readonly Test[]): { tests: Test[]; check(file: string): void } {
  const unread = new Map<string, Test>()
  const tests = given.map((test) => {
    const copy = { ...test }
    for (const field of FIELDS.filter((name) => test[name])) {
      if (!unread.has(field)) unread.set(field, test)
      const get = (): unknown => {
        unread.delete(field)
        return test[field]
      }
      Object.defineProperty(copy, field, { get })
    }
    return copy
  })
  const check = (file: string): void => {
    for (const [field, test] of unread) {
      if (field === 'setup') {
        throw new TrackgenError(
          `The generator calls setup() for the case ${quote(fullDescription(test))}, but the suite's template does not write the setup of a group.`,
          {
            file,
            hint: "Put that code into the test, or make the template write a group's setup.",
          },
        )
      }
      throw new TrackgenError(
        `The case ${quote(fullDescription(test))} is marked with ${quote(field)}, which the suite's template never reads.`,
        { file, hint: `Make the template write test.${field}, or remove that from the mark.` },
      )
    }
  }
  return { tests, check }
}
