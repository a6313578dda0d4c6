// Step 4 of the learner: rejects templates that overfit. Such a template reproduces its examples
// only because it contains a copy of their data, or ignores data that matters.
import { isError, isObject, stringify } from '../support/values.ts'
import { snake } from '../support/words.ts'
import { termsIn } from '../reader/terms.ts'
import { leavesOf } from '../engine/code/marked-value.ts'
import { isCollection, valueAt, type CasePath } from '../engine/accepts/case-path.ts'
import { evaluate, pathOf, startsWith, usesOperator, type DataScope } from './expression.ts'
import { pathsRead, type Example, type SearchContext, type CodeTemplate } from './model.ts'
import { isSupportedTemplate } from './evidence.ts'

/** A part of the data that a template does not read, with its value in each example. */
interface UnreadData {
  path: CasePath
  values: Map<DataScope, unknown>
}

/** Whether a template can be trusted for other cases than its examples. */
export function generalizes(template: CodeTemplate, search: SearchContext): boolean {
  const { holes, examples, known = [] } = template
  const fixed = [...(examples[0]!.setup ?? []), ...examples[0]!.terms]
    .flatMap(termsIn)
    .filter(({ children }) => children.length === 0)
    .filter((term) => !holes.some(({ start, end }) => start < term.end && end > term.start))
  const literals = fixed.flatMap(({ value }) =>
    value && 'text' in value && value.text ? value : [],
  )
  const constants = literals.map(({ text }) => text.toLowerCase())
  const names = fixed.flatMap(({ value, node }) => (value ? [] : snake(node.text).split('_')))
  // A numeric key is not the name of a field, so it is copied data.
  const hasDataKey = fixed.some(({ node }) => node.field === 'key' && /^\d+$/.test(node.text))
  if (hasDataKey || !isSupportedTemplate(template, literals, search)) return false

  // The length of a list says nothing about its items.
  const read = holes
    .filter(
      ({ expression }) => !usesOperator(expression, 'length') && !usesOperator(expression, 'size'),
    )
    .flatMap(pathsRead)
  const readValues = search.paths.filter((other) =>
    read.some((used) => startsWith(pathOf(other), used)),
  )
  const mayStayUnread = ({ path, values }: UnreadData): boolean => {
    const all = [...values.values()]
    const varies = new Set(all.map((value) => isError(value) || stringify(value))).size > 1
    // If the results vary, even just between true and false, the template must read them.
    if (
      path[0] === 'property' ||
      (all.every(needsNoLiteral) && !(varies && path.join() === 'expected'))
    )
      return true
    const isRepeated = readValues.some((other) =>
      [...values].every(([scope, value]) => stringify(evaluate(other, scope)) === stringify(value)),
    )
    if (isRepeated && (all.every(isCollection) || (varies && path.length > 1))) return true
    if (path.at(-1) === 'expected' || (path.length === 1 && path[0] !== 'input')) return false

    const common = leavesOf(all[0]).filter((leaf) =>
      all.every((value) => leavesOf(value).includes(leaf)),
    )
    const isIn = (words: string[]): boolean =>
      common.some((leaf) => words.includes(leaf.toLowerCase()))
    // A step's kind appears as a name in the code, and `accepts` lists the known kinds.
    if (search.depth > 0 && !all.some(isCollection)) return !isIn(constants)
    const isCopied =
      isIn(names.filter(({ length }) => length > 1)) || (!isRepeated && isIn(constants))
    if (isCopied && (!varies || all.flat().some(isObject))) return false
    // A template may ignore a part of the input or of the result, but not all of it.
    if (varies) return read.some(([root]) => root === path[0])
    // A fixed literal may be this data in another form. That is safe only if no case differs here.
    const everywhere = new Set(
      search.scopes.map((scope) => stringify(valueAt(scope, path) ?? all[0])),
    )
    return constants.length === 0 || isRepeated || (examples.length > 1 && everywhere.size === 1)
  }
  return unreadIn(template, search.variables, [...read, ...known]).every(mayStayUnread)
}

/**
 * The template's examples, without those whose error message depends on more than upstream's error.
 * That is so if at least half of the tests for the same error use another message, or if a fixed
 * message quotes an input.
 */
export function examplesWithStableMessage(
  { examples, holes }: CodeTemplate,
  all: readonly Example[],
): Example[] {
  const errorOf = ({ scope }: Example): unknown => isError(scope.expected) && scope.expected.error
  const hasTable = holes.some(
    ({ expression }) => usesOperator(expression, 'lookUp') || usesOperator(expression, 'reword'),
  )
  const fillsText = holes.some(({ expression }) => usesOperator(expression, 'template'))
  return examples.filter((example) => {
    const [error, wording] = [errorOf(example), messagesIn(example)]
    if (!error || wording === '' || wording === error) return true
    const siblings = all.filter((other) => errorOf(other) === error)
    const rivals = siblings.filter(
      (other) => !examples.includes(other) && messagesIn(other) !== wording,
    )
    const quotesInput = leavesOf(example.scope.input).some((leaf) => wording.includes(`"${leaf}"`))
    const isCopy = (hasTable && quotesInput) || (!fillsText && quotesNumber(wording, siblings))
    return rivals.length * 2 < siblings.length && !isCopy
  })
}

/** Whether a message has a number from its tests' inputs that upstream's message lacks. */
function quotesNumber(wording: string, siblings: readonly Example[]): boolean {
  const numbersIn = (text: string): number[] => (text.match(/\b\d+\b/g) ?? []).map(Number)
  const isGiven = (number: number, { input, expected }: DataScope): boolean =>
    Object.values(input as object).includes(number) &&
    !numbersIn(stringify(expected)).includes(number)
  // A 0 or a 1 is more often a limit than a copy of the input.
  return numbersIn(wording).some(
    (number) => number > 1 && siblings.every(({ scope }) => isGiven(number, scope)),
  )
}

/** The strings in a test that are not from its case's input, such as an error message. */
export function messagesIn({ terms, scope }: Example): string {
  return terms
    .flatMap(termsIn)
    .flatMap(({ value }) => (value?.kind === 'string' ? value.text : []))
    .filter((text) => !leavesOf(scope.input).includes(text))
    .join('\n')
}

function unreadIn(
  { examples }: CodeTemplate,
  variables: readonly string[],
  read: readonly CasePath[],
): UnreadData[] {
  const unread = new Map<string, UnreadData>()
  const visit = (scope: DataScope, value: unknown, path: CasePath): void => {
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

/** Whether a test can check a value without a literal: as true, as empty or as an error. */
function needsNoLiteral(value: unknown): boolean {
  if (typeof value === 'boolean' || value === null || isError(value)) return true
  return value === '' || (isCollection(value) && leavesOf(value).length === 0)
}
