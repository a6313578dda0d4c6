// Finds existing tests that an update would change, although upstream has not edited their cases.
import { diffLines } from 'diff'
import { stringify } from '../../support/values.ts'
import { count } from '../../support/words.ts'
import { fullDescription, supersededIn, type Case } from '../../track/cases/case.ts'
import { codeOf, type Test } from '../../engine/map/mapped-suite.ts'
import type { Draft } from '../../engine/plan/draft.ts'
import { isEdited } from './compare-cases.ts'

/** A test, or a helper of the tests, before and after an update. */
export interface OldTestChange {
  title: string
  before: string
  after: string
}

const MAX_SHOWN = 3

/** Identifies a case across two versions of the data. A track-specific case may have no UUID. */
export function keyOf(item: Case): string {
  return item.uuid ?? `${fullDescription(item)}\n${stringify(item.input)}`
}

export function testOf({ suite, selection }: Draft, key: string): Test | undefined {
  return suite.tests[selection.included.findIndex((item) => keyOf(item) === key)]
}

/**
 * The changes between two drafts that upstream's changes do not explain. Any change is expected for
 * a case that upstream edits, replaces or removes, and a new name for a case that it rewords.
 */
export function unexpectedChanges(before: Draft, after: Draft): OldTestChange[] {
  const superseded = supersededIn(after.known)
  const inCases = before.selection.included.flatMap((old, index) => {
    const key = keyOf(old)
    const item = after.known.find((other) => keyOf(other) === key)
    const [oldTest, test] = [before.suite.tests[index]!, testOf(after, key)]
    if (!item || isEdited(old, item) || (!test && superseded.has(key))) return []
    const isReworded = fullDescription(old) !== fullDescription(item)
    const change = {
      title: fullDescription(old),
      before: textOf(before, oldTest, !isReworded),
      after: test ? textOf(after, test, !isReworded) : '',
    }
    const isOnlyWording =
      isReworded && withoutWording(change.before, old) === withoutWording(change.after, item)
    return isOnlyWording ? [] : change
  })
  const inBonus = before.suite.bonus.map((test, index) => ({
    title: fullDescription(test),
    before: textOf(before, test, true),
    after: textOf(after, after.suite.bonus[index]!, true),
  }))
  return [...inCases, ...inBonus, ...helperChanges(before, after)].filter(
    (change) => change.before !== change.after,
  )
}

/** Whether two drafts check the same things, ignoring the names of their tests. */
export function hasSameTests(before: Draft, after: Draft): boolean {
  const checksOf = (draft: Draft): string => {
    const { suite, selection } = draft
    const tests = selection.included.map(
      (item, index) =>
        `${keyOf(item)}\n${withoutWording(textOf(draft, suite.tests[index]!, false), item)}`,
    )
    const bonus = suite.bonus.map((test) => textOf(draft, test, false))
    return stringify([tests.sort(), bonus, suite.helpers.map(({ text }) => text)])
  }
  // A template can use any part of a case, so comparing the tests' code is not enough.
  const isDataSame = before.selection.included.every((old) =>
    after.selection.included.some((item) => keyOf(item) === keyOf(old) && !isEdited(old, item)),
  )
  return isDataSame && checksOf(before) === checksOf(after)
}

/** The first few changes as diffs. */
export function describeChanges(changes: readonly OldTestChange[]): string {
  const diffs = changes.slice(0, MAX_SHOWN).flatMap(({ title, before, after }) => [
    `${title}:`,
    ...diffLines(before && `${before}\n`, after && `${after}\n`)
      .filter(({ added, removed }) => added || removed)
      .map(({ added, value }) => value.trimEnd().replace(/^/gm, added ? '+ ' : '- ')),
  ])
  const more = changes.length - MAX_SHOWN
  return [...diffs, ...(more > 0 ? [`and ${count(more, 'more test')}`] : [])].join('\n')
}

/** Everything in a test that affects a solution. The skip marker is not included. */
function textOf(draft: Draft, test: Test, withName: boolean): string {
  const { comment } = draft.request.target
  const lines = codeOf([test]).flatMap(({ text }) => {
    const all = text.split('\n')
    // A test whose name is truncated starts with its full description as a comment.
    return all.slice(all.findIndex((line) => !line.startsWith(comment)))
  })
  return [
    ...(withName ? [`name: ${nameOf(draft, test)}`] : []),
    ...(test.optional ? ['optional'] : []),
    ...(test.timeout ? [`time limit: ${test.timeout} s`] : []),
    ...lines,
  ].join('\n')
}

function nameOf({ request, texts }: Draft, test: Test): string {
  return (
    request.target.reportedName?.(test) ??
    (texts.join('').includes(test.name) ? test.name : fullDescription(test))
  )
}

/** Removes the case's description from strings in the code, such as an assertion's message. */
function withoutWording(code: string, { description }: Case): string {
  const words = description.match(/[\p{L}\p{N}]+/gu) ?? []
  const separator = '[^\\p{L}\\p{N}]'
  const pattern = `(?<=^|${separator})${words.join(`${separator}+`)}[.!?)]?(?=$|${separator})`
  const isQuoted = (at: number): boolean => /['"`]/.test(code.slice(0, at).split('\n').at(-1)!)
  return code.replace(new RegExp(pattern, 'giu'), (match, at: number) =>
    isQuoted(at) ? '' : match,
  )
}

/** Helpers can change with the comments in the canonical data. They are matched by first line. */
function helperChanges(before: Draft, after: Draft): OldTestChange[] {
  const helpers = after.suite.helpers.map(({ text }) => text)
  return before.suite.helpers.flatMap(({ text }) => {
    const [opening] = text.split('\n')
    const changed = helpers.find((other) => other.split('\n')[0] === opening)
    return changed === undefined || helpers.includes(text)
      ? []
      : { title: `the helper ${opening}`, before: text, after: changed }
  })
}
