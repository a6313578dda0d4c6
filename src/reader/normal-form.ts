// Brings a test's statements into a normal form, so that tests which differ only in their variables
// are equal. Each rewrite is applied only where it cannot change what the test does.
import type { SyntaxNode } from '../support/grammar.ts'
import type { SuiteFacts, VariableFacts } from '../engine/suite-facts.ts'
import { branchTerm, termsIn, type CodeTerm } from './terms.ts'
import { keyOfValue } from './values.ts'

/** One occurrence of a name: the chain of terms from its statement down to the name itself. */
type Occurrence = CodeTerm[]

/** The field names that the grammars use for the callee of a call. */
const CALLEES = ['function', 'constructor', 'name']

export function normalForm(statements: readonly CodeTerm[], facts: SuiteFacts): CodeTerm[] {
  const { variables } = facts
  const simplified = variables
    ? numberVariables(inlineVariables(statements, variables), variables)
    : statements
  return simplified.map((statement) => withSortedKeys(statement, [], facts))
}

/** Gives each variable a number as its key, so that its name does not matter. */
export function numberVariables(
  statements: readonly CodeTerm[],
  facts: VariableFacts | undefined,
): CodeTerm[] {
  let result = [...statements]
  let count = 0
  for (const [index, statement] of statements.entries()) {
    const name = facts?.declaration(statement.node)?.name
    const paths = name ? findOccurrences(result, name.text) : []
    const [first, ...uses] = paths
    if (first?.at(-1)?.node !== name || first?.[0] !== result[index]) continue
    if (!uses.every((path) => isUse(path, facts!) && path[0] !== first![0])) continue
    const key = `variable${++count}`
    result = replaceOccurrences(result, paths, (term) => ({ ...term, key }))
  }
  return result
}

/** Replaces variables with their values and removes their declarations, where that is safe. */
function inlineVariables(statements: readonly CodeTerm[], facts: VariableFacts): CodeTerm[] {
  let result = [...statements]
  // Literals are inlined first, because one may be declared between a call and its use.
  for (const wantsLiteral of [true, false]) {
    for (let index = result.length - 2; index >= 0; index--) {
      const declared = facts.declaration(result[index]!.node)
      const value = declared && termAt(result[index]!, declared.value)
      if (!value || (value.value !== undefined) !== wantsLiteral) continue
      const [own, ...uses] = findOccurrences(result, declared.name.text)
      if (own?.[0] !== result[index] || !canMove(value, uses, result[index + 1]!, facts)) continue
      if (uses.some(([statement]) => statement === result[index])) continue
      result = replaceOccurrences(result, uses, ({ node }) => ({ ...value, node })).toSpliced(
        index,
        1,
      )
    }
  }
  return result
}

function canMove(
  value: CodeTerm,
  uses: readonly Occurrence[],
  next: CodeTerm,
  facts: VariableFacts,
): boolean {
  const isEager = (path: Occurrence): boolean =>
    isUse(path, facts) && path.slice(0, -1).every(({ type }) => facts.eager.includes(type))
  const [use] = uses
  if (!use || !uses.every(isEager)) return false
  // Two uses of one list or string share an object, which the solution may change or return.
  if (value.value) return uses.length === 1 || /^(?:integer|float|true|false|null)/.test(value.key)
  const mayCall = (term: CodeTerm): boolean =>
    !term.value && (facts.calls.includes(term.type) || term.children.some(mayCall))
  const earlier = use.flatMap(({ children }, depth) =>
    children.slice(0, Math.max(children.indexOf(use[depth + 1]!), 0)),
  )
  // A method that is called through a variable has lost its object.
  if (CALLEES.includes(use.at(-1)!.node.field ?? '')) return false
  // Evaluating the value may change an object, so that object must not be read earlier.
  const names = namesIn(value)
  const objects = earlier.filter(
    ({ children, node }) => children.length > 2 && !CALLEES.includes(node.field ?? ''),
  )
  if (objects.some((term) => namesIn(term).some((name) => names.includes(name)))) return false
  const keepsValues = facts.keepsValues?.(use.map(({ node }) => node)) ?? true
  return uses.length === 1 && use[0] === next && !earlier.some(mayCall) && keepsValues
}

function namesIn(term: CodeTerm): string[] {
  const isName = ({ value, children, node }: CodeTerm): boolean =>
    !value && children.length === 0 && node.named
  return termsIn(term).flatMap((inner) => (isName(inner) ? inner.node.text : []))
}

export function isUse(path: Occurrence, facts: VariableFacts): boolean {
  const [parent, term] = path.slice(-2)
  return term !== undefined && facts.isUse(term.node, parent!.node)
}

/** The term for a syntax node, without any parentheses around it. */
export function termAt(term: CodeTerm, node: SyntaxNode): CodeTerm | undefined {
  if (term.start >= node.start && term.end <= node.end) return term
  const inner = term.children.find(({ start, end }) => start < node.end && end > node.start)
  return inner && termAt(inner, node)
}

export function findOccurrences(statements: readonly CodeTerm[], name: string): Occurrence[] {
  const key = JSON.stringify(name)
  const isName = (term: CodeTerm): boolean =>
    term.key === key ||
    (term.children.length > 0 &&
      term.node.text === name &&
      !term.value &&
      term.type === term.node.type &&
      term.children.every((child) => child.key !== key))
  const find = (term: CodeTerm): Occurrence[] => {
    if (isName(term)) return [[term]]
    return term.value ? [] : term.children.flatMap(find).map((path) => [term, ...path])
  }
  return statements.flatMap(find)
}

export function replaceOccurrences(
  statements: readonly CodeTerm[],
  paths: readonly Occurrence[],
  change: (term: CodeTerm) => CodeTerm,
): CodeTerm[] {
  const ends = new Set(paths.map((path) => path.at(-1)))
  const onTheWay = new Set(paths.flat())
  const visit = (term: CodeTerm): CodeTerm => {
    if (ends.has(term)) return change(term)
    return onTheWay.has(term) ? branchTerm(term, term.children.map(visit)) : term
  }
  return statements.map(visit)
}

function withSortedKeys(
  term: CodeTerm,
  ancestors: readonly SyntaxNode[],
  facts: SuiteFacts,
): CodeTerm {
  if (!facts.ignoresKeyOrder || !term.key.includes('{')) return term
  if (term.value)
    return facts.ignoresKeyOrder(term.node, ancestors)
      ? { ...term, key: keyOfValue(term.value, true) }
      : term
  if (term.children.length === 0) return term
  const inside = [...ancestors, term.node]
  return branchTerm(
    term,
    term.children.map((child) => withSortedKeys(child, inside, facts)),
  )
}
