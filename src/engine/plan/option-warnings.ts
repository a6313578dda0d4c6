import { warning, type Problem } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { isObject, stringify } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import type { Case } from '../../track/cases/case.ts'
import { matchesExclusion } from '../../track/cases/select.ts'
import { placeOfWord } from '../../support/modules/places.ts'
import type { GeneratorModule } from '../generator/load.ts'
import type { Exclusion } from '../../track/settings.ts'

/** Warns about generator options that match none of these cases. */
export function optionWarnings(
  { path, generator }: GeneratorModule,
  cases: readonly Case[],
): Problem[] {
  const { names, call, properties = {}, as, exclusions = [] } = generator
  const byProperty = Object.keys({ ...names, ...(isObject(call) && call), ...properties })
  const byKey = [as, ...Object.values(properties).map((shape) => shape.as)].flatMap((table) =>
    Object.keys(table ?? {}),
  )
  const keys = ['expected', ...cases.flatMap(({ input }) => Object.keys(input))]

  // Only a likely typo is reported, because a library generator also has to work with older and
  // newer data.
  const typos = (given: string[], known: string[], what: string): Problem[] =>
    given.flatMap((name) => {
      const hint = known.includes(name)
        ? undefined
        : didYouMean(
            name,
            known.filter((other) => !given.includes(other)),
          )
      return hint
        ? warning(`No case has the ${what} ${quote(name)}.`, { ...placeOfWord(path, name), hint })
        : []
    })
  return [
    ...typos(
      byProperty,
      cases.map(({ property }) => property),
      'property',
    ),
    ...typos(byKey, keys, 'input'),
    ...unmatchedExclusionWarnings(exclusions, cases, path),
  ]
}

export function unmatchedExclusionWarnings(
  exclusions: readonly Exclusion[],
  cases: readonly Case[],
  file: string,
): Problem[] {
  return exclusions
    .filter((exclusion) => !cases.some((item) => matchesExclusion(item, exclusion)))
    .map((exclusion) =>
      warning(`The exclusion ${stringify({ ...exclusion })} matches no case.`, {
        ...placeOfWord(file, Object.values(exclusion)[0] as string),
        hint: 'Fix the exclusion, or remove it.',
      }),
    )
}
