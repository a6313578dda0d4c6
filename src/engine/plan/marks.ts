import { TrackgenError, warning, type Problem } from '../../support/problem.ts'
import { stringify } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import { fullDescription, keyOfCase, lineageOf, type Case } from '../../track/cases/case.ts'
import { matchesMark, treatmentOf, uuidsOf, type CaseMark } from '../../track/cases/marks.ts'
import { placeOfWord } from '../../support/modules/places.ts'
import type { GeneratorModule } from '../generator/load.ts'
import { entryOf } from '../layout/file.ts'

export interface MarkedCases {
  generated: Case[]
  handWritten: Case[]
  problems: Problem[]
}

/**
 * Separates the cases that get a generated test from those marked as hand-written, and checks the
 * marks.
 */
export function applyMarks(
  { path, generator: { marks = [] }, layout }: GeneratorModule,
  included: readonly Case[],
  known: readonly Case[],
): MarkedCases {
  if (marks.length === 0) return { generated: [...included], handWritten: [], problems: [] }
  const isHandWritten = (item: Case): boolean => !!treatmentOf(item, marks, known).handWritten
  const generated = included.filter((item) => !isHandWritten(item))
  if (generated.every((item) => treatmentOf(item, marks, known).optional)) {
    throw new TrackgenError(
      'Every case is marked as optional or hand-written, so the suite would have no required generated test.',
      {
        ...placeOfWord(path, 'marks'),
        hint: 'Mark fewer cases, or delete the generator to write the suite by hand.',
      },
    )
  }
  const outdated = generated.flatMap((item) => {
    const old = lineageOf(item, known).find(isHandWritten)
    if (!old) return []
    const isInLayout = layout && entryOf(layout, old)?.hand_written
    return warning(
      `The case ${quote(fullDescription(item))} (${item.uuid}) replaces ${old.uuid}, which is marked as hand-written.`,
      {
        ...(isInLayout ? layout.placeOf('tests', keyOfCase(old)) : placeOfWord(path, old.uuid)),
        hint: "Delete the old case's mark, and its hand-written test if it has one. Or update that test, and mark the new case instead.",
      },
    )
  })
  return {
    generated,
    handWritten: included.filter(isHandWritten),
    problems: [...marks.flatMap((mark) => unmatchedMarkWarnings(mark, known, path)), ...outdated],
  }
}

function unmatchedMarkWarnings(mark: CaseMark, known: readonly Case[], file: string): Problem[] {
  // A mark with a key comes from the layout file, whose entries `applyLayout` checks.
  if ('key' in mark) return []
  const { description, group, property, scenario } = mark
  const uuids = mark.uuid === undefined ? [undefined] : uuidsOf(mark)
  return uuids
    .map((uuid) => ({ uuid, description, group, property, scenario }))
    .filter((selector) => !known.some((item) => matchesMark(item, selector)))
    .map((selector) => {
      const given = Object.entries(selector).filter(([, value]) => value !== undefined)
      return warning(`The mark for ${stringify(Object.fromEntries(given))} matches no case.`, {
        ...placeOfWord(file, given[0]?.[1]),
        hint: 'Fix the mark, or remove it.',
      })
    })
}

/**
 * The warning for cases that are marked as hand-written, in a suite that has no hand-written code.
 */
export function missingHandWrittenWarning(cases: readonly Case[], file: string): Problem {
  return warning(
    `The generator marks ${count(cases.length, 'case')} as hand-written, but the suite has no hand-written tests.`,
    {
      file,
      detail: cases.map(fullDescription).join('\n'),
      hint: 'Write the tests below the last marker, or remove handWritten from the marks.',
    },
  )
}
