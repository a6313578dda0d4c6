// Matches the results of a run to the generated tests, and finds those tests in the suite's text.
import path from 'node:path'
import { exists, isInside } from '../support/files/paths.ts'
import type { TextFile } from '../support/files/text.ts'
import { lettersOf } from '../support/words.ts'
import { lineNumberAt } from '../support/edit/text.ts'
import type { Test } from '../engine/map/mapped-suite.ts'
import { findRegions, generatedSpans, listNameOf } from '../engine/markers.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { Workspace } from '../engine/plan/workspace.ts'
import type { RunResult, TestOutcome } from '../engine/runner.ts'

export interface GeneratedTest {
  test: Test
  /** The name under which the runner reports the test, if the target knows it. */
  reportedName?: string
  /** The line with the test's title or name. Absent if the suite does not contain it. */
  line?: number
}

/** The generated tests of a suite, located in the text that is run. */
export interface GeneratedPart {
  /** The generator's path. */
  generator: string
  tests: GeneratedTest[]
  /** Whether a line of the suite is between markers. */
  containsLine(line: number): boolean
}

export interface MatchedResults {
  /** The outcome of each generated test that the runner reported. */
  outcomes: Map<GeneratedTest, TestOutcome>
  /** The required tests that did not run. */
  missing: GeneratedTest[]
  /** True if the runner names tests in an unknown way, so that no test could be matched. */
  isUnnamed: boolean
}

const ESCAPE = /\\(?:u\{\w+\}|u\w{4}|x\w\w|.)/g
/** Matches the name after keywords, as in `def test_a(`, or the first string, as in `it('a',`. */
const DECLARED = /^\s*(?:(?:\w+ )+(?=\w+\s*(?:\(|$))|[^'"=]*['"])(?<title>[^'"]*(?=['"])|\w+)/

/** Finds a draft's tests in the text of a suite that has markers. */
export function locateGeneratedTests(
  { track, target, templates }: Workspace,
  { request, suite }: Pick<Draft, 'request' | 'suite'>,
  file: TextFile,
): GeneratedPart {
  const regions = findRegions(file, target.comment)!
  const ranges = generatedSpans(regions)
    .filter((_, index) => !listNameOf(regions.all[index]!))
    .map(
      ({ start, end }) => [lineNumberAt(file.text, start), lineNumberAt(file.text, end)] as const,
    )
  const containsLine = (line: number): boolean =>
    ranges.some(([from, to]) => line >= from && line < to)
  // A track's own template or runner may name tests differently from what the target expects.
  const isNamedByTarget =
    track.settings.runner === undefined &&
    request.module.generator.template === undefined &&
    ![...templates.files].some(
      (template) =>
        template !== target.template &&
        isInside(path.join(track.root, 'templates'), template) &&
        exists(template),
    )
  const lines = file.text.split('\n').map((text, index) => (containsLine(index + 1) ? text : ''))
  let from = 0
  const tests = [...suite.tests, ...suite.bonus].map((test): GeneratedTest => {
    const reportedName = isNamedByTarget ? target.reportedName?.(test) : undefined
    const titles = [reportedName?.split(' -> ').at(-1) ?? test.name, test.description]
    const index = findTitle(lines, titles, from)
    if (index === undefined) return { test, reportedName }
    from = index + 1
    return { test, reportedName, line: index + 1 }
  })
  return { generator: request.module.path, tests, containsLine }
}

/** The index of the first line, starting at `from`, that contains one of a test's titles. */
export function findTitle(lines: string[], titles: string[], from: number): number | undefined {
  const keys = titles.map(lettersOf).filter(Boolean)
  const search = (isIt: (line: string) => boolean): number | undefined => {
    for (let index = from; index < lines.length; index++) if (isIt(lines[index]!)) return index
    return undefined
  }
  // A title may also occur inside another test's code, so prefer a line that starts a test.
  return (
    search((line) => declaresTitle(line, titles)) ??
    search((line) => keys.some((key) => lettersOf(line.replace(ESCAPE, '')).includes(key)))
  )
}

/** Whether a line looks like the start of a test with one of these titles. */
export function declaresTitle(line: string, titles: readonly string[]): boolean {
  const declared = lettersOf(DECLARED.exec(line.replace(ESCAPE, ''))?.groups?.title ?? '')
  return declared !== '' && titles.some((title) => lettersOf(title) === declared)
}

/** The generated test whose code contains a line of the suite. */
export function testAtLine({ tests, containsLine }: GeneratedPart, line: number): Test | undefined {
  return containsLine(line)
    ? tests.findLast((item) => (item.line ?? Infinity) <= line)?.test
    : undefined
}

/** Matches the results of a run to a suite's generated tests, and finds those that did not run. */
export function matchResults(
  { tests, containsLine }: GeneratedPart,
  result: RunResult,
): MatchedResults {
  // A test that is defined outside the markers is hand-written, whatever its name.
  const reported = result.tests.filter(({ line }) => line === undefined || containsLine(line))
  const outcomes = matchByName(tests, reported)
  const required = tests.filter(({ test }) => !test.optional)
  const isGuess = tests.every(({ reportedName }) => reportedName === undefined)
  const isUnnamed = isGuess && outcomes.size === 0 && reported.length > 0
  const missing = required.filter((item) => {
    const outcome = outcomes.get(item)
    // When names are guessed, a test that is not found in the text may have run under another name.
    return outcome ? outcome.status === 'skipped' : !isGuess || item.line !== undefined
  })
  return { outcomes, missing: isUnnamed ? [] : missing, isUnnamed }
}

/** Matches each test to a different one of the reported outcomes. */
export function matchByName(
  tests: readonly GeneratedTest[],
  reported: readonly TestOutcome[],
): Map<GeneratedTest, TestOutcome> {
  const unmatched = new Set(reported)
  const outcomes = new Map<GeneratedTest, TestOutcome>()
  // One name may contain another, so longer names are matched first, each to the closest outcome.
  const lengthOf = (item: GeneratedTest): number =>
    (item.reportedName ?? item.test.description).length
  const rankOf = ({ name, status }: TestOutcome, { test }: GeneratedTest): number =>
    name.length + ((status === 'skipped') === test.optional ? 0 : 0.5)
  for (const item of tests.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    const [outcome] = [...unmatched]
      .filter(matcherOf(item))
      .sort((a, b) => rankOf(a, item) - rankOf(b, item))
    if (outcome && unmatched.delete(outcome)) outcomes.set(item, outcome)
  }
  return outcomes
}

/** Runners change punctuation and spaces, so only a name's letters and digits are compared. */
function matcherOf({ test, reportedName }: GeneratedTest): (outcome: TestOutcome) => boolean {
  if (reportedName !== undefined) {
    const key = keyOf(reportedName)
    return ({ name }) => keyOf(name).endsWith(key)
  }
  const keys = [test.description, test.name, test.uuid ?? ''].map(lettersOf).filter(Boolean)
  return ({ name }) => keys.some((key) => lettersOf(name).includes(key))
}

function keyOf(name: string): string {
  return `>${name.replace(/\s+/g, ' ').split('->').map(lettersOf).join('>')}`
}
