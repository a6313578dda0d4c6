// A test() function that writes its own code ignores the declarative options, unless it calls a
// helper that applies them. This file warns about such options.
import type { ModuleLoader } from '../../support/modules/loader.ts'
import { placeOfField } from '../../support/modules/places.ts'
import { warning, type Problem } from '../../support/problem.ts'
import { isObject, getOwn } from '../../support/values.ts'
import { quote } from '../../support/words.ts'
import type { GeneratorModule } from '../generator/load.ts'
import { optionsForProperty } from '../generator/options.ts'
import type { Generator } from '../generator/types.ts'
import { errorExpectation } from './expectation.ts'
import type { MappedSuite, Test } from './mapped-suite.ts'
import { HELPERS_BY_OPTION, OPTIONS } from './option-uses.ts'

type Suite = Omit<MappedSuite, 'problems'>

/** Warns about each option that was not applied to any of the cases that it is meant for. */
export function unusedOptions(
  { path, generator }: GeneratorModule,
  suite: Suite,
  { loader, language }: { loader: ModuleLoader; language: string },
): Problem[] {
  const tests = [...suite.tests, ...suite.bonus].filter(({ property }) => property !== '')
  const unused = optionLocations(generator).filter(({ option, key, property }) => {
    const relevant = tests.filter((test) => property === undefined || test.property === property)
    return isUnused(option, key, relevant, generator, suite)
  })
  if (unused.length === 0) return []
  // If there is a `languages` entry for this language, the top-level options may be for other
  // languages.
  const { languages } = loader.loadDefault(path) as Generator
  const part = getOwn(languages, language)
  return unused.flatMap(({ option, field }) => {
    if (part && !Object.hasOwn(part, field[0]!)) return []
    return warning(`${quote(field.join('.'))} has no effect, because test() never uses it.`, {
      ...placeOfField(path, part ? ['languages', language, ...field] : field),
      hint: `Remove it, or use ${HELPERS_BY_OPTION[option]} in test().`,
    })
  })
}

interface OptionLocation {
  option: keyof typeof HELPERS_BY_OPTION
  /** The option's path in the generator. */
  field: string[]
  /** The property that the option is for, if it is for only one. */
  property?: string
  /** The input that the option converts, if it is a conversion. */
  key?: string
}

function optionLocations(generator: Generator): OptionLocation[] {
  const locationsIn = (options: Generator, path: string[], property?: string): OptionLocation[] =>
    OPTIONS.flatMap((option): OptionLocation[] => {
      const [value, field] = [options[option], [...path, option]]
      if (value === undefined || value === false) return []
      if (!isObject(value) || !['as', 'call', 'names'].includes(option))
        return [{ option, field, property }]
      return Object.keys(value).map((key) => ({
        option,
        field: [...field, key],
        ...(option === 'as' ? { key, property } : { property: key }),
      }))
    })
  return [
    ...locationsIn(generator, []),
    ...Object.entries(generator.properties ?? {}).flatMap(([property, options]) =>
      locationsIn(options, ['properties', property], property),
    ),
  ]
}

function isUnused(
  option: OptionLocation['option'],
  key: string | undefined,
  relevant: readonly Test[],
  generator: Generator,
  { scope, helpers }: Suite,
): boolean {
  const uses = scope.patternLog.options
  const isError = (test: Test): boolean =>
    uses.has(test, 'error.expected') ||
    !!errorExpectation(test.expected, {
      when: optionsForProperty(generator, test.property).error?.when,
    })
  // An option that no case needs is fine, because a generator also has to work with older and newer
  // data.
  const tests =
    key !== undefined && key !== 'expected'
      ? relevant.filter(({ input }) => Object.hasOwn(input, key))
      : option === 'error' && relevant.some(isError)
        ? relevant.filter(isError)
        : relevant
  const isUsed = (test: Test): boolean =>
    uses.has(test, option) || (key !== undefined && uses.has(test, `as.${key}`))
  if (tests.length === 0 || tests.some(isUsed)) return false
  if (option !== 'names') return true
  // `names` also decides what the suite imports for the code that test() writes.
  const name = scope.styled(scope.nameOf(tests[0]!.property))
  const code = [...helpers, ...tests.flatMap(({ body, setup }) => [body, setup ?? ''])]
  return !`${code.join('\n')}\n${generator.template ?? ''}`.includes(name)
}
