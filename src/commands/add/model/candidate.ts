// Adapts one model's generator and files to the new exercise, and lists the reasons why the result
// may be wrong.
import { isError, mapLeaves } from '../../../support/values.ts'
import { camel, kebab, quote, snake } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Exercise } from '../../../track/exercise.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { handWrittenCodeOf, stubOf, type Model } from './exercises.ts'
import { functionsOf, moduleOf } from './declarations.ts'
import { withoutModelComments } from './files.ts'
import { wordsIn, type Conventions } from './conventions.ts'
import type { Similarity } from './similarity.ts'
import type { Parameters } from './parameters.ts'
import type { Rename } from './generator.ts'
import { createRename, type Renaming } from './rename.ts'

export interface ModelContext {
  workspace: Workspace
  exercise: Exercise
  /** The new exercise's included cases. */
  cases: readonly Case[]
  conventions: Conventions
  parameters: Parameters
}

export interface ModelCandidate {
  model: Model
  similarity: Similarity
  /** The generator's text, without `accepts`. */
  source: string
  rename: Rename
  renameSlug: Rename
  /** Converts the text of the model's stub or test file for the new exercise. */
  adapt(text: string, file: string): string
  /** The words that remain after renaming, and that only the model has. */
  leftovers: string[]
  /** Reasons why the tests may not match the new cases. Each is a clause about the model. */
  concerns: string[]
  /** A better model has a lower cost. */
  cost: number
}

/** Test code with one of these words may compare more loosely than the new cases require. */
const LOOSE =
  /(?:^|_)(?:sort(?:ed)?|order|unordered|lower(?:case)?|upper(?:case)?|downcase|upcase|ignore_case|elements|set|trim|approx|within|near)(?:_|$)/
/** How many leftover words the tests may have: enough for one helper and its variables. */
const FEW_WORDS = 3
/** A shorter string, such as "A", may appear in any code by chance. */
const SHORTEST_DATA = 5

