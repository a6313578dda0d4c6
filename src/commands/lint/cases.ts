import path from 'node:path'
import type { Problem } from '../../support/problem.ts'
import { count, quote } from '../../support/words.ts'
import { readAdditionalCases, readCanonicalData } from '../../track/cases/canonical-data.ts'
import type { Case } from '../../track/cases/case.ts'
import { readTestsToml, type TestsToml } from '../../track/cases/tests-toml.ts'
import { exists } from '../../support/files/paths.ts'
import { placeInToml } from '../../support/files/toml.ts'
import { hasGenerator } from '../../engine/generator/locate.ts'
import { readUpstreamData } from '../../track/upstream/pin.ts'
import type { Upstream } from '../../track/upstream/upstream.ts'
import { predecessorsOf } from '../sync/replacements.ts'
import type { Findings } from './findings.ts'

export interface LintedExercise {
  root: string
  slug: string
  isDeprecated: boolean
}

/**
 * Checks a practice exercise's `tests.toml`. Returns true if the file exists but there was no
 * canonical data to compare it with.
 */
export function checkCases(
  findings: Findings,
  exercise: LintedExercise,
  upstream?: Upstream,
): boolean {
  const { root, slug, isDeprecated } = exercise
  const folder = path.join(root, 'exercises', 'practice', slug)
  const file = path.join(folder, '.meta', 'tests.toml')
  const canonical = readCases(findings, exercise, upstream)
  if (!exists(file) && !isDeprecated && (canonical?.length || hasGenerator(root, slug))) {
    const message = 'The exercise has no tests.toml, which lists the canonical cases to include.'
    const hint = `Run "trackgen sync -u --tests include -e ${slug}".`
    findings.add('missing-tests-toml', { file }, message, hint)
  }
  const repeats: Problem[] = []
  const own = findings.attempt('unreadable-cases', folder, () =>
    readAdditionalCases(folder, canonical, repeats),
  )
  for (const problem of repeats) findings.addProblem('repeated-case-uuid', problem, folder)
  const testsToml = findings.attempt('invalid-tests-toml', file, () => readTestsToml(file))
  if (!testsToml) return false
  if (canonical && own) checkUnknownCases(findings, testsToml, canonical, own)
  checkReplaced(findings, testsToml, canonical ?? [])
  return !canonical
}

/** Returns an empty list if upstream has no cases, and `undefined` if that is unknown. */
function readCases(
  findings: Findings,
  { root, slug }: LintedExercise,
  upstream?: Upstream,
): Case[] | undefined {
  const pin = path.join(root, 'canonical-data', `${slug}.json`)
  if (exists(pin)) return findings.attempt('invalid-pin', pin, () => readCanonicalData(pin)?.cases)
  if (!upstream) return undefined
  return findings.attempt('unreadable-cases', upstream.folder, () => {
    return readUpstreamData(upstream, slug)?.cases ?? []
  })
}

function checkUnknownCases(
  findings: Findings,
  { file, decisions }: TestsToml,
  canonical: readonly Case[],
  own: readonly Case[],
): void {
  const isIn = (cases: readonly Case[], uuid: string): boolean =>
    cases.some((item) => item.uuid === uuid)
  const notCanonical = [...decisions].filter(([uuid]) => !isIn(canonical, uuid))
  const tables = notCanonical.filter(([uuid]) => !isIn(own, uuid)).map(([, { table }]) => table)

  if (canonical.length === 0 && tables.length > 0) {
    const message = `The exercise has no canonical data, but this file lists ${count(tables.length, 'case')}.`
    const hint = 'If the exercise is specific to this track, remove the file.'
    return findings.add('unknown-case', placeInToml(file, [tables[0]!]), message, hint)
  }
  for (const table of tables) {
    const message = `The canonical data has no case ${quote(table)}.`
    const hint = 'Correct the UUID or remove the table. Track-specific cases do not need a table.'
    findings.add('unknown-case', placeInToml(file, [table]), message, hint)
  }
}

function checkReplaced(
  findings: Findings,
  { file, decisions }: TestsToml,
  canonical: readonly Case[],
): void {
  // The canonical data overrides tests.toml, since not every track records `reimplements` there.
  const listed = [...decisions].map(([uuid, { reimplements }]) => ({ uuid, reimplements }))
  const cases = [...listed, ...canonical]
  for (const [uuid, { include }] of decisions) {
    if (!include) continue
    const replaced = [...predecessorsOf(cases, [uuid])]
      .map((old) => (old === uuid ? undefined : decisions.get(old)))
      .find((decision) => decision?.include)
    if (!replaced) continue
    const message = `The case ${replaced.table} and its replacement ${uuid} are both included.`
    const hint = 'Set include = false on one of them, usually this one.'
    findings.add('replaced-case', placeInToml(file, [replaced.table]), message, hint)
  }
}
