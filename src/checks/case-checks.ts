// Checks that a new test says what its case says, without running it.
import { groupBy, spread } from '../support/collections.ts'
import { isError, isObject } from '../support/values.ts'
import { count } from '../support/words.ts'
import type { Case } from '../track/cases/case.ts'
import { shapeOf } from '../engine/generator/shape.ts'
import {
  ignoreNameOf,
  partsOf,
  printPath,
  valueAt,
  type DataPart,
} from '../engine/limits/data-path.ts'
import type { CaseType } from '../engine/limits/data-type.ts'
import { inferCaseTypes } from '../engine/limits/infer.ts'
import { excerptOf, noveltyOf } from '../engine/limits/match.ts'
import type { Draft } from '../engine/plan/draft.ts'
import type { Finding } from './finding.ts'
import { createProbe, type Probe } from './probe.ts'

/** In a case with more values than this, an even sample of them is changed. */
const MAX_PARTS = 400

/**
 * The findings for each of `newCases`, which are among the draft's included cases. The draft's
 * other cases, and those that the new ones replace, show what kinds of case the generator is known to serve.
 */
export function checkAgainstCases(
  draft: Draft,
  newCases: readonly Case[],
  replaced: readonly Case[] = [],
): Map<Case, Finding[]> {
  const probe = createProbe(draft)
  const old = [...draft.selection.included.filter((item) => !newCases.includes(item)), ...replaced]
  const kinds = new Map<string, CaseType[]>()
  const kindsOf = (property: string): CaseType[] => {
    const siblings = old.filter((item) => item.property === property)
    // Values that a test lacks are reported by themselves, so only their kinds count here.
    if (!kinds.has(property))
      kinds.set(property, inferCaseTypes(siblings, { ...probe, missesValue: () => false }))
    return kinds.get(property)!
  }
  // With `accepts`, the generator itself says what it serves, and the draft has been held to that.
  const hasLimits = draft.request.module.generator.accepts !== undefined
  return new Map(
    newCases.map((item) => [
      item,
      [
        ...(hasLimits ? [] : firstOfItsKind(item, kindsOf(item.property))),
        ...unusedParts(draft, probe, item, old),
        ...missingAssertion(draft, probe, item, old),
      ],
    ]),
  )
}

function firstOfItsKind(item: Case, kinds: readonly CaseType[]): Finding[] {
  const novelty = noveltyOf(item, kinds)
  if (novelty === undefined) return []
  return [
    {
      message: `It is the first case of its kind: ${novelty}.`,
      hint: 'Read its test. If that is right, include the case, or list its kind in the generator\'s "accepts"; if not, extend the generator.',
    },
  ]
}

function unusedParts(draft: Draft, probe: Probe, item: Case, old: readonly Case[]): Finding[] {
  const { error = {} } = shapeOf(draft.request.module.generator, item.property)
  const setsOwnWording = error.message !== undefined || 'returns' in error
  /** The generator has its own wording for errors, or this error has a test already, perhaps in other words. */
  const isSettledMessage = ({ path, value }: DataPart): boolean =>
    isError(valueAt(item, path.slice(0, -1))) &&
    (setsOwnWording ||
      old.some(
        ({ uuid, expected }) =>
          isError(expected) && (expected.error === value || uuid === item.reimplements),
      ))
  const parts = partsOf(item).filter(({ value }) =>
    Array.isArray(value) ? value.length === 0 : !isObject(value),
  )
  const unused = spread(parts, MAX_PARTS).filter(
    (part) => !probe.isIgnored(part) && !isSettledMessage(part) && probe.missesValue([part]),
  )
  return groupBy(unused, ({ path }) => ignoreNameOf(path)).map(([first, ...others]) => {
    const { path, value } = first!
    const more =
      others.length > 0 ? ` The same goes for ${count(others.length, 'more value')} there.` : ''
    return {
      message: `Its test stays the same when ${printPath(path)} (${excerptOf(value)}) is changed.${more}`,
      hint: `Use that value in the generator, or declare ignore: ['${ignoreNameOf(path)}'] if it does not matter.`,
    }
  })
}

function missingAssertion(draft: Draft, probe: Probe, item: Case, old: readonly Case[]): Finding[] {
  if (probe.asserts(item)) return []
  // If no other test seems to assert either, the framework may only have other words for it.
  if (old.length > 0 && !old.some(probe.asserts) && !draft.request.target.suiteFacts) return []
  return [
    {
      message: 'Its test asserts nothing.',
      hint: 'Have the generator write an assertion for such a case.',
    },
  ]
}
