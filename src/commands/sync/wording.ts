import { count } from '../../support/words.ts'
import { hasProblems, isRejected, isUndecided } from './compare-cases.ts'
import type { CaseChange, FieldDifference, FileUpdate, SyncResult } from './types.ts'

// The wording that the terminal report and the Markdown report share.

const MAX_VALUE = 120
const MAX_DATA = 600
const MAX_CODE_LINES = 40
const NO_RETEST_TAG = 'no important files changed'

export const CAUSES_OF_FAILURE =
  'Either the generator writes a wrong test for this case, or the example solution is wrong. In an adopted suite, the test may also need a new import above the markers.'

/** Whether a description only gains its group names. This is common, so these are only counted. */
export function onlyGainsGroups({ kind, description, differences }: CaseChange): boolean {
  const before = kind === 'reworded' ? differences[0]?.before : undefined
  return before !== undefined && description.endsWith(` -> ${JSON.parse(before) as string}`)
}

export function describeRegrouped(amount: number): string {
  return `group names added to ${count(amount, 'description')}`
}

/** The old and new value of a difference. Long values are cut to where they start to differ. */
export function beforeAndAfter({
  before = '(none)',
  after = '(none)',
}: FieldDifference): [string, string] {
  const [old, current] = [[...before], [...after]]
  const first = old.findIndex((char, index) => char !== current[index])
  const shared = first === -1 ? old.length : first
  const isLong = Math.max(old.length, current.length) > MAX_VALUE
  const start = isLong ? Math.max(0, shared - MAX_VALUE / 4) : 0
  const cut = (chars: string[]): string =>
    `${start > 0 ? '...' : ''}${chars.slice(start, start + MAX_VALUE).join('')}${chars.length > start + MAX_VALUE ? '...' : ''}`
  return [cut(old), cut(current)]
}

export function describeOutcome(change: CaseChange): string | undefined {
  const { outcome, reason } = change
  const problem = describeProblem(change)
  const state = [problem, change.notRun && 'its test was not run'].filter(Boolean).join(', and ')
  const why = state || reason
  return outcome && why ? `${outcome}: ${why}` : (outcome ?? (state || undefined))
}

function describeProblem(change: CaseChange): string | undefined {
  if (isRejected(change)) return 'its test cannot be generated'
  if (change.failure !== undefined) return 'it does not pass on the example solution'
  return change.findings && 'its test needs a review'
}

/** Whether an update has checked the case, and a maintainer must now decide on it. */
export function isHeldBack(change: CaseChange): boolean {
  const { kind, outcome, data } = change
  return kind === 'changed' ? hasProblems(change) : outcome === 'undecided' && data !== undefined
}

/** The case's data, to show next to its test. Long values are shortened. */
export function dataLines({ data }: Pick<CaseChange, 'data'>): string[] {
  return Object.entries(data ?? {}).map(([name, text]) => `${name}: ${shorten(text)}`)
}

/** The code of the case's test. A long test is cut in the middle, since the assertion is last. */
export function codeLines({ code }: Pick<CaseChange, 'code'>): string[] {
  const lines = code?.split('\n').map(shorten) ?? []
  const omitted = lines.length - MAX_CODE_LINES
  return omitted > 1
    ? lines.toSpliced(MAX_CODE_LINES / 2, omitted, `... ${count(omitted, 'line')} ...`)
    : lines
}

function shorten(text: string): string {
  const chars = [...text]
  if (chars.length <= MAX_DATA) return text
  return chars.toSpliced(MAX_DATA / 2, chars.length - MAX_DATA, ' ... ').join('')
}

export function describeFile({ scope, status, keys, sameTests }: FileUpdate): string {
  const state =
    status === 'outdated' ? 'out of date' : scope === 'suite' ? 'regenerated' : 'updated'
  if (sameTests) return `${state}, with the same tests`
  return keys ? `${state}: ${keys.join(', ')}` : state
}

export function summaryOf(result: SyncResult): string {
  const { checked, exercises, deprecatedUpstream, problems } = result
  const cases = exercises.flatMap((exercise) => exercise.cases)
  const files = exercises.flatMap((exercise) => exercise.files)
  const filesThatAre = (status: FileUpdate['status']): number =>
    new Set(files.filter((file) => file.status === status).map(({ file }) => file)).size
  const decided = (wanted: CaseChange['outcome']): number =>
    cases.filter((change) => isUndecided(change) && (change.outcome ?? 'undecided') === wanted)
      .length
  const ofKind = (wanted: CaseChange['kind']): number =>
    cases.filter(({ kind }) => kind === wanted).length
  const tallies: [amount: number, noun: string, state: string][] = [
    [decided('included'), 'case', 'included'],
    [decided('excluded'), 'case', 'excluded'],
    [decided('undecided'), 'case', 'undecided'],
    [ofKind('changed'), 'case', 'changed'],
    [ofKind('reworded'), 'case', 'reworded'],
    [ofKind('vanished'), 'case', 'vanished'],
    [deprecatedUpstream.length, 'exercise', 'deprecated upstream'],
    [filesThatAre('updated'), 'file', 'updated'],
    [filesThatAre('outdated'), 'file', 'out of date'],
    [
      problems.filter(({ severity, exitCode }) => severity === 'error' && exitCode !== 1).length,
      'error',
      '',
    ],
  ]
  const parts = tallies
    .filter(([amount]) => amount > 0)
    .map(([amount, noun, state]) => `${count(amount, noun)} ${state}`.trim())
  return `${count(checked, 'exercise')} compared: ${parts.join(', ') || 'everything is up to date'}.`
}

/** Notes on what was skipped and why, and on how to merge the changes. */
export function notesOf(result: SyncResult): string[] {
  const { deprecated, notUpstream } = result
  const counts = deprecated.map(({ slug, undecided }) => `${slug} (${undecided.length})`)
  return [
    counts.length > 0 &&
      `Skipped the undecided cases of deprecated exercises: ${counts.join(', ')}.`,
    notUpstream.length > 0 && `Exercises that upstream does not have: ${notUpstream.join(', ')}.`,
    retestAdvice(result),
  ].filter((note) => typeof note === 'string')
}

/**
 * Says whether the site needs to test the published solutions again. The tag is in brackets only
 * when it applies, because this text may become the message of a squash commit.
 */
function retestAdvice({ exercises }: SyncResult): string | undefined {
  const suites = exercises.flatMap(({ slug, files }) =>
    files.filter(({ scope }) => scope === 'suite').map(({ sameTests }) => ({ slug, sameTests })),
  )
  if (suites.length === 0) return undefined
  const reworded = suites.filter(({ sameTests }) => sameTests).length
  const changed = suites.length - reworded
  if (changed === 0)
    return `This sync changes only the wording of ${count(reworded, 'suite')}. Put \`[${NO_RETEST_TAG}]\` in the body of the merge commit, or Exercism will test every published solution of ${reworded === 1 ? 'that exercise' : 'those exercises'} again.`
  const others =
    reworded > 0 ? ` In ${count(reworded, 'other suite')}, only the wording changes.` : ''
  return `The tests of ${count(changed, 'exercise')} change, so the commit must not have the tag "${NO_RETEST_TAG}".${others}`
}
