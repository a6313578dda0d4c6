// Reads the parameters in a track's stubs: which input each is for, and how each type is declared.
import { memoize } from '../../../support/collections.ts'
import type { Json } from '../../../support/values.ts'
import { stubOf, type Model } from './exercises.ts'
import { functionsOf } from './declarations.ts'
import { wordsIn, type Conventions } from './conventions.ts'
import { isSameKind } from './similarity.ts'

interface Parameter {
  /** The input key that the parameter is for. */
  key: string
  name: string
  /** Its name, and perhaps its type. */
  text: string
  /** True if the generator writes the input as a literal, and the tests name no type for it. */
  isDirect: boolean
}

export class Parameters {
  readonly #models: readonly Model[]
  readonly #conventions: Conventions
  readonly #areUntyped: boolean
  /** The index of the name among a parameter's words: 0 for the first word, -1 for the last. */
  readonly #nameAt: number

  constructor(models: readonly Model[], conventions: Conventions) {
    const all = models
      .flatMap((model) => [...functionsOf(model, conventions).values()])
      .flatMap(({ parameters }) => parameters.map(wordsOf))
    const typed = all.filter((words) => words.length > 1)
    // Names vary more than types, so the position with more distinct words has the names.
    const variety = (at: number): number => new Set(typed.map((words) => words.at(at))).size
    const isNameFirst = variety(0) > variety(-1)
    this.#models = models
    this.#conventions = conventions
    this.#areUntyped = typed.length < all.length / 2
    this.#nameAt = isNameFirst ? 0 : -1
  }

  /** The parameters of the model's functions that have one parameter for each input. */
  readonly of = memoize((model: Model): Parameter[] => {
    const { generator } = model
    const { inputs, code } = generator
    return [...functionsOf(model, this.#conventions).values()]
      .filter(({ parameters }) => parameters.length === inputs.length)
      .flatMap(({ name, parameters }) =>
        parameters.flatMap((text, index) => {
          const [key, words] = [inputs[index]!, wordsOf(text)]
          const at = /^\w+\s*:(?!:)/.test(text) ? 0 : this.#nameAt
          const hasName = words.length > (this.#areUntyped ? 0 : 1)
          const declared = wordsIn(generator.declarationOf(key))
          const isDirect =
            generator.plainInputs.includes(key) &&
            wordsIn(code).includes(name) &&
            !words.toSpliced(at, 1).some((word) => declared.includes(word))
          return hasName ? { key, name: words.at(at)!, text, isDirect } : []
        }),
      )
  })

  /**
   * Returns a function that changes the model's stub to accept `values` for the input `key`, using
   * the type that another exercise declares for such values. Returns `undefined` if there is no
   * such type, or if the tests would have to change too.
   */
  retypeStub(
    model: Model,
    key: string,
    values: readonly (Json | undefined)[],
  ): ((stub: string) => string) | undefined {
    // A stub may give a function's types in a separate declaration.
    const hasSignature = [...functionsOf(model, this.#conventions).values()].some(
      ({ name }) => stubOf(model).split(`${name}(`).length > 2,
    )
    if (this.#areUntyped)
      return model.generator.plainInputs.includes(key) && !hasSignature ? String : undefined
    const own = this.of(model).find((parameter) => parameter.key === key)
    if (!own?.isDirect) return undefined
    const [other] = this.#models.flatMap((donor) =>
      this.of(donor).filter(
        (parameter) =>
          parameter.isDirect &&
          // A type that no other exercise uses is specific to this exercise.
          wordsOf(parameter.text).every(
            (word) =>
              word === parameter.name || this.#conventions.countOthersWith(word, donor.slug) > 0,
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
