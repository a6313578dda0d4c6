// Tells a template that has learned how the data is written from one that has only copied it.
import { isError, isObject, stringify } from '../support/values.ts'
import { termsIn } from '../reader/terms.ts'
import { areAlike } from './leaves.ts'
import { isPseudoCode } from './lesson.ts'
import { leavesOf, valueAt, type Scope } from './sources.ts'
import {
  sourcesOf,
  templatesOf,
  type Condition,
  type Hole,
  type Lesson,
  type Template,
} from './template.ts'

/** An error's class, message and position may be constants. */
const MAX_LONE_CONSTANTS = 3

type Path = readonly string[]

/**
 * Chooses among the sources that give a value equally well. A value that is the same in every
 * example may be equal to some data by chance, so it takes only data that no other hole has read.
 */
export function settle(holes: readonly Hole[]): Hole[] {
  const taken = holes.filter((hole) => !isOpen(hole)).flatMap(pathsRead)
  const parts = holes
    .filter((hole) => !isOpen(hole))
    .flatMap(sourcesOf)
    .map(({ code }) => code)
  const isFree = (path: Path): boolean =>
    !taken.some((other) => startsWith(path, other) || startsWith(other, path))
  return holes.flatMap((hole): Hole | [] => {
    if (hole.kind !== 'value' || !isOpen(hole)) return hole
    const free = hole.sources.filter(({ path, code, isPart }) =>
      isPart ? !parts.includes(code) : isFree(path),
    )
    const { term } = hole.samples[0]!
    const isChance =
      areAlike(hole.samples) && (term.end - term.start <= 5 || !term.key.includes('"'))
    if (free.length === 0) return isChance ? [] : { ...hole, sources: hole.sources.slice(0, 1) }
    taken.push(free[0]!.path)
    parts.push(free[0]!.code)
    return { ...hole, sources: free }
  })
}

function isOpen(hole: Hole): boolean {
  if (hole.kind !== 'value') return false
  return (
    areAlike(hole.samples) ||
    hole.sources.some(({ path }) => path.join() !== hole.sources[0]!.path.join())
  )
}

/**
 * `exact` are the conditions that hold for all its examples, and say all about some data. A value
 * that may be that data or other data is then the other.
 */
export function withoutKnown(template: Template, exact: readonly Condition[]): Template {
  const holes = template.holes.map((hole) => {
    if (hole.kind !== 'value') return hole
    const sources = hole.sources.filter(
      ({ path }) => !exact.some((known) => startsWith(path, known.path)),
    )
    return sources.length > 0 ? { ...hole, sources } : hole
  })
  return { ...template, holes }
}

export function isLearned(
  template: Template,
  lesson: Lesson,
  exact: readonly Condition[],
): boolean {
  const { holes, examples } = template
  const isLone = lesson.depth === 0 && examples.length === 1
  if (
    isLone &&
    (examples[0]!.isGuess || holes.some((hole) => isAmbiguous(hole) || isByPosition(hole, lesson)))
  )
    return false
  const read = holes.flatMap(pathsRead)
  const constants = [...(examples[0]!.setup ?? []), ...examples[0]!.terms]
    .flatMap(termsIn)
    .filter(
      (term) =>
        term.value &&
        term.children.length === 0 &&
        !holes.some(({ start, end }) => start < term.end && end > term.start),
    )
    .map(({ value }) => ('text' in value! ? value.text.toLowerCase() : ''))
    .filter(Boolean)

  // Only a sibling can show that a constant belongs to the shape.
  if (isLone && constants.length > MAX_LONE_CONSTANTS) return false

  return [
    ...unreadIn(template, lesson.variables, [...read, ...exact.map(({ path }) => path)]),
  ].every(([name, values]) => {
    const telling = values.filter((value) => !isPlain(value))
    // Results that differ, if only as true and false, must be told apart by more than chance.
    const results = new Set(values.map((value) => isError(value) || stringify(value)))
    if (name === 'expected' && results.size > 1) return false
    if (telling.length === 0 || name === 'property') return true
    const isWhole = !name.includes('.')
    if (isWhole && name !== 'input') return false
    if (name.endsWith('.expected')) return false
    // Steps that are not read have been copied, whatever else may vary.
    const isStep = /\.\d+(?:\.|$)/.test(name)
      ? telling.some(isObject)
      : telling.flat().some(isObject) && telling.some(Array.isArray)
    const code = lesson.text.slice(template.start, template.end).toLowerCase()
    if (
      isStep &&
      leavesOf(telling).some((leaf) => leaf.length > 2 && code.includes(leaf.toLowerCase()))
    )
      return false
    // Some of the input may not matter, but not all of it.
    if (varies(template, name)) return lesson.depth > 0 || read.some(([root]) => root === 'input')
    const isCopied = leavesOf(telling[0]).some((leaf) => constants.includes(leaf.toLowerCase()))
    if (isCopied) return false
    // A constant may be this data in another spelling, and would then be wrong for other cases.
    const everywhere = lesson.scopes.map((scope) => valueAt(scope, name.split('.')) ?? telling[0])
    const isFixed = new Set(everywhere.map(stringify)).size === 1 || isPseudoCode(telling[0])
    const isNamed = leavesOf(telling[0]).some(
      (leaf) => /^[a-z]{3,}$/i.test(leaf) && code.includes(leaf.toLowerCase()),
    )
    return (
      (constants.length === 0 && !isNamed) || lesson.depth > 0 || (examples.length > 1 && isFixed)
    )
  })
}

