// The parameters in a track's stubs: which input each is for, and how one of some kind is declared.
import { memoize } from '../../../support/collections.ts'
import type { Json } from '../../../support/values.ts'
import { stubOf, type Model } from './adopted.ts'
import { functionsOf } from './declarations.ts'
import { wordsIn, type Habits } from './habits.ts'
import { isSameKind } from './likeness.ts'

interface Parameter {
  /** The input that it is for. */
  key: string
  name: string
  /** Its name, and perhaps its type. */
  text: string
  /** The generator writes the input as a literal, and the tests name no type for it. */
  isDirect: boolean
}

export class Parameters {
  readonly #models: readonly Model[]
  readonly #habits: Habits
  readonly #areUntyped: boolean
  /** Which of a parameter's words is its name. */
  readonly #nameAt: number

  constructor(models: readonly Model[], habits: Habits) {
    const all = models
      .flatMap((model) => [...functionsOf(model, habits).values()])
      .flatMap(({ parameters }) => parameters.map(wordsOf))
    const typed = all.filter((words) => words.length > 1)
    // There are fewer types than names.
    const variety = (at: number): number => new Set(typed.map((words) => words.at(at))).size
    const isNameFirst = variety(0) > variety(-1)
    this.#models = models
    this.#habits = habits
    this.#areUntyped = typed.length < all.length / 2
    this.#nameAt = isNameFirst ? 0 : -1
  }

  /** Those of the functions that have one parameter for each input. */
  readonly of = memoize((model: Model): Parameter[] => {
    const { module } = model
    const { inputs, code } = module
    return [...functionsOf(model, this.#habits).values()]
      .filter(({ parameters }) => parameters.length === inputs.length)
      .flatMap(({ name, parameters }) =>
        parameters.flatMap((text, index) => {
          const [key, words] = [inputs[index]!, wordsOf(text)]
          const at = /^\w+\s*:(?!:)/.test(text) ? 0 : this.#nameAt
          const hasName = words.length > (this.#areUntyped ? 0 : 1)
          const declared = wordsIn(module.declarationOf(key))
          const isDirect =
            module.plainInputs.includes(key) &&
            wordsIn(code).includes(name) &&
            !words.toSpliced(at, 1).some((word) => declared.includes(word))
          return hasName ? { key, name: words.at(at)!, text, isDirect } : []
        }),
      )
  })

  /**
   * What makes the model's stub take these values for one of its inputs: it gets the type that
   * another exercise has for such values. There is none if the tests would have to change too.
   */
  retyping(
    model: Model,
    key: string,
    values: readonly (Json | undefined)[],
  ): ((stub: string) => string) | undefined {
    // A stub may give the types apart from the function, in a second declaration of it.
    const hasSignature = [...functionsOf(model, this.#habits).values()].some(
      ({ name }) => stubOf(model).split(`${name}(`).length > 2,
    )
    if (this.#areUntyped)
      return model.module.plainInputs.includes(key) && !hasSignature ? String : undefined
    const own = this.of(model).find((parameter) => parameter.key === key)
    if (!own?.isDirect) return undefined
    const [other] = this.#models.flatMap((donor) =>
      this.of(donor).filter(
        (parameter) =>
          parameter.isDirect &&
          // A type that no other exercise has is the exercise's own.
          wordsOf(parameter.text).every(
            (word) => word === parameter.name || this.#habits.sharers(word, donor.slug) > 0,
          ) &&
          isSameKind(
            donor.cases.map(({ input }) => input[parameter.key]),
            values,
          ),
      ),
    )
    const text = other?.text
      .replace(/\s*=.*/s, '')
      .replace(new RegExp(`\\b${other.name}\\b`), own.name)
    return text === undefined ? undefined : (stub) => stub.replaceAll(own.text, () => text)
  }
}

function wordsOf(parameter: string): string[] {
  return wordsIn(parameter.replace(/=.*/s, ''))
}
