// Writes the Markdown report of `--report`, which is meant as the body of a pull request.
import path from 'node:path'
import { codeBlock, joinReport, codeSpan } from '../../../support/files/report.ts'
import { count } from '../../../support/words.ts'
import { codeLines, dataLines } from '../../sync/wording.ts'
import type { AdoptOutcome, ChangedTest, NewTest } from '../outcome.ts'

const TAG = 'no important files changed'

export function adoptionReport(outcomes: readonly AdoptOutcome[]): string {
  const adopted = outcomes.filter(({ status }) => status === 'adopted' || status === 'fits')
  const left = outcomes.filter((item) => !adopted.includes(item) && item.status !== 'generated')
  const changed = adopted.filter(
    (item) => item.gained || item.notes?.length || item.changed?.length,
  )
  const same = adopted.filter((outcome) => !changed.includes(outcome))
  const head = [
    `## Generate ${count(adopted.length, 'suite')} with trackgen`,
    ...(adopted.some(({ status }) => status === 'fits')
      ? ['This was a dry run. Nothing was written.']
      : []),
    ...(adopted.length > 0 ? [retestAdvice(changed.length)] : []),
    ...retiredTemplates(outcomes),
  ]
  return joinReport(head, [
    ...section('New or changed tests', changed.map(changedItem)),
    ...section('To review', adopted.flatMap(reviewItem)),
    ...section('Included cases that still have no test', adopted.flatMap(untestedItem)),
    ...section('Still hand-written', left.map(leftItem)),
    ...section('The same tests', same.length > 0 ? [same.map(sameItem).join('\n')] : []),
  ])
}

export function testLines(test: Pick<NewTest, 'data' | 'code'>): string[] {
  return [...dataLines(test), '', ...codeLines(test)]
}

/** A squash merge may use the report as its message, so the tag has brackets only if it applies. */
function retestAdvice(changed: number): string {
  if (changed === 0)
    return `Every suite has the same tests, so the commit message may include \`[${TAG}]\`.`
  return `The tests of ${count(changed, 'exercise')} change, so the commit message must not include the tag "${TAG}": Exercism should test the published solutions again.`
}

function retiredTemplates(outcomes: readonly AdoptOutcome[]): string[] {
  const names = outcomes.flatMap(({ retired = [] }) =>
    retired.map(({ file }) => path.basename(file)),
  )
  if (names.length === 0) return []
  const kinds = [...new Set(names)].map(codeSpan).join(', ')
  return [`This removes ${count(names.length, 'old template')}: ${kinds}.`]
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
    ...notes.map((note) => `  - differs: ${codeSpan(note)}`),
    ...changed.map((test) => diffItem('changed', test)),
    ...newTests.map(
      (test) =>
        `  - new: ${codeSpan(test.description)}${testBlock(test).replace(/^(?=.)/gm, '  ')}`,
    ),
  ].join('\n')
}

function countsOf({ tests = 0, gained, kept = [] }: AdoptOutcome): string {
  return [
    `${tests} generated`,
    ...(gained ? [`${gained} of them new`] : []),
    ...(kept.length > 0 ? [`${kept.length} hand-written`] : []),
  ].join(', ')
}

function untestedItem({
  slug,
  untested = [],
  heldBack = [],
  handWritten = [],
}: AdoptOutcome): string[] {
  const withReason = (title: string): string => {
    const reason = handWritten.find(({ description }) => description === title)?.reason
    return reason ? `${codeSpan(title)} (${codeSpan(reason)})` : codeSpan(title)
  }
  const others = untested.filter(
    (title) => !heldBack.some(({ description }) => description === title),
  )
  return [
    ...(others.length > 0 ? [`- ${slug}: ${others.map(withReason).join(', ')}`] : []),
    ...heldBack.map(
      ({ description, reason, ...test }) =>
        `- ${slug}: ${codeSpan(description)} is held back: ${codeSpan(reason)}${testBlock(test)}`,
    ),
  ]
}

/** A case's data and its test, as a code block below a list item. */
function testBlock(test: Pick<NewTest, 'data' | 'code'>): string {
  return `\n\n${codeBlock(testLines(test).join('\n')).replace(/^/gm, '  ')}`
}

function reviewItem({ slug, review = [], rewritten = [] }: AdoptOutcome): string[] {
  const items = [
    ...review.map((text) => `  - ${codeSpan(text)}`),
    ...rewritten.map((test) => diffItem('rewritten, but equivalent', test)),
  ]
  return items.length > 0 ? [[`- ${slug}`, ...items].join('\n')] : []
}

function diffItem(label: string, { description, diff }: ChangedTest): string {
  return `  - ${label}: ${codeSpan(description)}\n\n${codeBlock(diff, 'diff').replace(/^(?=.)/gm, '    ')}\n`
}

function leftItem({ slug, status, reason = status, advice }: AdoptOutcome): string {
  return `- ${slug}: ${codeSpan(reason)}${advice ? `\n  - to try: ${codeSpan(advice)}` : ''}`
}
