// Step 5 of the learner: guesses declarative options (`call`, `as`, `error`) that could replace the
// learned `test` function. The caller checks each guess.
import { isError } from '../support/values.ts'
import { termsIn, type CodeTerm } from '../reader/terms.ts'
import { Writer } from '../engine/code/writer.ts'
import type { ConversionName, ErrorShape, Generator } from '../engine/generator/types.ts'
import { printPath } from '../engine/accepts/case-path.ts'
import { nodesOf, operatorOf, pathOf, usesOperator, type DataExpression } from './expression.ts'
import type { PrintContext } from './layout.ts'
import type { Hole, CodeTemplate } from './model.ts'

const MAX_PATTERNS = 3

/** Options for the cases that expect a value, the simplest first. */
export function callGuesses(
  templates: readonly CodeTemplate[],
  context: PrintContext,
): Generator[] {
  const { text } = context
  const [main] = templates
    .filter((template) => !expectsError(template))
    .sort((a, b) => b.examples.length - a.examples.length)
  if (!main || main.examples[0]!.terms.length > 1) return []
  const conversions = main.holes.flatMap(({ expression }) => {
    const names = nodesOf(expression).flatMap((node) =>
      node.kind === 'operation' && operatorOf(node)!.isConversion
        ? (node.name as ConversionName)
        : [],
    )
    const [root, key] = pathOf(expression)
    return names.length > 0
      ? [[root === 'input' ? key : root, names.length > 1 ? names.reverse() : names[0]]]
      : []
  })
  const base: Generator =
    conversions.length > 0 ? { as: Object.fromEntries(conversions) as Generator['as'] } : {}

  const isIn = (term: CodeTerm, { start, end }: Hole): boolean =>
    start >= term.start && end <= term.end
  // The call contains all of the input, and nothing of the expected value.
  const isCall = (term: CodeTerm): boolean =>
    term.children.length > 0 &&
    /^\w.*[\w)?!]$/s.test(text.slice(term.start, term.end)) &&
    main.holes.every((hole) => {
      const [root] = pathOf(hole.expression)
      return root === 'property' || isIn(term, hole) === (root !== 'expected')
    })
  const patternOf = (term: CodeTerm): string =>
    main.holes
      .filter((hole) => isIn(term, hole))
      .reduceRight(
        (pattern, { start, end, expression, loop }) =>
          pattern.slice(0, start - term.start) +
          (loop ? '...' : '') +
          argumentOf(expression) +
          pattern.slice(end - term.start),
        text.slice(term.start, term.end),
      )
  const calls = termsIn(main.examples[0]!.terms[0]!)
    .filter(isCall)
    .map((term) => toPatternSyntax(patternOf(term), context))
  return [base, ...[...new Set(calls)].slice(0, MAX_PATTERNS).map((call) => ({ call, ...base }))]
}

function argumentOf(expression: DataExpression): string {
  const [root, ...keys] = pathOf(expression)
  if (root !== 'input') return '$'
  const shift = usesOperator(expression, 'minusOne')
    ? ' - 1'
    : usesOperator(expression, 'plusOne')
      ? ' + 1'
      : ''
  return keys.length > 0 ? printPath(keys) + shift : root
}

/** Rewrites code in pattern syntax: `new` for constructors, dots for members, no sigils. */
function toPatternSyntax(code: string, { syntax }: PrintContext): string {
  const construction = String(syntax.construct?.('X', [], new Writer(syntax).tools()) ?? '')
  const [, afterName] = /^X(\W+\w+)/.exec(construction) ?? []
  return code
    .replace(/\s+/g, ' ')
    .replace(/(\w+)(\W{1,2}\w+)\(/g, (call, name: string, rest: string) =>
      rest === afterName ? `new ${name}(` : call,
    )
    .replace(/(?<=[\w)])[^\w\s()[\]{},.'"$]{2}(?=[\w$])/g, '.')
    .replace(/(?<=[( ])[^\w\s([{'"$.-](?=\w)/g, '')
}

/** Options for the cases that expect an error, the simplest first. */
export function errorGuesses(
  templates: readonly CodeTemplate[],
  { text }: PrintContext,
): (ErrorShape | undefined)[] {
  const template = templates.find(expectsError)
  if (!template) return [undefined]
  const leaves = template.examples[0]!.terms.flatMap(termsIn).filter(
    ({ children }) => children.length === 0,
  )
  const types = leaves
    .map(({ start, end }) => text.slice(start, end))
    .filter((word) => /^[A-Z]\w*(?:Error|Exception)$/.test(word))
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

function expectsError({ examples }: CodeTemplate): boolean {
  return examples.every(({ scope }) => isError(scope.expected))
}
