import { count } from '../../support/words.ts'
import { isUndecided } from './compare-cases.ts'
import type { CaseChange, Difference, FileUpdate, SyncResult } from './types.ts'

// The words that the terminal's report and the Markdown one share.

const MAX_VALUE = 120

/** Most stale descriptions lack only their groups, and are counted instead of listed. */
export function onlyGainsGroups({ kind, description, differences }: CaseChange): boolean {
  const before = kind === 'reworded' ? differences[0]?.before : undefined
  return before !== undefined && description.endsWith(` -> ${JSON.parse(before) as string}`)
}

export function describeRegrouped(amount: number): string {
  return `${count(amount, 'description gains its', 'descriptions gain their')} groups' names`
}

/** Both sides of a difference. Long values are cut to where they start to differ. */
export function sidesOf({ before = '(none)', after = '(none)' }: Difference): [string, string] {
  const [old, current] = [[...before], [...after]]
  const first = old.findIndex((char, index) => char !== current[index])
  const shared = first === -1 ? old.length : first
  const isLong = Math.max(old.length, current.length) > MAX_VALUE
  const start = isLong ? Math.max(0, shared - MAX_VALUE / 4) : 0
  const cut = (chars: string[]): string =>
    `${start > 0 ? '...' : ''}${chars.slice(start, start + MAX_VALUE).join('')}${chars.length > start + MAX_VALUE ? '...' : ''}`
  return [cut(old), cut(current)]
}

export function describeOutcome({ outcome, reason, failure }: CaseChange): string | undefined {
  const why = failure ? 'it does not pass on the example solution' : reason
  return outcome && why ? `${outcome}: ${why}` : (outcome ?? (failure && why))
}

export function describeFile({ scope, status, keys }: FileUpdate): string {
  const state =
    status === 'outdated' ? 'out of date' : scope === 'suite' ? 'regenerated' : 'updated'
  return keys ? `${state}: ${keys.join(', ')}` : state
}

export function summaryOf({ checked, exercises, problems }: SyncResult): string {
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
    [filesThatAre('updated'), 'file', 'updated'],
    [filesThatAre('outdated'), 'file', 'out of date'],
    [
      problems.filter(({ severity, exitCode }) => severity === 'error' && exitCode !== 1).length,
      'error',
      'met',
    ],
  ]
  const parts = tallies
    .filter(([amount]) => amount > 0)
    .map(([amount, noun, state]) => `${count(amount, noun)} ${state}`)
  return `${count(checked, 'exercise')} compared: ${parts.join(', ') || 'all in step'}.`
}

/** What was left alone, and why. */
export function notesOf({ deprecated, notUpstream }: SyncResult): string[] {
  const counts = deprecated.map(({ slug, undecided }) => `${slug} (${undecided.length})`)
  return [
    counts.length > 0 &&
      `Undecided cases in deprecated exercises, left alone: ${counts.join(', ')}.`,
    notUpstream.length > 0 && `Not upstream: ${notUpstream.join(', ')}.`,
  ].filter((note) => note !== false)
}
