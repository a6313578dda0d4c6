// The lists that the data has, and what their items offer to fill holes from.
import { createLesson } from './lesson.ts'
import type { Scope, Source } from './sources.ts'
import type { Condition, Lesson } from './template.ts'

/** A list that the data has, with what is known of its items in every case. */
export interface List {
  source: Source
  items: Map<Scope, unknown[]>
  /** By the name of the item's variable. */
  lessons: Map<string, { lesson: Lesson; scopes: Map<Scope, Scope[]> }>
}

const knownLists = new WeakMap<Lesson, List[]>()

/** The lists that have several items in some case. */
export function listsOf(lesson: Lesson): List[] {
  // An item's own conversions are found for the item.
  const isShaping = ({ as = [], path }: Source): boolean =>
    lesson.variables.includes(path[0]!) &&
    as.every((name) => ['chars', 'digits', 'splitLines'].includes(name))
  const listOf = (source: Source): List | [] => {
    const values = lesson.scopes.map((scope) => [scope, source.get(scope)] as const)
    const items = new Map(
      values.filter((entry): entry is [Scope, unknown[]] => Array.isArray(entry[1])),
    )
    const lists = [...items.values()]
    // An object whose keys are always the same is a record, and its fields are read by name.
    const isRecord =
      source.code.startsWith('Object.entries') &&
      new Set(lists.map((pairs) => (pairs as string[][]).map(([key]) => key).join())).size <= 2
    return lists.some(({ length }) => length > 1) && !isRecord
      ? { source, items, lessons: new Map() }
      : []
  }
  if (!knownLists.has(lesson))
    knownLists.set(lesson, lesson.sources.filter(isShaping).flatMap(listOf))
  return knownLists.get(lesson)!
}

/** It is made from the items of every case, since a few do not show which words recur. */
export function lessonOfItems(
  outer: Lesson,
  { source, items, lessons }: List,
  variable: string,
): { lesson: Lesson; scopes: Map<Scope, Scope[]> } {
  if (!lessons.has(variable)) {
    const scopes = new Map(
      [...items].map(([scope, list]) => [
        scope,
        list.map((item) => ({ ...scope, [variable]: item })),
      ]),
    )
    const lesson = createLesson(
      { ...outer, depth: outer.depth + 1 },
      [variable],
      [...scopes.values()].flat(),
      outer,
    )
    const isLast: Condition = {
      code: `step === ${source.code}.at(-1)`,
      negation: `step !== ${source.code}.at(-1)`,
      path: [],
      isExact: false,
      evidence: 'pure',
      holds: (scope) => scope.step === (source.get(scope) as unknown[]).at(-1),
    }
    // The last step is often the one whose result is checked.
    const isStep = variable === 'step' && source.as?.length === 0
    const conditions = [...lesson.conditions, ...(isStep ? [isLast] : [])]
    lessons.set(variable, { lesson: { ...lesson, conditions }, scopes })
  }
  return lessons.get(variable)!
}
