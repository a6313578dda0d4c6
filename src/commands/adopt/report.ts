import path from 'node:path'
import { block, joinReport, span } from '../../support/files/report.ts'
import { count } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { codeLines, dataLines } from '../sync/wording.ts'
import type { AdoptOutcome, ChangedTest, NewTest } from './outcome.ts'
import { dataOf } from './refusals.ts'

const TAG = 'no important files changed'

/** The outcome of an adoption, for the body of a pull request. */
export function markdownReport(outcomes: readonly AdoptOutcome[]): string {
  const adopted = outcomes.filter(({ status }) => status === 'adopted' || status === 'fits')
  const left = outcomes.filter((item) => !adopted.includes(item) && item.status !== 'generated')
  const changed = adopted.filter(
    (item) => item.gained || item.notes?.length || item.changed?.length,
  )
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
    ...section('To review', adopted.flatMap(reviewItem)),
    ...section('Still hand-written', left.map(leftItem)),
  ])
}

export function newTestOf(item: Case, code: string): NewTest {
  return { description: fullDescription(item), uuid: item.uuid, data: dataOf(item), code }
}

export function testLines(test: Pick<NewTest, 'data' | 'code'>): string[] {
  return [...dataLines(test), '', ...codeLines(test)]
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
  const { slug, newTests = [], notes = [], changed = [] } = outcome
  return [
    `- **${slug}** (${countsOf(outcome)})`,
    ...notes.map((note) => `  - differs: ${span(note)}`),
    ...changed.map((test) => diffItem('changed', test)),
    ...newTests.map(
      (test) => `  - gained: ${span(test.description)}${testBlock(test).replace(/^(?=.)/gm, '  ')}`,
    ),
  ].join('\n')
}

function countsOf({ tests = 0, gained, kept = [] }: AdoptOutcome): string {
  return [
    `${tests} generated`,
    ...(gained ? [`${gained} of them gained`] : []),
    ...(kept.length > 0 ? [`${kept.length} kept by hand`] : []),
  ].join(', ')
}

function untestedItem({ slug, untested = [], heldBack = [] }: AdoptOutcome): string[] {
  const others = untested.filter(
    (title) => !heldBack.some(({ description }) => description === title),
  )
  return [
    ...(others.length > 0 ? [`- ${slug}: ${others.map(span).join(', ')}`] : []),
    ...heldBack.map(
      ({ description, reason, ...test }) =>
        `- ${slug}: ${span(description)} is held back: ${span(reason)}${testBlock(test)}`,
    ),
  ]
}

/** A case's data and its test, to follow an item of a list. */
function testBlock(test: Pick<NewTest, 'data' | 'code'>): string {
  return `\n\n${block(testLines(test).join('\n')).replace(/^/gm, '  ')}`
}

function reviewItem({ slug, review = [], rewritten = [] }: AdoptOutcome): string[] {
  const items = [
    ...review.map((text) => `  - ${span(text)}`),
    ...rewritten.map((test) => diffItem('the same test in other words', test)),
  ]
  return items.length > 0 ? [[`- ${slug}`, ...items].join('\n')] : []
}

function diffItem(label: string, { description, diff }: ChangedTest): string {
  return `  - ${label}: ${span(description)}\n\n${block(diff, 'diff').replace(/^(?=.)/gm, '    ')}\n`
}

function leftItem({ slug, status, reason = status, advice }: AdoptOutcome): string {
  return `- ${slug}: ${span(reason)}${advice ? `\n  - to try: ${span(advice)}` : ''}`
}
