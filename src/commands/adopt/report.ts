import path from 'node:path'
import { joinReport, span } from '../../support/files/report.ts'
import { count } from '../../support/words.ts'
import type { AdoptOutcome } from './outcome.ts'

const TAG = 'no important files changed'

/** The outcome of an adoption, for the body of a pull request. */
export function markdownReport(outcomes: readonly AdoptOutcome[]): string {
  const adopted = outcomes.filter(({ status }) => status === 'adopted' || status === 'fits')
  const left = outcomes.filter((item) => !adopted.includes(item) && item.status !== 'generated')
  const changed = adopted.filter(({ gained, notes }) => gained || notes?.length)
  const same = adopted.filter((outcome) => !changed.includes(outcome))
  const head = [
    `## Generate ${count(adopted.length, 'suite')} with trackgen`,
    ...(adopted.some(({ status }) => status === 'fits') ? ['A dry run: nothing is written.'] : []),
    ...(adopted.length > 0 ? [retestAdvice(changed.length)] : []),
    ...retiredTemplates(outcomes),
  ]
  return joinReport(head, [
    ...section('The same tests', same.length > 0 ? [same.map(sameItem).join('\n')] : []),
    ...section('Tests that are gained or differ', changed.map(changedItem)),
    ...section('Included cases that still have no test', adopted.flatMap(untestedItem)),
    ...section('Still hand-written', left.map(leftItem)),
  ])
}

/** A squash merge may take this text as its message, so it has the tag's brackets only if it may. */
function retestAdvice(changed: number): string {
  if (changed === 0) return `Every suite has the same tests, so the commit may carry \`[${TAG}]\`.`
  return `The tests of ${count(changed, 'exercise')} change, so the commit must not carry the tag "${TAG}": Exercism should test the published solutions again.`
}

function retiredTemplates(outcomes: readonly AdoptOutcome[]): string[] {
  const names = outcomes.flatMap(({ retired = [] }) =>
    retired.map(({ file }) => path.basename(file)),
  )
  if (names.length === 0) return []
  const kinds = [...new Set(names)].map(span).join(', ')
  return [`This retires ${count(names.length, 'old template')}: ${kinds}.`]
}

function section(title: string, items: readonly string[]): string[] {
  return items.length > 0 ? [`### ${title}`, ...items] : []
}

function sameItem(outcome: AdoptOutcome): string {
  return `- ${outcome.slug}: the same tests (${countsOf(outcome)})`
}

function changedItem(outcome: AdoptOutcome): string {
  const { slug, gainedTests = [], notes = [] } = outcome
  return [
    `- **${slug}** (${countsOf(outcome)})`,
    ...notes.map((note) => `  - differs: ${span(note)}`),
    ...gainedTests.map((title) => `  - gained: ${span(title)}`),
  ].join('\n')
}

function countsOf({ tests = 0, gained, kept = [] }: AdoptOutcome): string {
  return [
    `${tests} generated`,
    ...(gained ? [`${gained} of them gained`] : []),
    ...(kept.length > 0 ? [`${kept.length} kept by hand`] : []),
  ].join(', ')
}

function untestedItem({ slug, untested = [], withheld = [] }: AdoptOutcome): string[] {
  const cases = untested.map(
    (title) => span(title) + (withheld.includes(title) ? ' (the example fails it)' : ''),
  )
  return cases.length > 0 ? [`- ${slug}: ${cases.join(', ')}`] : []
}

function leftItem({ slug, status, reason = status, advice }: AdoptOutcome): string {
  return `- ${slug}: ${span(reason)}${advice ? `\n  - to try: ${span(advice)}` : ''}`
}
