// Builds terms from a test's tokens, for the learner: statements, brackets and their items.
import { lineStart } from '../../support/edit/text.ts'
import type { ReaderSettings } from '../../track/language.ts'
import type { SyntaxNode } from '../../support/grammar.ts'
import type { CodeValue } from '../../engine/suite-facts.ts'
import { branchTerm, type SourceSpan, type CodeTerm } from '../terms.ts'
import { keyOfValue } from '../values.ts'
import { keyOfAtom, type Atom } from './values.ts'

/** A line that ends or starts with one of these operators is part of a longer statement. */
const [OPEN_END, OPEN_START] = [/^(?:[=\\&+|<>-]|:=)$/, /^[.|+<>=&?`]$/]

export function nodeAt(
  text: string,
  { start, end }: SourceSpan,
  type: string,
  named = true,
): SyntaxNode {
  const [field, broken] = [undefined, false]
  return { type, named, field, start, end, text: text.slice(start, end), children: [], broken }
}

/** The statements of some code. Its brackets need not match. */
export function readStatements(
  atoms: readonly Atom[],
  text: string,
  settings: ReaderSettings,
): CodeTerm[] {
  const join = (type: string, children: readonly CodeTerm[]): CodeTerm => {
    const span = { start: children[0]!.start, end: children.at(-1)!.end }
    return branchTerm({ type, ...span, node: nodeAt(text, span, type) }, children)
  }
  const leaf = (atom: Atom): CodeTerm => {
    const { kind, start, end, value } = atom
    const named = value !== undefined || ['word', 'number', 'string'].includes(kind)
    const type = named ? kind : atom.text
    const node = nodeAt(text, atom, type, named)
    return { type, start, end, node, children: [], key: keyOfAtom(atom), value }
  }
  const sequence = (terms: readonly CodeTerm[]): CodeTerm =>
    terms.length === 1 ? terms[0]! : join('sequence', terms)
  const isBreak = (before: CodeTerm, after: CodeTerm): boolean =>
    text.slice(before.end, after.start).includes('\n')

  const statementsOf = (terms: readonly CodeTerm[]): CodeTerm[][] => {
    const statements: CodeTerm[][] = []
    const columnOf = ({ start }: CodeTerm): number => start - lineStart(text, start)
    for (const [index, term] of terms.entries()) {
      const [current, previous] = [statements.at(-1), terms[index - 1]]
      const isNew =
        !current ||
        (isBreak(previous!, term) &&
          columnOf(term) <= columnOf(current[0]!) &&
          !OPEN_END.test(previous!.type) &&
          !OPEN_START.test(term.type))
      if (isNew) statements.push([term])
      else current.push(term)
    }
    return statements
  }

  const itemsOf = (open: CodeTerm, terms: readonly CodeTerm[]): CodeTerm[] => {
    const hasSign = (sign: string): boolean => terms.some(({ type }) => type === sign)
    const statements = statementsOf(terms)
    const endsInComma = statements.slice(0, -1).every((line) => line.at(-1)!.type === ',')
    const startsWithComma = statements.slice(1).every(([first]) => first!.type === ',')
    const isBlock = open.type === '{' && statements.length > 1 && !endsInComma && !startsWithComma
    if (isBlock && statements.some(({ length }) => length > 1))
      return statements.map((line) => join('statement', line))
    const separator = open.type !== '{' && hasSign(';') ? ';' : ','
    if (!hasSign(separator) && settings.list?.separator.trim() === '') return [...terms]
    const items: CodeTerm[][] = [[]]
    for (const term of terms)
      if (term.type === separator) items.push([])
      else items.at(-1)!.push(term)
    // Without a separator, several values in a row are the items of a list.
    const areItems = items.length === 1 && terms.every(({ node }) => node.named)
    return areItems ? [...terms] : items.filter(({ length }) => length > 0).map(sequence)
  }

  /** Joins a name or a prefix with the term that directly follows it: `f(x)`, `#{1}`, `:key`. */
  const joinAdjacent = (terms: readonly CodeTerm[]): CodeTerm[] => {
    const runs: CodeTerm[][] = []
    for (const [index, term] of terms.entries()) {
      const [run, previous] = [runs.at(-1), terms[index - 1]]
      const isPrefix =
        /^['#%:~\\$@&]$/.test(previous?.type ?? '') &&
        /[\s([{,'#]/.test(text[previous!.start - 1] ?? ' ')
      const isCall = term.children.length > 0 && previous?.node.named && previous.type !== 'string'
      if (previous?.end === term.start && (isCall || (isPrefix && term.type !== ',')))
        run!.push(term)
      else runs.push([term])
    }
    return runs.map((run) => withValue(run.length > 1 ? join('call', run) : run[0]!, settings))
  }

  const read = (from: number, to: number): CodeTerm[] => {
    const terms: CodeTerm[] = []
    for (let index = from; index < to; index++) {
      const atom = atoms[index]!
      const close = atom.kind === 'open' ? closers.get(atom.partner?.start ?? -1) : undefined
      if (close === undefined) terms.push(leaf(atom))
      else {
        const open = leaf(atom)
        const items = itemsOf(open, read(index + 1, close))
        terms.push(join(`${atom.text}${atoms[close]!.text}`, [open, ...items, leaf(atoms[close]!)]))
        index = close
      }
    }
    return joinAdjacent(terms)
  }
  const closers = new Map(atoms.map(({ start }, index) => [start, index]))
  return statementsOf(read(0, atoms.length)).map((terms) => join('statement', terms))
}

/** Adds the term's value, if the term is a list or a map as the settings describe them. */
function withValue(term: CodeTerm, { list, map }: ReaderSettings): CodeTerm {
  const brackets = term.type === 'call' ? term.children.at(-1)! : term
  if (term.value || brackets.children.length === 0) return term
  const opening = term.node.text.slice(0, brackets.start - term.start + 1)
  const items = brackets.children.slice(1, -1)
  const isAll = (values: readonly (CodeValue | undefined)[]): values is CodeValue[] =>
    !values.includes(undefined)
  let value: CodeValue | undefined
  if (opening === map?.open.trim() && (items.length > 0 || opening !== list?.open.trim())) {
    const sign = map.pair.trim()
    const parts = sign
      ? items.flatMap(({ children }) => {
          const between = children.slice(1, -1).map(({ node }) => node.text)
          return between.join('') === sign ? [children[0], children.at(-1)] : [undefined]
        })
      : items
    const values = parts.map((part, index): CodeValue | undefined =>
      map.bare_keys && index % 2 === 0
        ? part?.type === 'word'
          ? { kind: 'string', text: part.node.text }
          : undefined
        : part?.value,
    )
    if (isAll(values) && values.length % 2 === 0) {
      const keys = values.filter((_, index) => index % 2 === 0)
      value = { kind: 'object', entries: keys.map((key, index) => [key, values[2 * index + 1]!]) }
    }
  }
  const values = items.map((item) => item.value)
  if (opening === list?.open.trim() && isAll(values) && isSeparated(items, term, list.separator))
    value = { kind: 'list', items: values }
  return value ? { ...term, value, key: keyOfValue(value) } : term
}

function isSeparated(
  items: readonly CodeTerm[],
  { node, start }: CodeTerm,
  separator: string,
): boolean {
  const [first, second] = items
  const gap = second && node.text.slice(first!.end - start, second.start - start)
  return (
    gap === undefined || (separator.trim() ? gap.includes(separator.trim()) : !/[,;]/.test(gap))
  )
}
