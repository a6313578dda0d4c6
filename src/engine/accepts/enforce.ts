// Checks that each case has one of the types in the generator's `accepts`.
import { memoize } from '../../support/collections.ts'
import { placeOfWord } from '../../support/modules/places.ts'
import { toProblem, TrackgenError } from '../../support/problem.ts'
import { printKey } from '../../support/source-text.ts'
import { getOwn } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { GeneratorModule } from '../generator/load.ts'
import type { TestCase } from '../generator/types.ts'
import { ignoreNameOf, isCollection, type CasePath } from './case-path.ts'
import { printCaseType, type CaseType } from './data-type.ts'
import { inferCaseTypes } from './infer.ts'
import { describeMismatch } from './match.ts'
import { parseCaseType } from './parse.ts'

const acceptedTypesOf = memoize(({ path, generator }: GeneratorModule): Map<string, CaseType[]> => {
  const parse = (property: string, entries: readonly string[]): CaseType[] => {
    try {
      return entries.map(parseCaseType)
    } catch (error) {
      const { message, hint } = toProblem(error)
      const details = { ...placeOfWord(path, 'accepts'), hint }
      throw new TrackgenError(
        `"accepts" is invalid for ${quote(property)}. ${message}`,
        details,
        error,
      )
    }
  }
  return new Map(
    Object.entries(generator.accepts ?? {}).map(([property, entries]) => [
      property,
      parse(property, [entries].flat()),
    ]),
  )
})

/**
 * Says why the generator does not accept a case, as part of a sentence. Returns `undefined` if it
 * accepts the case or has no `accepts`. `unread` lists the values that the case's test does not
 * use.
 */
export function whyNotAccepted(
  module: GeneratorModule,
  item: Case,
  unread?: readonly CasePath[],
): string | undefined {
  return (
    module.generator.accepts &&
    describeMismatch(item, acceptedTypesOf(module).get(item.property) ?? [], unread)
  )
}

export function requireAccepted(
  module: GeneratorModule,
  item: Case,
  unread: readonly CasePath[] = [],
): void {
  const reason = whyNotAccepted(module, item, unread)
  if (reason === undefined) return
  const which = `${quote(fullDescription(item))}${item.uuid ? ` (${item.uuid})` : ''}`
  const entry = printCaseType(inferCaseTypes([item])[0]!)
  const hasEntries = getOwn(module.generator.accepts, item.property) !== undefined
  const entries = [...(hasEntries ? ['<the existing entries>'] : []), `'${entry}'`]
  const hint =
    unread.length > 0
      ? `Use that value in the test, or add ignore: ['${ignoreNameOf(unread[0]!)}'] to the generator if the value does not matter.`
      : `Make sure that the generator writes the right test for this case, then add its type to the list in "accepts": ${printKey(item.property)}: [${entries.join(', ')}].`
  throw new TrackgenError(`The generator does not accept the case ${which}: ${reason}.`, {
    ...placeOfWord(module.path, 'accepts'),
    hint: `${hint} Or exclude the case in tests.toml.`,
  })
}

/**
 * Tracks which scalars of a case the generator reads. The returned function lists those not read so
 * far.
 */
export function watchValues(testCase: Pick<TestCase, 'input' | 'expected'>): () => CasePath[] {
  const unread = new Set<CasePath>()
  const watch = (owner: object, key: string | number, path: CasePath): void => {
    let value: unknown = owner[key as never]
    if (isCollection(value)) {
      const keys = Array.isArray(value) ? value.keys() : Object.keys(value)
      for (const inner of keys) watch(value, inner, [...path, inner])
      return
    }
    unread.add(path)
    const get = (): unknown => {
      unread.delete(path)
      return value
    }
    Object.defineProperty(owner, key, { get, set: (next: unknown) => void (value = next) })
  }
  for (const root of ['input', 'expected']) watch(testCase, root, [root])
  return () => [...unread]
}
