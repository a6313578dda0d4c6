// Finds the functions that a stub declares, and their parameters, without using a grammar.
import { snake } from '../../../support/words.ts'
import { stubOf, type Model } from './exercises.ts'
import { wordsIn, type Conventions } from './conventions.ts'

/** Matches a name and a list in brackets, as in `f(a, b)`, `f = (a, b)`, `f: (a)` or `f {a b}`. */
const DECLARATION = /([A-Za-z_]\w*)[?!]?[ \t]*[=:]?[ \t]*(?:\(([^()]*)\)|\{([\w ]*)\})/g

const MODULE = /^(?:\w+ )*?(?:namespace|(?:def)?module|package|object|class) +(\w+)/gm
/** Matches one parameter, which may contain a type with commas, such as `Map<A, B>`. */
const PARAMETER = /(?:<(?:[^<>]|<[^<>]*>)*>|[^,])+/g

export interface StubDeclaration {
  name: string
  /** The text of each parameter: its name, and perhaps its type. */
  parameters: string[]
}

/** The name of the module or class that the stub declares, if it has just one. */
export function moduleOf(model: Model): string | undefined {
  const names = new Set([...stubOf(model).matchAll(MODULE)].map(([, name]) => name))
  return names.size === 1 ? [...names][0] : undefined
}

/** The stub's declarations of names that the tests use, except names that many stubs have. */
function declarationsIn(model: Model, conventions: Conventions): StubDeclaration[] {
  const used = new Set(model.paths.test.flatMap((file) => wordsIn(model.texts.get(file) ?? '')))
  const inStub = [...stubOf(model).matchAll(DECLARATION)].filter(
    ([, name]) =>
      used.has(name!) &&
      !conventions.isCommonInStubs(name!, model.slug) &&
      name !== moduleOf(model),
  )
  // If the stub declares nothing, use the example solution. There, only a name that no other
  // exercise has is certain to be part of the solution's API.
  const inExample = [...model.example.matchAll(DECLARATION)].filter(
    ([, name, round]) =>
      used.has(name!) &&
      round !== undefined &&
      conventions.countOthersWith(name!, model.slug) === 0,
  )
  const found = (inStub.length > 0 ? inStub : inExample).map(([, name, round, curly]) => ({
    name: name!,
    parameters: (round?.match(PARAMETER) ?? curly?.split(' ') ?? [])
      .map((parameter) => parameter.trim())
      .filter(Boolean),
  }))
  // A function may appear twice: in a header and its source file, or in an example in a comment.
  return found.filter(({ name }, at) => found.findLastIndex((other) => other.name === name) === at)
}

/**
 * Maps each property to the function with its name. If there is only one property and one function,
 * they are paired whatever their names.
 */
export function functionsOf(model: Model, conventions: Conventions): Map<string, StubDeclaration> {
  const all = declarationsIn(model, conventions)
  const properties = [...new Set(model.cases.map(({ property }) => property))]
  const unnamed = all.filter(({ name }) => snake(name) !== snake(model.slug))
  const [only, other] = unnamed.length > 0 ? unnamed : all
  return new Map(
    properties.flatMap((property) => {
      const named = all.find(({ name }) => snake(name) === snake(property))
      const found = named ?? (properties.length === 1 && !other ? only : undefined)
      return found ? [[property, found] as const] : []
    }),
  )
}
