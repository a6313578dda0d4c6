// Changes every generated case in small ways, and finds the changes that a generator misses.
//
// A change is missed if generating gives the same body and setup, with no error and no new warning.
// A first error is also missed if it gives the test of a sibling's result, and a shorter list if
// the test has a missing value in the item's place. If the generator declares the part in `ignore`,
// the change counts as ignored instead.
import type { Generator } from '../../src/engine/generator/types.ts'
import type { Workspace } from '../../src/engine/plan/workspace.ts'
import { getOwn } from '../../src/support/values.ts'
import { fullDescription, type Case } from '../../src/track/cases/case.ts'
import { changesOf, type Change, type Path } from './changes.ts'
import { createRegenerator, type GeneratedTest, type Regenerate } from './regenerate.ts'

const MISSING_VALUE = /undefined|(?<!\\)\b(?:null|nil|None|NaN)\b/g

export interface ChangeResult {
  slug: string
  description: string
  kind: Change['kind']
  path: Path
  verdict: 'noticed' | 'missed' | 'ignored'
}

export function tryChanges(workspace: Workspace, slug: string): ChangeResult[] {
  const { generator, cases, alone, inSuite } = createRegenerator(workspace, slug)
  return cases.flatMap((item) => {
    const description = fullDescription(item)
    const siblings = cases.filter(({ property }) => property === item.property)
    const [before, beforeInSuite] = [alone(item, item), inSuite(item, item)]
    if (!beforeInSuite) throw new Error(`${slug}: the unchanged case "${description}" is refused.`)
    // Most changes show in the test alone. The others may still be rejected in the whole suite.
    const isMissed = (change: Change): boolean =>
      (!before || misses(alone, item, before, change)) &&
      misses(inSuite, item, beforeInSuite, change)
    return changesOf(item, siblings).map((change): ChangeResult => {
      const { kind, path } = change
      const unnoticed = isIgnored(generator, item.property, path) ? 'ignored' : 'missed'
      return { slug, description, kind, path, verdict: isMissed(change) ? unnoticed : 'noticed' }
    })
  })
}

function misses(
  regenerate: Regenerate,
  item: Case,
  before: GeneratedTest,
  change: Change,
): boolean {
  const { variants, lookalikes = [], mayLeaveGap = false } = change
  const gapsIn = ({ code }: GeneratedTest): number => code.match(MISSING_VALUE)?.length ?? 0
  return variants.some((variant) => {
    const after = regenerate(item, variant)
    if (!after || after.warnings.some((warning) => !before.warnings.includes(warning))) return false
    return (
      after.code === before.code ||
      (mayLeaveGap && gapsIn(after) > gapsIn(before)) ||
      lookalikes.some((other) => regenerate(item, other)?.code === after.code)
    )
  })
}

/** An `ignore` entry is a dotted path without `input` or indexes. It covers everything below it. */
function isIgnored({ ignore = [], properties }: Generator, property: string, path: Path): boolean {
  if (path[0] === 'property') return false
  const keys = path.slice(path[0] === 'input' ? 1 : 0).filter((step) => typeof step === 'string')
  return [...ignore, ...(getOwn(properties, property)?.ignore ?? [])].some((entry) =>
    `${keys.join('.')}.`.startsWith(`${entry}.`),
  )
}
