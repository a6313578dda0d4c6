// Finds what a track's exercises have in common: words, comments, and the spelling of names.
import { mostCommon } from '../../../support/collections.ts'
import { toTemplate, slugForms } from '../../../track/name-template.ts'
import { stubOf, type Model, type ExerciseCode } from './exercises.ts'

/** A word that appears in this share of the exercises belongs to the language or the framework. */
const COMMON = 0.2

/** How many characters before and after a slug are compared, the most reliable context first. */
const CONTEXTS = [
  [9, 3],
  [4, 1],
  [2, 1],
  [1, 1],
] as const

export function wordsIn(text: string): string[] {
  return text.match(/\w+/g) ?? []
}

export class Conventions {
  /** The case style, such as `snake`, in which the track turns a property into a name. */
  readonly nameStyle: string | undefined
  readonly #samples: readonly ExerciseCode[]
  readonly #words: Map<string, string[]>
  readonly #stubWords: Map<string, string[]>
  readonly #lines: Map<string, string[]>
  /** The forms that multi-word slugs have, by the text around them. */
  readonly #forms = new Map<string, string[]>()

  constructor(samples: readonly ExerciseCode[], models: readonly Model[]) {
    this.#samples = samples
    this.#words = slugsBy(samples, (sample) => wordsIn(codeOf(sample)))
    this.#stubWords = slugsBy(samples, (sample) => wordsIn(stubOf(sample)))
    this.#lines = slugsBy(samples, (sample) =>
      codeOf(sample)
        .split('\n')
        .map((line) => withoutSlug(line, sample)),
    )
    for (const sample of samples.filter(({ slug }) => slug.includes('-'))) this.#noteForms(sample)
    this.nameStyle = mostCommon(models.flatMap(stylesOfProperties))
  }

  /** How many exercises other than `slug` have the word in their stub or their tests. */
  countOthersWith(word: string, slug: string): number {
    return countOthers(this.#words, word, slug)
  }

  /**
   * Whether only this exercise has the word. False if there is no other exercise to compare with.
   */
  isUnique(word: string, slug: string): boolean {
    return this.#samples.length > 1 && this.countOthersWith(word, slug) === 0
  }

  isCommon(word: string, slug: string): boolean {
    return this.#isMany(this.countOthersWith(word, slug))
  }

  isCommonInStubs(word: string, slug: string): boolean {
    return this.#isMany(countOthers(this.#stubWords, word, slug))
  }

  isCommonLine(line: string, sample: ExerciseCode): boolean {
    const others = countOthers(this.#lines, withoutSlug(line, sample), sample.slug)
    return this.#isMany(others) || others === this.#samples.length - 1
  }

  /** Which of these forms of a slug other exercises use most often between `before` and `after`. */
  slugFormAt(before: string, after: string, forms: readonly string[]): string | undefined {
    return contextsOf(before, after)
      .map((key) => mostCommon((this.#forms.get(key) ?? []).filter((form) => forms.includes(form))))
      .find(Boolean)
  }

  #isMany(others: number): boolean {
    return others >= Math.max(2, this.#samples.length * COMMON)
  }

  #noteForms(sample: ExerciseCode): void {
    const names = sample.files.map((name) => `\n${name}\n`).join('')
    const parts = toTemplate(`${names}\n${codeOf(sample)}`, sample.names)
    const seen = new Set<string>()
    for (let index = 1; index < parts.length; index += 2) {
      const form = parts[index]!
      for (const key of contextsOf(parts[index - 1]!, parts[index + 1]!)) {
        // Each exercise has one vote.
        if (!seen.has(key + form)) listAt(this.#forms, key).push(form)
        seen.add(key + form)
      }
    }
  }
}

function codeOf({ texts }: ExerciseCode): string {
  return [...texts.values()].join('\n')
}

function contextsOf(before: string, after: string): string[] {
  const [left, right] = [`\n${before}`.slice(-20), `${after.slice(0, 20)}\n`]
  const [start, end] = [left.slice(left.lastIndexOf('\n')), right.slice(0, right.indexOf('\n') + 1)]
  return CONTEXTS.map(([back, on]) => `${back} ${start.slice(-back)}\0${end.slice(0, on)}`)
}

function withoutSlug(line: string, { names }: ExerciseCode): string {
  return toTemplate(line.trim(), names)
    .filter((_, index) => index % 2 === 0)
    .join('\0')
}

function stylesOfProperties(model: Model): string[] {
  const stub = stubOf(model)
  return [...new Set(model.cases.map(({ property }) => property))]
    .filter((property) => /[A-Z]/.test(property))
    .map((property) => slugForms(property.replace(/[A-Z]/g, '-$&').toLowerCase()))
    .flatMap((forms) => ['snake', 'camel', 'kebab'].filter((form) => stub.includes(forms[form]!)))
}

function slugsBy(
  samples: readonly ExerciseCode[],
  keysOf: (sample: ExerciseCode) => string[],
): Map<string, string[]> {
  const slugs = new Map<string, string[]>()
  for (const sample of samples)
    for (const key of new Set(keysOf(sample))) listAt(slugs, key).push(sample.slug)
  return slugs
}

function listAt(lists: Map<string, string[]>, key: string): string[] {
  return lists.get(key) ?? lists.set(key, []).get(key)!
}

function countOthers(slugs: Map<string, string[]>, key: string, slug: string): number {
  return slugs.get(key)?.filter((other) => other !== slug).length ?? 0
}
