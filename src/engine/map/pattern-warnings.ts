// Warnings about a suite that can be generated, but probably does not test what the generator's
// author meant.
import { warning, type Problem } from '../../support/problem.ts'
import { didYouMean } from '../../support/suggest.ts'
import { isEmptyObject, isError, isObject } from '../../support/values.ts'
import { count, quote } from '../../support/words.ts'
import { fullDescription, type Case } from '../../track/cases/case.ts'
import { placeOfWord } from '../../support/modules/places.ts'
import type { GeneratorModule } from '../generator/load.ts'
import { optionsForProperty } from '../generator/options.ts'
import { statementsIn, type Statement } from '../tree/tree.ts'
import { ERROR_CALL_HINT } from './error-step.ts'
import type { MappedSuite, Test } from './mapped-suite.ts'
import { positionWarnings } from './positions.ts'

type Suite = Omit<MappedSuite, 'problems'>

export function patternWarnings(
  module: GeneratorModule,
  suite: Suite,
  known: readonly Case[],
): Problem[] {
  const { patternLog, argumentOrders } = suite.scope
  return [
    ...[...patternLog.spreads.values()].flatMap((spread) =>
      positionWarnings(spread, argumentOrders.get(spread.property) ?? [], known, module.path),
    ),
    ...[...patternLog.unclearErrors].map((property) =>
      warning(
        `The error tests of ${quote(property)} expect the last pattern to throw, but an earlier step might throw instead.`,
        { ...placeOfWord(module.path, 'call'), hint: ERROR_CALL_HINT },
      ),
    ),
    ...unknownNameWarnings(module, suite),
    ...uncheckedErrorWarnings(module, suite),
    ...placeholderComparisonWarnings(module, suite.tests, known),
  ]
}

function unknownNameWarnings(
  { path, generator }: GeneratorModule,
  { scope, tests, helpers }: Suite,
): Problem[] {
  const intended = [
    scope.namespace,
    ...[...scope.argumentOrders.keys()].map((property) => scope.nameOf(property)),
    ...(generator.imports ?? []).map((text) => text.split(' ').at(-1)),
  ]
  const variables = (): string[] =>
    tests
      .flatMap(statementsOf)
      .flatMap((item) => (item.kind === 'declare' ? item.variable.name : []))
  return [...scope.patternLog.names].flatMap(([name, use]) => {
    if (intended.includes(name)) return []
    const place = (): object => placeOfWord(path, name)
    const definition = new RegExp(
      `^(?:[a-z]+ ){0,3}(?<!extends )${scope.styled(name).replace(/\W/g, '\\$&')}\\b`,
      'm',
    )
    const isNamed = isObject(generator.helpers) && Object.hasOwn(generator.helpers, name)
    if (isNamed || helpers.some(({ text }) => definition.test(text))) {
      return warning(
        `A pattern uses the helper ${quote(name)}, so the suite imports that name from the solution instead.`,
        {
          ...place(),
          hint: `Call it in test(), as in check(code\`${name}(\${call()})\`).`,
        },
      )
    }
    // Classes and constants are often named after an input.
    if (use === 'callee' || /^[A-Z]/.test(name)) return []
    const hint = didYouMean(name, ['expected', 'input', ...scope.knownKeys, ...variables()])
    if (!hint) return []
    return warning(
      `A pattern uses ${quote(name)}, which is not an input, so the suite imports it from the solution.`,
      {
        ...place(),
        hint: `${hint} If the solution does export it, add it to "imports".`,
      },
    )
  })
}

/**
 * An `assert` pattern replaces the normal assertion, so it must check for an expected error itself.
 */
function uncheckedErrorWarnings({ path, generator }: GeneratorModule, { tests }: Suite): Problem[] {
  const first = tests.find((test) => {
    if (!isError(test.expected)) return false
    const { call = '', error = {}, ignore = [] } = optionsForProperty(generator, test.property)
    const patterns = [call].flat()
    const isAssertPattern = /^\s*assert\s/.test(patterns.at(-1) ?? '')
    const isIntended = error.call || 'returns' in error || ignore.includes('expected')
    if (!isAssertPattern || isIntended) return false
    if (patterns.some((pattern) => /\bexpected\.error\b/.test(pattern))) return false
    const statements = statementsOf(test).flatMap((item) =>
      item.kind === 'repeat' ? item.body : item,
    )
    const isThrown = (item: Statement): boolean =>
      item.kind === 'assert' && item.expectation.kind === 'throws'
    return statements.length > 0 && !statements.some(isThrown)
  })
  if (!first) return []
  const message = `The case ${quote(fullDescription(first))} expects an error, but its "assert" patterns do not check for one.`
  return [warning(message, { ...placeOfWord(path, 'call'), hint: ERROR_CALL_HINT })]
}

/**
 * Warns about a comparison with `{}`, which upstream uses as a placeholder when the steps have the
 * expected values.
 */
function placeholderComparisonWarnings(
  { path, generator }: GeneratorModule,
  tests: readonly Test[],
  known: readonly Case[],
): Problem[] {
  const expectsPlaceholder = ({ property, input, expected }: Test): boolean => {
    if (!isEmptyObject(expected)) return false
    if (stepsIn(input).some((step) => 'expected' in step)) return true
    const siblings = known.filter((item) => item.property === property)
    const hasResult = ({ expected }: Case): boolean =>
      !isEmptyObject(expected) && !isError(expected)
    return !siblings.some(hasResult) && siblings.some((item) => stepsIn(item.input).length > 0)
  }
  const comparesWithIt = (test: Test): boolean => {
    const { steps, expected } = optionsForProperty(generator, test.property)
    const last = statementsOf(test).at(-1)
    if (steps || expected || last?.kind !== 'assert' || last.expectation.kind !== 'value')
      return false
    return isEmptyObject(last.expectation.value)
  }
  const [first, ...others] = tests.filter(
    (test) => expectsPlaceholder(test) && comparesWithIt(test),
  )
  if (!first) return []
  const more = others.length > 0 ? ` and ${count(others.length, 'other')}` : ''
  return [
    warning(
      `The test of the case ${quote(fullDescription(first))}${more} compares the result with {}, but upstream uses {} here to mean that there is no result.`,
      {
        file: path,
        hint: "Use steps or test() to say what to check. If the result really is an empty object, set expected: '{}'.",
      },
    ),
  ]
}

function stepsIn(input: unknown): object[] {
  return Object.values(input as object)
    .filter(Array.isArray)
    .flat()
    .filter(isObject)
}

function statementsOf({ body }: Test): Statement[] {
  return statementsIn(body.parts)
}
