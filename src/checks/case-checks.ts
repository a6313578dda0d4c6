// Checks that a new test uses all the data of its case, without running the test.
import { groupBy, sampleEvenly } from '../support/collections.ts'
import { isError, isObject } from '../support/values.ts'
import { count } from '../support/words.ts'
import type { Case } from '../track/cases/case.ts'
import { optionsForProperty } from '../engine/generator/options.ts'
import {
  ignoreNameOf,
  partsOf,
  printPath,
  valueAt,
  type DataPart,
} from '../engine/accepts/case-path.ts'
import type { CaseType } from '../engine/accepts/data-type.ts'
import { inferCaseTypes } from '../engine/accepts/infer.ts'
import { excerptOf, describeMismatch } from '../engine/accepts/match.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { NewTestFinding } from './finding.ts'
import { createProbe, type Probe } from './probe.ts'

/** In a case with more values than this, only an evenly spaced sample of the values is changed. */
const MAX_PARTS = 400

/**
 * Returns the findings for each of `newCases`, which must be included in the draft. The draft's
 * other cases and the `replaced` ones show which kinds of case the generator is known to support.
 */
export function checkAgainstCases(
  draft: Draft,
  newCases: readonly Case[],
  replaced: readonly Case[] = [],
): Map<Case, NewTestFinding[]> {
  const probe = createProbe(draft)
  const old = [...draft.selection.included.filter((item) => !newCases.includes(item)), ...replaced]
  const kinds = new Map<string, CaseType[]>()
  const kindsOf = (property: string): CaseType[] => {
    const siblings = old.filter((item) => item.property === property)
    // Unused values are reported separately, so only the types of the values matter here.
    if (!kinds.has(property))
      kinds.set(property, inferCaseTypes(siblings, { ...probe, missesValue: () => false }))
    return kinds.get(property)!
  }
  // If the generator has `accepts`, drafting the suite has already checked the kind of each case.
  const hasAccepts = draft.request.module.generator.accepts !== undefined
  return new Map(
    newCases.map((item) => [
      item,
      [
        ...(hasAccepts ? [] : checkCaseType(item, kindsOf(item.property))),
        ...checkUnusedValues(draft, probe, item, old),
        ...checkAssertion(draft, probe, item, old),
      ],
    ]),
  )
}

function checkCaseType(item: Case, kinds: readonly CaseType[]): NewTestFinding[] {
  const difference = describeMismatch(item, kinds)
  if (difference === undefined) return []
  return [
    {
      message: `This is a new kind of case: ${difference}.`,
      hint: 'Read its test. If the test is right, include the case, or add this kind of case to the generator\'s "accepts". If it is wrong, extend the generator.',
    },
  ]
}

function checkUnusedValues(
  draft: Draft,
  probe: Probe,
  item: Case,
  old: readonly Case[],
): NewTestFinding[] {
  const { error = {} } = optionsForProperty(draft.request.module.generator, item.property)
  const hasOwnErrorWording = error.message !== undefined || 'returns' in error
  /**
   * Whether this is an error message that the test need not use: the generator has its own wording
   * for errors, or the error already has a test, perhaps with different wording.
   */
  const isOptionalMessage = ({ path, value }: DataPart): boolean =>
    isError(valueAt(item, path.slice(0, -1))) &&
    (hasOwnErrorWording ||
      old.some(
        ({ uuid, expected }) =>
          isError(expected) && (expected.error === value || uuid === item.reimplements),
      ))
  const parts = partsOf(item).filter(({ value }) =>
    Array.isArray(value) ? value.length === 0 : !isObject(value),
  )
  const unused = sampleEvenly(parts, MAX_PARTS).filter(
    (part) => !probe.isIgnored(part) && !isOptionalMessage(part) && probe.missesValue([part]),
  )
  return groupBy(unused, ({ path }) => ignoreNameOf(path)).map(([first, ...others]) => {
    const { path, value } = first!
    const more =
      others.length > 0
        ? ` The same is true of ${count(others.length, 'more value')} in that field.`
        : ''
    return {
      message: `Its test stays the same when ${printPath(path)} (${excerptOf(value)}) is changed.${more}`,
      hint: `Use that value in the generator, or declare ignore: ['${ignoreNameOf(path)}'] if it does not matter.`,
    }
  })
}

function checkAssertion(
  draft: Draft,
  probe: Probe,
  item: Case,
  old: readonly Case[],
): NewTestFinding[] {
  if (probe.asserts(item)) return []
  // If no other test seems to assert either, the framework may use other words for asserting.
  if (old.length > 0 && !old.some(probe.asserts) && !draft.request.target.suiteFacts) return []
  return [
    {
      message: 'Its test asserts nothing.',
      hint: 'Make the generator write an assertion for this kind of case.',
    },
  ]
}
