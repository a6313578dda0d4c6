import { TrackgenError } from '../../support/problem.ts'
import type { Comparison, Thrown } from '../../engine/code/syntax.ts'
import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { itemsOf } from '../../engine/code/marked-value.ts'
import { hasPart, mapType, UNKNOWN, type Type } from '../../engine/types/model.ts'
import { simplifyComparison, expectsNull } from '../shared/comparison.ts'
import { enclose } from '../shared/layout.ts'
import { EXPLICIT_VEC } from './literals.ts'
import { looseAssertion } from './loose-comparison.ts'
import { closure } from './names.ts'
import { operator } from './operators.ts'
import { isBorrow, STR } from './type-names.ts'

export function equal(
  given: string,
  expected: string,
  comparison: Comparison,
  tools: SyntaxTools,
): string {
  const { type = UNKNOWN, operand } = tools
  const actual = type.name === 'Iterator' ? `${operand(given)}.collect::<Vec<_>>()` : given
  const loose = looseAssertion(actual, expected, simplifyComparison(comparison), tools)
  if (loose) return loose
  if (expected === 'true') return `assert!(${actual});`
  if (expected === 'false') return `assert!(!${operand(actual)});`
  if (!isComparable(type, tools)) {
    if (type.kind === 'option' && expectsNull(comparison))
      return `assert!(${operand(actual)}.is_none());`
    if (expected === 'Ok(())') return `assert!(${operand(actual)}.is_ok());`
    if (type.kind === 'result' && isComparable(type.of, tools) && expected.startsWith('Ok('))
      return `assert_eq!(${operand(actual)}.ok(), Some${expected.slice(2)});`
  }
  return `${enclose('assert_eq!(', [actual, expected], ')', tools)};`
}

/**
 * Asserts an `Err` or a `None`. If the call returns neither a `Result` nor an `Option`, it must
 * panic.
 */
export function throws(
  actual: string,
  { value, variant, message, match }: Thrown,
  tools: SyntaxTools,
): string {
  const { type = UNKNOWN, operand } = tools
  if (type.kind === 'option') return equal(actual, 'None', { value: null }, tools)
  const hasPartOf = `|message| message.contains(${message})`
  if (type.kind !== 'result') {
    tools.use('assert_panics')
    const isRight = match === 'part' ? hasPartOf : `|message| message == ${message}`
    return `assert_panics(${closure('', actual)}, ${message === undefined ? '|_| true' : isRight});`
  }
  // An enum variant represents the whole message, so matching a part does not apply.
  const isVariant = type.error.kind === 'declared' && tools.declaration(type.error.name)?.variants
  if (match === 'part' && value !== undefined && !isVariant) {
    if (type.error.kind === 'string') return `assert!(${operand(actual)}.is_err_and(${hasPartOf}));`
    throw new TrackgenError('A part of the message can be matched only if the error is a string.', {
      hint: 'Remove "match" from "error" in the generator.',
    })
  }
  if (variant !== undefined) return `assert!(matches!(${actual}, Err(${variant} { .. })));`
  if (value === undefined) return `assert!(${operand(actual)}.is_err());`
  if (isComparable(type, tools)) return `assert_eq!(${actual}, Err(${value}));`
  if (isComparable(type.error, tools))
    return `assert_eq!(${operand(actual)}.err(), Some(${value}));`
  return `assert!(matches!(${actual}, Err(${value})));`
}

export function compare(actual: string, sign: string, bound: string, tools: SyntaxTools): string {
  return sign === '!='
    ? `assert_ne!(${actual}, ${bound});`
    : `assert!(${operator(actual, sign, bound, tools).text});`
}

/**
 * The simplest type for an expected value. A `String` can be compared with a `&str`, and a `Vec` or
 * a slice with an array.
 */
export function comparedAs(type: Type, value: unknown): Type {
  const list = isBorrow(type) && type.of.name === 'slice' ? type.of : type
  const items = itemsOf(value)
  if (list.kind !== 'list' || list.name === 'LinkedList' || !items) return relaxType(type)
  const plain = relaxType({ ...list, name: 'Vec', length: undefined }) as Type<'list'>
  const isBare = (item: unknown): boolean => Array.isArray(item) && item.every(isBare)
  const isAmbiguous = plain.of.kind === 'string' || plain.of.kind === 'list'
  if (!isAmbiguous || !isBare(items) || list.name === 'array')
    return { ...plain, name: 'array', length: list.length }
  // With no items, the compiler cannot choose among several comparisons, so the type is written.
  const spell = (part: Type): Type => {
    if (part.kind === 'list' && part.name === 'Vec') return { ...part, name: EXPLICIT_VEC }
    return part.kind === 'string' || part.kind === 'list' ? part : { kind: 'unknown', name: '_' }
  }
  return mapType(plain, spell)
}

function relaxType(type: Type): Type {
  if (type.kind === 'string') return /^(?:Box|Rc|Arc)</.test(type.name ?? '') ? type : STR
  const isSequence = type.kind === 'list' && (type.name === 'Vec' || type.name === 'array')
  return isSequence ? { ...type, of: relaxType(type.of) } : type
}

/** `assert_eq!` needs `PartialEq` and `Debug`, which an error from another crate may not have. */
function isComparable(type: Type, { declaration }: SyntaxTools): boolean {
  if (type.kind === 'result' && hasPart(type.error, ({ kind }) => kind === 'unknown')) return false
  return !hasPart(type, (part) => {
    const declared =
      part.kind === 'declared' ? (declaration(part.name) ?? { isComparable: false }) : {}
    return 'isComparable' in declared && declared.isComparable === false
  })
}
