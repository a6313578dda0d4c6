import { stringify } from '../support/values.ts'
import type { Case } from '../track/cases/case.ts'
import type { Syntax } from '../engine/code/syntax.ts'
import { copyCase } from '../engine/map/reads.ts'
import { plain, type Pair } from '../pairing/pairing.ts'
import type { ReadTest } from '../reader/model.ts'
import { termsIn, type Span, type Term } from '../reader/terms.ts'
import { withAssumptions } from './assumptions.ts'
import { learnByProperty, learnTree } from './branches.ts'
import { generalise } from './generalise.ts'
import { canWrite } from './layout.ts'
import { createLesson } from './lesson.ts'
import { pathsRead } from './reads.ts'
import { serves } from './serves.ts'
import { pathsFrom, type Scope, type Source } from './sources.ts'
import { createSpellers } from './spelling.ts'
import { routeOf, templatesOf, type Example, type Lesson, type Tree } from './template.ts'

const VARIABLES = ['input', 'expected', 'property']
const EFFORT = 100_000

/** A way to look at the old tests. */
export interface Approach {
  /** `normal` sees through variables, and `written` keeps statements apart that are steps. */
  form: 'normal' | 'written'
  spellsOut: boolean
  byProperty: boolean
}

export interface Learned {
  tree: Tree
  /** The cases that it can write a test for. */
  served: Case[]
  /** How many old tests it expects to give. */
  size: number
  /** The keys of the data that some of those tests never read. */
  unread: string[]
  /** What stands in its templates' text and is no part of them, as a comment that only some tests have. */
  dropped: Span[]
  /** The comments that it writes into a test by itself. */
  sharedComments: Map<ReadTest, string[]>
}

export interface Teacher {
  /** The old suite. */
  text: string
  pairs: readonly Pair[]
  setupOf(test: ReadTest): readonly Term[] | undefined
  included: readonly Case[]
  syntax: Syntax
}

/** Gives a function that learns how the paired tests are written from their cases, if that is worth the effort. */
export function createLearner({
  text,
  pairs,
  setupOf,
  included,
  syntax,
}: Teacher): (approach: Approach) => Learned | undefined {
  const scopes = new Map<Case, Scope>(
    included.map((item) => {
      const { input, expected, property, description, groups } = copyCase(
        item,
        syntax.float !== undefined,
      )
      return [item, { input, expected, property, description, groups }]
    }),
  )
  const base = createLesson(
    {
      text,
      spellers: createSpellers(syntax),
      spellsOut: false,
      isSnake: syntax.naming?.('aWord') === 'a_word',
      depth: 0,
      effort: { left: 0 },
    },
    VARIABLES,
    [...scopes.values()],
  )
  // A failure's message may repeat the description, which is no data and so need not be read.
  const description = pathsFrom('description', [...scopes.values()])
  const [sources, scalars] = [base.sources, base.scalars].map((some) => [
    ...some,
    ...description,
  ]) as [Source[], Source[]]
  const tests = new Map(pairs.map(({ test, item }) => [scopes.get(item)!, test]))
  const code = plain(text)

  // Approaches that look at the same examples share what is known of them, and the effort.
  const courses = new Map<string, { lesson: Lesson; examples: Example[] }>()

  return ({ form, spellsOut, byProperty }) => {
    const course = courses.get(form + spellsOut) ?? {
      lesson: { ...base, sources, scalars, spellsOut, effort: { left: EFFORT } },
      examples: pairs
        .toSorted((a, b) => a.test.start - b.test.start)
        .map(({ test, item, isSure }) => ({
          scope: scopes.get(item)!,
          terms: test[form],
          setup: setupOf(test),
          isGuess: !isSure,
        })),
    }
    courses.set(form + spellsOut, course)
    const { lesson, examples } = course
    if (byProperty && lesson.effort.left < EFFORT * 0.8) return undefined
    const found = (byProperty ? learnByProperty : learnTree)(examples, lesson)
    const tree = withAssumptions(withBestText(found, lesson, tests), lesson)
    const taught = new Set(
      templatesOf(tree).flatMap((template) => template.examples.map(({ scope }) => scope)),
    )
    // A name that the old suite never mentions is one that students were not asked for.
    const properties = new Set([...taught].map(({ property }) => property))
    const served = included.filter((item) => {
      const scope = scopes.get(item)!
      const isKnown = properties.has(item.property) || code.includes(plain(item.property))
      const isServed = taught.has(scope) || (isKnown && serves(tree, scope, VARIABLES, text))
      return isServed && canWrite(routeOf(tree, scope).template!, scope, syntax)
    })

    const sharedComments = new Map<ReadTest, string[]>()
    const dropped = templatesOf(tree).flatMap(({ start, end, examples: some }) => {
      const members = some.map(({ scope }) => tests.get(scope)!)
      const inside = members[0]!.comments.filter(
        (comment) => comment.start >= start && comment.end <= end,
      )
      const shared = inside.filter(({ text: wording }) =>
        members.every(({ comments }) => comments.some((other) => other.text === wording)),
      )
      for (const member of members)
        sharedComments.set(
          member,
          shared.map((comment) => comment.text),
        )
      return [
        ...inside.filter((comment) => !shared.includes(comment)),
        ...(members[0]!.omitted ?? []),
      ]
    })
    const unread = served.flatMap((item) => unreadKeys(tree, scopes.get(item)!))
    const needsExpected = ({ expected }: Case): boolean => stringify(expected) !== '{}'
    const readsExpected = (item: Case): boolean =>
      pathsFor(tree, scopes.get(item)!).some(([root]) => root === 'expected')
    if (served.some(needsExpected) && !served.some(readsExpected)) unread.push('expected')
    return {
      tree,
      served,
      size: taught.size,
      unread: [...new Set(unread)],
      dropped,
      sharedComments,
    }
  }
}

