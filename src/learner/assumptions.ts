// A template that does not read some data is right only for data like its examples'. A later case
// would else get a test without a part of it, which might well pass.
import { stringify } from '../support/values.ts'
import { termsIn } from '../reader/terms.ts'
import { nameHole } from './leaves.ts'
import { pathsRead, startsWith } from './reads.ts'
import type { Scope, Source } from './sources.ts'
import type { Assumption, Condition, Lesson, Template, Tree } from './template.ts'

/** A longer value is a case's data, and no mere kind of case. */
const MAX_LENGTH = 20

/** `exact` are the conditions on the way that say all about some data. */
export function withAssumptions(
  tree: Tree,
  lesson: Lesson,
  exact: readonly Condition[] = [],
): Tree {
  if ('condition' in tree) {
    const { condition, yes, no } = tree
    // What is not one of two words or booleans is the other.
    const isEither = ({ path }: Source): boolean => path.join() === condition.path.join()
    const source = lesson.paths.find(isEither)
    const isTwofold = new Set(lesson.scopes.map((scope) => source?.get(scope))).size === 2
    const known = condition.isExact ? [...exact, condition] : exact
    return {
      condition,
      yes: withAssumptions(yes, lesson, known),
      no: withAssumptions(no, lesson, isTwofold ? known : exact),
    }
  }
  if (!tree.template) return tree
  const keys = lesson.paths.filter(
    ({ path }) => path.length === 2 && ['input', 'step'].includes(path[0]!),
  )
  const unreadBy = ({ holes }: Template): Source[] => {
    const read = [...holes.flatMap(pathsRead), ...exact.map(({ path }) => path)]
    return keys.filter(({ path }) =>
      read.every((other) => !startsWith(path, other) && !startsWith(other, path)),
    )
  }
  const template =
    lesson.depth > 0 ? withName(tree.template, unreadBy(tree.template), lesson) : tree.template
  const unread = unreadBy(template)
  const others = keys.filter((source) => !unread.includes(source))
  const assumptions = unread.flatMap((source) => assumptionOn(source, others, template) ?? [])
  return { template: { ...template, assumptions } }
}

/** Steps of only one kind may still be named by the data, and then other kinds can be written too. */
function withName(template: Template, unread: readonly Source[], lesson: Lesson): Template {
  const { terms, scope } = template.examples[0]!
  const words = unread.filter(
    (source) =>
      lesson.words.includes(source) &&
      template.examples.every((example) => source.get(example.scope) === source.get(scope)),
  )
  for (const term of terms.flatMap(termsIn)) {
    const isTaken = template.holes.some(({ start, end }) => start < term.end && end > term.start)
    const hole = isTaken ? undefined : nameHole([{ term, scope }], lesson, words)
    if (hole?.start === term.start && hole.end === term.end)
      return { ...template, holes: [...template.holes, hole] }
  }
  return template
}

function assumptionOn(
  source: Source,
  others: readonly Source[],
  { examples }: Template,
): Assumption | undefined {
  const { code, path } = source
  const first = source.get(examples[0]!.scope)
  if (first === undefined) return undefined
  const text = stringify(first)
  const isSame = (scope: Scope): boolean => stringify(source.get(scope)) === text
  const own = (breach: string): Assumption => ({ path, breach, holds: isSame })
  const candidates = [
    ...(['[]', '""'].includes(text) ? [own(`${code}?.length`)] : []),
    ...others.map((other) => ({
      path,
      breach: `${code} !== ${other.code}`,
      holds: (scope: Scope) => source.get(scope) === other.get(scope),
    })),
    ...(text.length <= MAX_LENGTH && typeof first !== 'object' ? [own(`${code} !== ${text}`)] : []),
  ]
  return candidates.find(({ holds }) => examples.every(({ scope }) => holds(scope)))
}