/** Nothing tells whether a lone test's value is its input or its result, if those are equal. */
function isAmbiguous(hole: Hole): boolean {
  if (hole.kind !== 'value') return false
  return ['input', 'expected'].every((root) => hole.sources.some(({ path }) => path[0] === root))
}

/** Nor does a lone test show how other lists are written, if it takes one apart. */
function isByPosition(hole: Hole, { scopes }: Lesson): boolean {
  return pathsRead(hole).some((path) => {
    const at = path.findIndex((key) => /^\d+$/.test(key))
    const lists = at === -1 ? [] : scopes.map((scope) => valueAt(scope, path.slice(0, at)))
    return new Set(lists.filter(Array.isArray).map(({ length }) => length)).size > 1
  })
}

export function pathsRead(hole: Hole): Path[] {
  const inner =
    hole.kind === 'list'
      ? templatesOf(hole.tree).flatMap(({ holes }) => holes.flatMap(pathsRead))
      : []
  return [...sourcesOf(hole).map(({ path }) => path), ...inner]
}

/** The values of the parts of the data that no path reads, by their dotted names. */
export function unreadIn(
  { examples }: { examples: readonly { scope: Scope }[] },
  variables: readonly string[],
  read: readonly Path[],
): Map<string, unknown[]> {
  const unread = new Map<string, unknown[]>()
  const visit = (value: unknown, path: Path): void => {
    if (read.some((other) => startsWith(path, other))) return
    const isEntered =
      read.some((other) => startsWith(other, path)) || (path.length === 1 && path[0] !== 'expected')
    if (
      isEntered &&
      (isObject(value) || (Array.isArray(value) && read.some((other) => startsWith(other, path))))
    )
      for (const [key, part] of Object.entries(value)) visit(part, [...path, key])
    else unread.set(path.join('.'), [...(unread.get(path.join('.')) ?? []), value])
  }
  for (const { scope } of examples)
    for (const variable of variables) visit(scope[variable], [variable])
  return unread
}

/** Whether tests of one property differ in some data and not in their code, so that it does not matter. */
export function varies({ examples }: Template, name: string): boolean {
  const byProperty = new Map<unknown, string>()
  return examples.some(({ scope }) => {
    const value = valueAt(scope, name.split('.'))
    if (value === undefined) return false
    if (!byProperty.has(scope.property)) byProperty.set(scope.property, stringify(value))
    return byProperty.get(scope.property) !== stringify(value)
  })
}

/** A value that a test can show by its shape alone, as with `assert`, `assert_empty` or a throw. */
export function isPlain(value: unknown): boolean {
  if (typeof value === 'boolean' || value === null || isError(value)) return true
  return value === '' || (typeof value === 'object' && leavesOf(value).length === 0)
}

export function startsWith(path: Path, start: Path): boolean {
  return start.every((key, index) => path[index] === key)
}
