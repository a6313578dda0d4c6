// Finds the functions that a stub declares and their parameters, with no grammar.
import { snake } from '../../../support/words.ts'
import { stubOf, type Model } from './adopted.ts'
import { wordsIn, type Habits } from './habits.ts'

/** A name, and then a list in brackets, as in `f(a, b)`, `f = (a, b)`, `f: (a)` or `f {a b}`. */
const DECLARATION = /([A-Za-z_]\w*)[?!]?[ \t]*[=:]?[ \t]*(?:\(([^()]*)\)|\{([\w ]*)\})/g

const MODULE = /^(?:\w+ )*?(?:namespace|(?:def)?module|package|object|class) +(\w+)/gm
/** One item of a list, in which a type such as `Map<A, B>` may stand. */
const PARAMETER = /(?:<(?:[^<>]|<[^<>]*>)*>|[^,])+/g

export interface Declaration {
  name: string
  /** The text of each parameter: its name, and perhaps its type. */
  parameters: string[]
}

/** The name of the module or class that the stub declares, if it has just one. */
export function moduleOf(model: Model): string | undefined {
  const names = new Set([...stubOf(model).matchAll(MODULE)].map(([, name]) => name))
  return names.size === 1 ? [...names][0] : undefined
}

/** The stub's declarations of names that the tests use, and that are not the language's own. */
function declarationsIn(model: Model, habits: Habits): Declaration[] {
  const used = new Set(model.paths.test.flatMap((file) => wordsIn(model.texts.get(file) ?? '')))
  const inStub = [...stubOf(model).matchAll(DECLARATION)].filter(
    ([, name]) =>
      used.has(name!) && !habits.isCommonInStubs(name!, model.slug) && name !== moduleOf(model),
  )
  // Where the stub is empty, only a name that no other exercise has is surely the solution's.
  const inExample = [...model.example.matchAll(DECLARATION)].filter(
    ([, name, round]) =>
      used.has(name!) && round !== undefined && habits.sharers(name!, model.slug) === 0,
  )
  const found = (inStub.length > 0 ? inStub : inExample).map(([, name, round, curly]) => ({
    name: name!,
    parameters: (round?.match(PARAMETER) ?? curly?.split(' ') ?? [])
      .map((parameter) => parameter.trim())
      .filter(Boolean),
  }))
  // A header and its source file declare the same function, as does a comment with an example.
  return found.filter(({ name }, at) => found.findLastIndex((other) => other.name === name) === at)
}

/** The declaration for each property that has one: by its name, or as the only one for the only property. */
export function functionsOf(model: Model, habits: Habits): Map<string, Declaration> {
  const all = declarationsIn(model, habits)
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
