// Tells a template that has learned how the data is written from one that has only copied it.
import { isError, isObject, stringify } from '../support/values.ts'
import { snake } from '../support/words.ts'
import { termsIn } from '../reader/terms.ts'
import { leavesOf } from '../engine/code/marked.ts'
import { isCollection, valueAt, type DataPath } from '../engine/limits/data-path.ts'
import { evaluate, pathOf, startsWith, type Scope } from './expression.ts'
import { pathsRead, type Search, type Template } from './model.ts'
import { isSupportedTemplate } from './ranking.ts'

/** A part of the data that a template does not read, with its value in each example that has it. */
interface Unread {
  path: DataPath
  values: Map<Scope, unknown>
}

/** `known` is the data that the conditions on the way to the template account for. */
export function isLearned(template: Template, search: Search, known: readonly DataPath[]): boolean {
  const { holes, examples } = template
  const fixed = [...(examples[0]!.setup ?? []), ...examples[0]!.terms]
    .flatMap(termsIn)
    .filter(
      (term) =>
        term.children.length === 0 &&
        !holes.some(({ start, end }) => start < term.end && end > term.start),
    )
  const constants = fixed.flatMap(({ value }) =>
    value && 'text' in value && value.text ? value.text.toLowerCase() : [],
  )
  const names = fixed.flatMap(({ value, start, end }) =>
    value ? [] : snake(search.text.slice(start, end)).split('_'),
  )
  if (!isSupportedTemplate(template, constants.length, search)) return false

  const read = holes.flatMap(pathsRead)
  const mayStayUnread = ({ path, values }: Unread): boolean => {
    const all = [...values.values()]
    // Results that differ, if only as true and false, must be told apart by more than chance.
    const varies = new Set(all.map((value) => isError(value) || stringify(value))).size > 1
    if (path[0] === 'property' || (all.every(isPlain) && !(varies && path.join() === 'expected')))
      return true
    if (path.at(-1) === 'expected' || (path.length === 1 && path[0] !== 'input')) return false

    const isRepeated = search.paths.some(
      (other) =>
        [...values].every(
          ([scope, value]) => stringify(evaluate(other, scope)) === stringify(value),
        ) && read.some((used) => startsWith(pathOf(other), used)),
    )
    if (isRepeated && varies) return true
    const common = leavesOf(all[0])
      .filter((leaf) => all.every((value) => leavesOf(value).includes(leaf)))
      .map((leaf) => leaf.toLowerCase())
    const isNamed = common.some((leaf) => leaf.length > 1 && names.includes(leaf))
    // A step's kind is a name in its code, and the generator's limits list the kinds that it knows.
    if (search.depth > 0 && !all.some(isCollection))
      return varies || !common.some((leaf) => constants.includes(leaf))
    if (varies && !all.flat().some(isObject))
      return path[0] === 'input' && read.some(([root]) => root === 'input')
    if (isNamed || (!isRepeated && common.some((leaf) => constants.includes(leaf)))) return false
    if (varies) return path[0] === 'input' && read.some(([root]) => root === 'input')
    // A constant may be this data in another spelling, unless no case at all has other data there.
    const isEverywhere = search.scopes.every(
      (scope) => stringify(valueAt(scope, path) ?? all[0]) === stringify(all[0]),
    )
    return constants.length === 0 || isRepeated || (examples.length > 1 && isEverywhere)
  }
  return unreadIn(template, search.variables, [...read, ...known]).every(mayStayUnread)
}

function unreadIn(
  { examples }: Template,
  variables: readonly string[],
  read: readonly DataPath[],
): Unread[] {
  const unread = new Map<string, Unread>()
  const visit = (scope: Scope, value: unknown, path: DataPath): void => {
    if (read.some((other) => startsWith(path, other))) return
    const isPartlyRead = read.some((other) => startsWith(other, path))
    if (Array.isArray(value) && isPartlyRead) {
      const keyAt = (index: number): string | number =>
        index === value.length - 1 && read.some((other) => startsWith(other, [...path, 'last']))
          ? 'last'
          : index
      value.forEach((item, index) => visit(scope, item, [...path, keyAt(index)]))
    } else if (isObject(value) && (isPartlyRead || (path.length === 1 && path[0] !== 'expected'))) {
      for (const [key, part] of Object.entries(value)) visit(scope, part, [...path, key])
    } else if (!isPartlyRead) {
      if (!unread.has(stringify(path))) unread.set(stringify(path), { path, values: new Map() })
      unread.get(stringify(path))!.values.set(scope, value)
    }
  }
  for (const { scope } of examples) for (const name of variables) visit(scope, scope[name], [name])
  return [...unread.values()]
}

/** A value that a test can show by its shape alone, as by asserting that something is true, is empty or throws. */
function isPlain(value: unknown): boolean {
  if (typeof value === 'boolean' || value === null || isError(value)) return true
  return value === '' || (isCollection(value) && leavesOf(value).length === 0)
}
