// Holds a generator to the kinds of case that its `accepts` lists.
import { memoize } from '../../support/collections.ts'
import { placeOfWord } from '../../support/modules/places.ts'
import { toProblem, TrackgenError } from '../../support/problem.ts'
import { quote } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import type { GeneratorModule } from '../generator/load.ts'
import { isFixed, printCaseType, type CaseType } from './data-type.ts'
import { inferCaseTypes } from './infer.ts'
import { noveltyOf } from './match.ts'
import { parseCaseType } from './parse.ts'

const limitsOf = memoize(({ path, generator }: GeneratorModule): Map<string, CaseType[]> => {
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

/** What is new about a case, as a clause, if the generator has `accepts` and the case is not in it. */
export function beyondLimits(module: GeneratorModule, item: Case): string | undefined {
  return module.generator.accepts && noveltyOf(item, limitsOf(module).get(item.property) ?? [])
}

export function enforceLimits(module: GeneratorModule, cases: readonly Case[]): void {
  for (const item of cases) {
    const novelty = beyondLimits(module, item)
    if (novelty === undefined) continue
    const which = `${quote(fullDescription(item))}${item.uuid ? ` (${item.uuid})` : ''}`
    const entry = printCaseType(inferCaseTypes([item])[0]!)
    throw new TrackgenError(`The generator does not accept the case ${which}: ${novelty}.`, {
      ...placeOfWord(module.path, 'accepts'),
      hint: `Make sure that the generator writes the right test for such a case, then add '${entry}' to the entries for ${quote(item.property)} in "accepts". Or exclude the case in tests.toml.`,
    })
  }
}

/** The input keys, and `expected`, whose values `accepts` lists for some kind of case. */
export function fixedKeys(module: GeneratorModule, property: string): string[] {
  return (limitsOf(module).get(property) ?? []).flatMap(({ input, expected }) => [
    ...input
      .flatMap((type) => (type.kind === 'record' ? type.fields : []))
      .flatMap(({ key, type }) => (isFixed(type) ? key : [])),
    ...(isFixed(expected) ? ['expected'] : []),
  ])
}
