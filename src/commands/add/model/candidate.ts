// One model's generator, layout and files with the new exercise's names, and the reasons to doubt them.
import { isError, mapLeaves } from '../../../support/values.ts'
import { camel, kebab, quote, snake } from '../../../support/words.ts'
import type { Case } from '../../../track/cases/case.ts'
import type { Exercise } from '../../../track/exercise.ts'
import type { Workspace } from '../../../engine/plan/workspace.ts'
import { frameOf, stubOf, type Model } from './adopted.ts'
import { functionsOf, moduleOf } from './declarations.ts'
import { withoutRemarks } from './files.ts'
import { wordsIn, type Habits } from './habits.ts'
import type { Likeness } from './likeness.ts'
import type { Parameters } from './parameters.ts'
import { createRename, type Rename, type Renaming } from './rename.ts'

export interface Setting {
  workspace: Workspace
  exercise: Exercise
  /** The new exercise's included cases. */
  cases: readonly Case[]
  habits: Habits
  parameters: Parameters
}

export interface Candidate {
  model: Model
  likeness: Likeness
  /** The generator's text, without `accepts`. */
  source: string
  rename: Rename
  renameSlug: Rename
  /** Gives the text of the model's stub or test file as the new exercise has it. */
  adapt(text: string, file: string): string
  /** The words that are left of the model, and that no other exercise has. */
  leftovers: string[]
  /** Why its tests may not say what the new cases say, each as a clause. */
  doubts: string[]
  /** The lower, the better a model it is. */
  cost: number
}

/** Test code with such a word may compare more loosely than the new cases mean. */
const LOOSE =
  /(?:^|_)(?:sort(?:ed)?|order|unordered|lower(?:case)?|upper(?:case)?|downcase|upcase|ignore_case|elements|set|trim|approx|within|near)(?:_|$)/
/** The name of one helper and of its variables. */
const FEW_WORDS = 3
/** Shorter data, such as "A", may be in any code by chance. */
const SHORTEST_DATA = 5

export function candidateFrom(model: Model, likeness: Likeness, setting: Setting): Candidate {
  const { workspace, exercise, cases, habits, parameters } = setting
  const { module } = model

  const slug: Renaming = { old: model.slug, name: exercise.slug, role: 'slug' }
  const { names, inStub } = renamingsOf(model, likeness, setting)
  const renameWords = createRename([slug, ...names], habits, model.slug)
  const rename: Rename = (text) => withQuotedName(renameWords(text), workspace)
  const renameStub = createRename([slug, ...inStub, ...names], habits, model.slug)
  const bare = (text: string): string => withoutRemarks(text, model, habits, workspace)
  const retyped = likeness.otherInputs.map((key) => ({
    key,
    retype: parameters.retyping(
      model,
      key,
      cases.map(({ input }) => input[likeness.keys.get(key)!]),
    ),
  }))
  const adapt = (text: string, file: string): string =>
    model.paths.solution.includes(file)
      ? renameStub(retyped.reduce((stub, { retype }) => retype?.(stub) ?? stub, bare(text)))
      : rename(bare(text))

  const tests = `${module.code}\n${bare(frameOf(model))}`
  const kept = (text: string, change: Rename): string[] => {
    const after = new Set(wordsIn(change(text)))
    return [...new Set(wordsIn(text))].filter((word) => after.has(word) && !isOurs(word, setting))
  }
  const words = [...new Set([...kept(tests, rename), ...kept(bare(stubOf(model)), renameStub)])]
  const sharers = (word: string): number => habits.sharers(word, model.slug)
  const leftovers = words.filter((word) => habits.isOwn(word, model.slug))

  const ownHelpers = leftovers.filter((word) => wordsIn(tests).includes(word))
  const misfit = retyped.find(({ retype }) => !retype)?.key
  const loose = wordsIn(tests).find(
    (word) => words.includes(word) && LOOSE.test(snake(word)) && !habits.isCommon(word, model.slug),
  )
  const ownText = [
    ...dataOf(model.cases).filter((text) =>
      ['"', "'"].some((sign) => rename(tests).includes(sign + text + sign)),
    ),
    ...(module.code.match(/(["']).*?\1/g) ?? []).filter((text) =>
      wordsIn(text).some((word) => words.includes(word) && !habits.isCommon(word, model.slug)),
    ),
  ]
  const doubts = [
    ...likeness.novelties,
    misfit !== undefined && `its input ${quote(misfit)} is of another kind`,
    module.oddity !== undefined && `its generator has ${quote(module.oddity)}`,
    module.hasLoop && likeness.hasNewEmpty === true && 'it does not show how to write no items',
    loose !== undefined && `its tests have ${quote(loose)}, so they may compare loosely`,
    ownText.length > 0 && `its tests have a text of their own, ${ownText[0]}`,
    ownHelpers.length > FEW_WORDS &&
      `its tests have helpers of their own, with ${ownHelpers.join(', ')}`,
  ].filter((doubt) => doubt !== false)
  // A word that few exercises have is likely to be about the model.
  const rarity = words.reduce((sum, word) => sum + 1 / (1 + sharers(word)) ** 2, 0)
  const isNameShared = names.some(
    ({ old, role }) => role === 'function' && snake(old) === snake(model.slug),
  )
  return {
    model,
    likeness,
    source: module.rewrite(likeness, rename, habits.nameStyle),
    rename,
    renameSlug: createRename([slug], habits, model.slug),
    adapt,
    leftovers,
    doubts,
    cost:
      likeness.distance +
      rarity / 2 +
      module.complexity / 4 +
      doubts.length * 2 +
      (isNameShared ? 1 : 0),
  }
}

/** `inStub` are for the parameters, which only the stub has. */
function renamingsOf(
  model: Model,
  { properties, keys }: Likeness,
  { exercise, habits, parameters }: Setting,
): { names: Renaming[]; inStub: Renaming[] } {
  const functions = functionsOf(model, habits)
  const container = moduleOf(model)
  const isOwn = container !== undefined && habits.sharers(container, model.slug) === 0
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
    (/^[a-z]\w*$/i.test(name) && !habits.isCommonInStubs(name, model.slug))
  return { names: names.filter(isFree), inStub: inStub.filter(isFree) }
}

/** Where the track's tests have names with spaces, a model may have others, which need no quotes. */
function withQuotedName(text: string, { track }: Workspace): string {
  const { names, tests = [] } = track.settings.language ?? {}
  const quoted = names === 'words' && /([`'"])\{\{name\}\}\1/.exec(tests.join('\n'))?.[0]
  return quoted ? text.replace(/(?<= )\{\{name\}\}/g, quoted) : text
}

/** Whether the new exercise has a name of its model's anyway. */
function isOurs(word: string, { cases }: Setting): boolean {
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
