// Guesses at declarative options that would write what a learned template does.
import { isError } from '../support/values.ts'
import { isIdentifier } from '../support/words.ts'
import type { ErrorShape, Generator } from '../engine/generator/types.ts'
import { termsIn, type Term } from '../reader/terms.ts'
import type { Source } from './sources.ts'
import { templatesOf, type Hole, type Template, type Tree } from './template.ts'

const MAX_PATTERNS = 3

/** Options for the cases that expect a value, the simplest first. */
export function callGuesses(tree: Tree, text: string): Generator[] {
  const templates = templatesOf(tree).filter((template) => !expectsError(template))
  const [main] = templates.sort((a, b) => b.examples.length - a.examples.length)
  if (!main || main.examples[0]!.terms.length > 1) return []
  const sourceOf = (hole: Hole): Source | undefined =>
    hole.kind === 'value' ? hole.sources[0] : hole.kind === 'text' ? undefined : hole.source
  const conversions = main.holes.flatMap((hole) => {
    const { as = [], path = [] } = sourceOf(hole) ?? {}
    return as.length > 0
      ? [[path[path[0] === 'input' ? 1 : 0]!, as.length > 1 ? as : as[0]!] as const]
      : []
  })
  const base = conversions.length > 0 ? { as: Object.fromEntries(conversions) } : {}

  const rootOf = (hole: Hole): string | undefined => sourceOf(hole)?.path[0]
  const isIn = (term: Term, { start, end }: Hole): boolean => start >= term.start && end <= term.end
  const patternOf = (term: Term): string =>
    main.holes
      .filter((hole) => isIn(term, hole))
      .reduceRight(
        (pattern, hole) => {
          const name = /input\.([\w.[\]]+(?: [+-] 1)?)/.exec(sourceOf(hole)?.code ?? '')?.[1] ?? '$'
          return (
            pattern.slice(0, hole.start - term.start) +
            (hole.kind === 'list' ? '...' : '') +
            name +
            pattern.slice(hole.end - term.start)
          )
        },
        text.slice(term.start, term.end),
      )
  const calls = termsIn(main.examples[0]!.terms[0]!)
    .filter(
      (term) => term.children.length > 0 && /^\w.*[\w)?!]$/s.test(text.slice(term.start, term.end)),
    )
    .filter((term) =>
      main.holes.every(
        (hole) => isIn(term, hole) === (rootOf(hole) !== 'expected') || rootOf(hole) === 'property',
      ),
    )
    .map((term) => asPattern(patternOf(term)))
  return [base, ...[...new Set(calls)].slice(0, MAX_PATTERNS).map((call) => ({ call, ...base }))]
}

/** A pattern has its own signs for a constructor and a static member, and none for a borrow. */
function asPattern(code: string): string {
  return code
    .replace(/\s+/g, ' ')
    .replace(/(\w+)::new\(/g, 'new $1(')
    .replace(/::|->/g, '.')
    .replace(/(?<=[( ])&(?=\w)/g, '')
}

/** Options for the cases that expect an error, the simplest first. */
export function errorGuesses(tree: Tree, text: string): (ErrorShape | undefined)[] {
  const [template] = templatesOf(tree).filter(expectsError)
  if (!template) return [undefined]
  const leaves = template.examples[0]!.terms.flatMap(termsIn).filter(
    ({ children }) => children.length === 0,
  )
  const types = leaves
    .map(({ start, end }) => text.slice(start, end))
    .filter((word) => isIdentifier(word) && /^[A-Z].*(?:Error|Exception)$/.test(word))
  const wording = leaves
    .flatMap(({ value }) => (value?.kind === 'string' ? value.text : []))
    .slice(-1)
  const guesses = [undefined, ...types.slice(0, 1)].flatMap((type) =>
    [undefined, false as const, ...wording].map((message) => ({
      ...(type && { type }),
      ...(message !== undefined && { message }),
    })),
  )
  return [undefined, ...guesses.slice(1), { returns: null }]
}

function expectsError({ examples }: Template): boolean {
  return examples.every(({ scope }) => isError(scope.expected))
}
