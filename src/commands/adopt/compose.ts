import { stringify } from '../../support/values.ts'
import type { Syntax } from '../../engine/code/syntax.ts'
import type { ErrorShape, Generator, Shape } from '../../engine/generator/types.ts'
import { Scope } from '../../engine/map/scope.ts'
import { DEFAULT_CALL } from '../../engine/map/test-builder.ts'
import type { Fit } from './search/assess.ts'
import { patternOf, type Step } from './search/chain.ts'
import { likeness } from './search/likeness.ts'
import type { Findings } from './search/search.ts'
import type { Subject } from './subject.ts'

/** Puts the properties' fits together as the shortest generator that says the same. */
export function composeGenerator(
  { fits, namespace, exports }: Findings,
  subject: Subject,
  syntax: Syntax,
): Generator {
  const {
    exercise: { slug },
    included,
    known,
  } = subject
  const styling = new Scope({ slug, generator: {}, syntax, included, known })
  const words = fits.flatMap(
    ({ chain, reading }) =>
      [...patternOf(chain), reading.pattern ?? ''].join(' ').match(/[A-Za-z_]\w*[?!]?/g) ?? [],
  )
  // Input keys may be in any style; only the solution's own names must survive the target's.
  const exactNames = words.some(
    (word) =>
      subject.evidence.tests(word) &&
      !styling.knownKeys.has(word) &&
      styling.styled(word) !== word &&
      isMember(word, fits),
  )
  const styled = (name: string): string => (exactNames ? name : styling.styled(name))

  const imports = exports
    .filter(({ name, isDefault }) => isDefault && words.includes(name))
    .map(({ name }) => `default as ${name}`)
  const calls = composeCalls(fits, styling.orders, styled)
  const usual = new Scope({ slug, generator: { ...calls, exactNames }, syntax, included, known })
  return prune({
    exactNames: exactNames || undefined,
    namespace: namespace === usual.namespace ? undefined : namespace,
    imports,
    ...calls,
    ...composeOptions(fits, styling.orders),
  })
}

function isMember(word: string, fits: readonly Fit[]): boolean {
  const steps = fits.flatMap(({ chain }) => [...chain.steps, ...Object.values(chain.fields ?? {})])
  return steps.some(
    ({ member, args = [] }) =>
      member.name.split('[')[0] === word || args.some((arg) => arg.includes(`${word}:`)),
  )
}

/** One pattern with `$` if that serves every property, else a pattern for each that needs one. */
function composeCalls(
  fits: readonly Fit[],
  orders: ReadonlyMap<string, string[]>,
  styled: (name: string) => string,
): Pick<Generator, 'names' | 'call'> {
  const calls = fits.map(({ property, chain }) => {
    const keys = orders.get(property) ?? []
    const principal = principalOf(property, chain.steps)
    const general = patternOf(chain, principal)
    const isPlain = chain.steps.length === 1 && general.join() === `$(${keys.join(', ')})`
    const name = principal.member.name
    return {
      property,
      name,
      general: isPlain ? [DEFAULT_CALL] : general,
      exact: patternOf(chain),
      isRenamed: styled(property) !== name,
    }
  })
  const isDefault = ({ general }: (typeof calls)[number]): boolean =>
    general.join() === DEFAULT_CALL
  const isShared =
    calls.length > 1 &&
    new Set(calls.map(({ general }) => general.join())).size === 1 &&
    calls.every(({ name }) => !name.includes('['))
  const named = calls.filter((call) => call.isRenamed && (isShared || isDefault(call)))
  const names = Object.fromEntries(named.map(({ property, name }) => [property, name]))
  const special = calls.filter((call) => !isDefault(call))
  const [first] = special
  if (!first) return { names }
  if (isShared || calls.length === 1)
    return { names, call: shortest(isShared ? first.general : first.exact) }
  return {
    names,
    call: Object.fromEntries(special.map(({ property, exact }) => [property, shortest(exact)])),
  }
}

/** The step that stands for the property: the likest by name, else the last. */
function principalOf(property: string, steps: readonly Step[]): Step {
  const score = ({ member }: Step): number =>
    ['class', 'operator'].includes(member.kind)
      ? -1
      : Math.max(likeness(property, member.name), 0.5)
  return steps.reduce((best, step) => (score(step) >= score(best) ? step : best))
}

function shortest<T extends string>(items: readonly T[]): T | readonly T[] {
  return items.length === 1 ? items[0]! : items
}

/** An option stands at the top if no property wants it otherwise, and under `properties` if one does. */
function composeOptions(
  fits: readonly Fit[],
  orders: ReadonlyMap<string, string[]>,
): Omit<Generator, 'call'> {
  const top: Shape = { as: {} }
  const properties: Record<string, Shape> = Object.fromEntries(
    fits.map(({ property }) => [property, { as: {} }]),
  )
  const place = <T>(
    among: readonly Fit[],
    get: (fit: Fit) => T | undefined,
    set: (shape: Shape, value: T) => void,
  ): void => {
    const isCommon = new Set(among.map((fit) => describe(get(fit)))).size === 1
    for (const fit of among) {
      const value = get(fit)
      if (value !== undefined) set(isCommon ? top : properties[fit.property]!, value)
    }
  }

  for (const key of new Set(fits.flatMap(({ chain }) => Object.keys(chain.as)))) {
    const having = fits.filter(({ property }) => orders.get(property)?.includes(key))
    place(
      having,
      ({ chain }) => chain.as[key],
      (shape, as) => (shape.as![key] = shortest(as)),
    )
  }
  place(
    fits,
    ({ reading }) => (reading.as.length > 0 ? reading.as : undefined),
    (shape, as) => (shape.as!.expected = shortest(as)),
  )
  place(
    fits,
    ({ reading }) => reading.pattern,
    (shape, pattern) => (shape.expected = pattern),
  )
  place(
    fits,
    ({ reading }) => reading.tolerance,
    (shape, tolerance) => (shape.tolerance = tolerance),
  )
  place(
    fits,
    ({ reading }) => reading.unordered,
    (shape, unordered) => (shape.unordered = unordered),
  )
  // `when` turns values into errors, so it concerns the properties that have no error too.
  const withErrors = fits.some(({ error }) => error?.when)
    ? fits
    : fits.filter(({ error }) => error)
  place(
    withErrors,
    ({ error }) => (error && Object.keys(error).length > 0 ? error : undefined),
    (shape, error: ErrorShape) => (shape.error = error),
  )

  const own = Object.entries(properties).map(
    ([property, shape]) => [property, prune(shape)] as const,
  )
  return { ...top, properties: prune(Object.fromEntries(own)) }
}

function describe(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    typeof item === 'function' ? String(item) : (item ?? stringify(item)),
  )
}

/** Without the fields that are undefined or empty. */
function prune<T extends object>(object: T): T {
  const isEmpty = (value: unknown): boolean =>
    value === undefined ||
    (typeof value === 'object' && value !== null && Object.keys(value).length === 0)
  return Object.fromEntries(Object.entries(object).filter(([, value]) => !isEmpty(value))) as T
}
