// Finds the functions that a stub declares and their parameters, with no grammar.
import { commonest } from '../../../support/collections.ts'
import { snake } from '../../../support/words.ts'
import { stubOf, type Model } from './adopted.ts'
import { wordsIn, type Habits } from './habits.ts'

/** A name, and then a list in brackets, as in `f(a, b)`, `f = (a, b)`, `f: (a)` or `f {a b}`. */
const DECLARATION = /([A-Za-z_]\w*)[?!]?[ \t]*[=:]?[ \t]*(?:\(([^()]*)\)|\{([\w ]*)\})/g

export interface Declaration {
  name: string
  /** The words of each parameter: its name, and perhaps its type. */
  parameters: string[][]
}

/** The stub's declarations of names that the tests use, and that are not the language's own. */
export function declarationsIn(model: Model, habits: Habits): Declaration[] {
  const used = new Set(model.paths.test.flatMap((file) => wordsIn(model.texts.get(file) ?? '')))
  const found = [...stubOf(model).matchAll(DECLARATION)]
    .filter(([, name]) => used.has(name!) && !habits.isCommonInStubs(name!, model.slug))
    .map(([, name, round, curly]) => ({
      name: name!,
      parameters: (round?.replace(/<[^()]*?>+/g, '').split(',') ?? curly!.split(' '))
        .map((parameter) => wordsIn(parameter.replace(/=.*/s, '')))
        .filter((words) => words.length > 0),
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

export interface ParameterHabits {
  /** The stubs give no types, so one serves for inputs of any kind. */
  areUntyped: boolean
  /** Which of a parameter's words is its name. */
  nameAt: 0 | -1
}

export function parameterHabits(models: readonly Model[], habits: Habits): ParameterHabits {
  const all = models.flatMap((model) =>
    [...functionsOf(model, habits).values()].flatMap(({ parameters }) => parameters),
  )
  const typed = all.filter((words) => words.length > 1)
  // There are fewer types than names.
  const variety = (at: number): number => new Set(typed.map((words) => words.at(at))).size
  const isNameFirst = variety(0) > variety(-1)
  return {
    areUntyped: commonest(all.map((words) => Math.min(words.length, 2))) === 1,
    nameAt: isNameFirst ? 0 : -1,
  }
}