/** Has each template take its text from the way in which most of its tests are written. */
function withBestText(tree: Tree, lesson: Lesson, tests: ReadonlyMap<Scope, ReadTest>): Tree {
  if ('condition' in tree)
    return {
      ...tree,
      yes: withBestText(tree.yes, lesson, tests),
      no: withBestText(tree.no, lesson, tests),
    }
  if (!tree.template) return tree
  const { examples } = tree.template
  const styles = new Map(
    examples.map((example) => [example, styleOf(tests.get(example.scope)!.written, lesson.text)]),
  )
  const countOf = (example: Example): number =>
    [...styles.values()].filter((style) => style === styles.get(example)).length
  // An empty list or text does not show where its items or lines go.
  const isEmpty = ({ terms }: Example): boolean => terms.some(({ key }) => /\[\]|""/.test(key))
  for (const first of [
    ...examples
      .toSorted((a, b) => countOf(b) - countOf(a) || Number(isEmpty(a)) - Number(isEmpty(b)))
      .slice(0, 3),
    examples[0]!,
  ]) {
    const others = examples.filter((other) => other !== first)
    const template = first === examples[0] ? tree.template : generalise([first, ...others], lesson)
    // The text is that of all its statements, also those whose values stand in for their variables.
    const { written } = tests.get(first.scope)!
    if (template)
      return { template: { ...template, start: written[0]!.start, end: written.at(-1)!.end } }
  }
  return {}
}

/** The text of some statements, with each literal blanked. */
function styleOf(statements: readonly Term[], text: string): string {
  const literals = statements.flatMap(termsIn).filter(({ value }) => value)
  let style = ''
  let at = statements[0]?.start ?? 0
  for (const { start, end } of literals) {
    if (start >= at) style += `${text.slice(at, start)}\0`
    at = Math.max(at, end)
  }
  return (style + text.slice(at, statements.at(-1)?.end)).replace(/[ \t]/g, '')
}

function pathsFor(tree: Tree, scope: Scope): (readonly string[])[] {
  const { template, conditions } = routeOf(tree, scope)
  const checked = (template!.assumptions ?? []).map(({ path }) => path)
  return [...template!.holes.flatMap(pathsRead), ...conditions.map(({ path }) => path), ...checked]
}

function unreadKeys(tree: Tree, scope: Scope): string[] {
  const paths = pathsFor(tree, scope)
  const isRead = (key: string): boolean =>
    paths.some(([root, first = key]) => root === 'input' && first === key)
  return Object.keys(scope.input as object).filter((key) => !isRead(key))
}