export function candidateFrom(
  model: Model,
  similarity: Similarity,
  context: ModelContext,
): ModelCandidate {
  const { workspace, exercise, cases, conventions, parameters } = context
  const { generator } = model

  const slug: Renaming = { old: model.slug, name: exercise.slug, role: 'slug' }
  const { names, inStub } = renamingsOf(model, similarity, context)
  const renameWords = createRename([slug, ...names], conventions, model.slug)
  const rename: Rename = (text) => withQuotedName(renameWords(text), workspace)
  const renameStub = createRename([slug, ...inStub, ...names], conventions, model.slug)
  const stripComments = (text: string): string =>
    withoutModelComments(text, model, conventions, workspace)
  const retyped = similarity.mismatchedInputs.map((key) => ({
    key,
    retype: parameters.retypeStub(
      model,
      key,
      cases.map(({ input }) => input[similarity.keys.get(key)!]),
    ),
  }))
  const retypeStub = (stub: string): string =>
    retyped.reduce((text, { retype }) => retype?.(text) ?? text, stub)
  const adapt = (text: string, file: string): string =>
    model.paths.solution.includes(file)
      ? renameStub(retypeStub(stripComments(text)))
      : rename(stripComments(text))

  const tests = `${generator.code}\n${stripComments(handWrittenCodeOf(model))}`
  const remainingWords = (text: string, change: Rename): string[] => {
    const after = new Set(wordsIn(change(text)))
    return [...new Set(wordsIn(text))].filter(
      (word) => after.has(word) && !isInNewData(word, context),
    )
  }
  const stubWords = remainingWords(stripComments(stubOf(model)), renameStub)
  const words = [...new Set([...remainingWords(tests, rename), ...stubWords])]
  const othersWith = (word: string): number => conventions.countOthersWith(word, model.slug)
  const leftovers = words.filter((word) => conventions.isUnique(word, model.slug))

  const ownHelpers = leftovers.filter((word) => wordsIn(tests).includes(word))
  const mismatchedInput = retyped.find(({ retype }) => !retype)?.key
  const isRare = (word: string): boolean =>
    words.includes(word) && !conventions.isCommon(word, model.slug)
  const loose = wordsIn(tests).find((word) => isRare(word) && LOOSE.test(snake(word)))
  const ownText = [
    ...dataOf(model.cases).filter((text) =>
      ['"', "'"].some((sign) => rename(tests).includes(sign + text + sign)),
    ),
    ...(generator.code.match(/(["']).*?\1/g) ?? []).filter((text) => wordsIn(text).some(isRare)),
  ]
  const concerns = [
    ...similarity.differences,
    mismatchedInput !== undefined && `its input ${quote(mismatchedInput)} has a different type`,
    generator.specificCode !== undefined && `its generator has ${quote(generator.specificCode)}`,
    generator.hasLoop &&
      similarity.hasNewEmpty === true &&
      'it does not show how to write an empty list or map',
    loose !== undefined && `its tests have ${quote(loose)}, so they may compare loosely`,
    ownText.length > 0 && `its tests contain the exercise-specific text ${ownText[0]}`,
    ownHelpers.length > FEW_WORDS &&
      `its tests have their own helpers, which use ${ownHelpers.join(', ')}`,
  ].filter((concern) => concern !== false)
  // A word that few exercises have is probably specific to the model.
  const rarity = words.reduce((sum, word) => sum + 1 / (1 + othersWith(word)) ** 2, 0)
  const isNameShared = names.some(
    ({ old, role }) => role === 'function' && snake(old) === snake(model.slug),
  )
  return {
    model,
    similarity,
    source: generator.rewrite(similarity, rename, conventions.nameStyle),
    rename,
    renameSlug: createRename([slug], conventions, model.slug),
    adapt,
    leftovers,
    concerns,
    cost:
      similarity.distance +
      rarity / 2 +
      generator.complexity / 4 +
      concerns.length * 2 +
      (isNameShared ? 1 : 0),
  }
}

/** The names to replace. `inStub` has the parameter names, which are replaced only in the stub. */
function renamingsOf(
  model: Model,
  { properties, keys }: Similarity,
  { exercise, conventions, parameters }: ModelContext,
): { names: Renaming[]; inStub: Renaming[] } {
  const functions = functionsOf(model, conventions)
  const container = moduleOf(model)
  const isOwn = container !== undefined && conventions.countOthersWith(container, model.slug) === 0
  const names = [
    ...(isOwn ? [{ old: kebab(container), name: exercise.slug, role: 'slug' } as const] : []),
    ...[...properties].flatMap(([old, name]): Renaming[] => [
      { old: functions.get(old)?.name ?? old, name, role: 'function' },
      { old, name, role: 'function' },
    ]),
    ...[...keys].map(([old, name]): Renaming => ({ old, name, role: 'key' })),
  ]
  const inStub = parameters.of(model).flatMap(({ name: old, key }): Renaming | [] => {
    const name = keys.get(key)
    return name ? { old, name, role: 'parameter' } : []
  })
  // A key such as "string" may be a reserved word, or the name of a type.
  const isFree = ({ name, role }: Renaming): boolean =>
    role === 'function' ||
    role === 'slug' ||
    (/^[a-z]\w*$/i.test(name) && !conventions.isCommonInStubs(name, model.slug))
  return { names: names.filter(isFree), inStub: inStub.filter(isFree) }
}

/**
 * Quotes the test's name if the track's test names contain spaces. The model's own names may have
 * had no spaces, and so no quotes.
 */
function withQuotedName(text: string, { track }: Workspace): string {
  const { names, tests = [] } = track.settings.language ?? {}
  const quoted = names === 'words' && /([`'"])\{\{name\}\}\1/.exec(tests.join('\n'))?.[0]
  return quoted ? text.replace(/(?<= )\{\{name\}\}/g, quoted) : text
}

/** Whether a word is also a property or an input key of the new exercise. */
function isInNewData(word: string, { cases }: ModelContext): boolean {
  return cases.some(({ property, input }) =>
    [property, ...Object.keys(input)].includes(camel(word)),
  )
}

function dataOf(cases: readonly Case[]): string[] {
  const leaves = new Set<unknown>()
  for (const { input, expected } of cases)
    mapLeaves([input, isError(expected) ? expected.error : expected], (leaf) => leaves.add(leaf))
  return [...leaves].filter(
    (leaf): leaf is string => typeof leaf === 'string' && leaf.length >= SHORTEST_DATA,
  )
}
