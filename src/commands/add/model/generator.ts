// Reads a model's generator, and rewrites it for the new exercise's data.
import type { File, Node } from '@babel/types'
import { applyEdits, lineStart, type Edit } from '../../../support/edit/text.ts'
import {
  childrenOf,
  descendantsOf,
  keyOf,
  parseModule,
} from '../../../support/modules/syntax-tree.ts'
import { printKey, printValue } from '../../../support/source-text.ts'
import { isIdentifier } from '../../../support/words.ts'
import type { Similarity } from './similarity.ts'

/** The options that say how a test is written. All others are specific to the model's cases. */
const KEPT = ['test', 'properties', 'helpers', 'imports', 'template', 'skipFirst']

/** Helpers that only format data, or check what kind it is. */
const PLAIN_CALLS = new Set(
  'args lines rows grid flat pinned verbatim word unescaped bare setup isError map isArray entries'.split(
    ' ',
  ),
)
/** Matches calls that convert a value without losing information. */
const LOSSLESS_CONVERSION =
  /^(?:convert\(.*, ['"](?:joinLines|endLines|float|bigint|optional)['"]\)|.*\.join\(['"](?:\\n| |,|, )['"]\))$/s
const STYLES = ['snake', 'camel', 'kebab']
const LAID_OUT = /^(?:flat|grid|pinned)\(/
const RAW_CHOICE = /^raw\(\s*expected\s+\? (['"])[^'"]*\1\s+: \1[^'"]*\1,?\s*\)$/
const OF_PROPERTY = /^(?:(?:raw|camel|pascal|snake|kebab)\()+(?:property|['"]{2})\)+$/
const PLAIN_CONDITION = /^(?:\S+\.length (?:[!=]==|>) 0|\S+ [!=]== null|property [!=]== \S+)$/

/** Replaces the model's names in a text with those of the new exercise. */
export type Rename = (text: string) => string

export interface ModelGenerator {
  /** The literal text of the generator's templates, with a line break for each `${}`. */
  code: string
  /** The input keys, in the order that the generator first uses them. */
  inputs: string[]
  /** The input keys that the generator writes only as literals. */
  plainInputs: string[]
  /** The text before an input, on each line that assigns it to a variable or casts it. */
  declarationOf(key: string): string
  /** Whether the generator writes a list or a map item by item. */
  hasLoop: boolean
  /** The number of calls and conditions. */
  complexity: number
  /** A piece of the generator that may be correct only for the model's data. */
  specificCode: string | undefined
  /** The generator's text with the new names, and without the options for the model's cases. */
  rewrite(similarity: Similarity, rename: Rename, style: string | undefined): string
}

/** Returns `undefined` unless the generator's default export has an object literal. */
export function readModelGenerator(source: string): ModelGenerator | undefined {
  const { program, comments } = tryParse(source) ?? {}
  if (!program) return undefined
  const exported = program.body.find((node) => node.type === 'ExportDefaultDeclaration')
  const object = exported && descendantsOf(exported).find(({ type }) => type === 'ObjectExpression')
  if (object?.type !== 'ObjectExpression') return undefined
  const textOf = ({ start, end }: Node): string => source.slice(start!, end!)
  const options = object.properties.flatMap((node) =>
    keyOf(node) === 'properties' ? [node, ...childrenOf(valueOf(node)).flatMap(optionsOf)] : node,
  )
  const dropped = options.filter((node) => !KEPT.includes(keyOf(node) ?? ''))
  const isKept = (node: Node): boolean =>
    !dropped.some(({ start, end }) => node.start! >= start! && node.end! <= end!)
  const nodes = program.body
    .filter(({ type }) => type !== 'ImportDeclaration')
    .flatMap(descendantsOf)
    .filter(isKept)
    .sort((a, b) => a.start! - b.start!)
  const pieces = nodes.filter(({ type }) => type === 'TemplateElement')
  const holes = nodes.flatMap((node) => (node.type === 'TemplateLiteral' ? node.expressions : []))
  const reads = nodes.filter(
    (node) => node.type === 'MemberExpression' && textOf(node.object) === 'input',
  )
  const inputsOf = (some: Node[]): string[] => [
    ...new Set(some.flatMap((node) => memberOf(node) ?? [])),
  ]
  const isLiteral = (read: Node): boolean =>
    holes.some(
      (hole) => hole === read || (LAID_OUT.test(textOf(hole)) && childrenOf(hole).includes(read)),
    )
  const converted = inputsOf(
    reads.filter((node) => !isLiteral(node) && !source.startsWith('.length === 0', node.end!)),
  )
  const declarationOf = (key: string): string =>
    reads
      .filter((node) => memberOf(node) === key)
      .map(({ start }) => source.slice(lineStart(source, start!), start!))
      .filter((text) => /[=)]\s*\$\{(?:\w+\()?$/.test(text))
      .join('\n')
  // In `expected ? 'a' : 'b'`, the two strings are code if they are inside raw(), and otherwise
  // data.
  const choices = nodes
    .flatMap((node) =>
      node.type === 'ConditionalExpression' ? [node.consequent, node.alternate] : [],
    )
    .filter((node) => node.type === 'StringLiteral')
  const isRaw = ({ start }: Node): boolean => /raw\([^()]*$/.test(source.slice(0, start!))
  const plainInputs = inputsOf(reads).filter((key) => !converted.includes(key))
  const specific =
    nodes.find((node) => isDataSpecific(node, textOf(node))) ??
    holes.find(({ type }) => type === 'UnaryExpression') ??
    dropped.find((node) => /^(?:unfinished|marks|exclusions)$/.test(keyOf(node) ?? ''))

  const rewrite = (
    { properties, keys }: Similarity,
    rename: Rename,
    style: string | undefined,
  ): string => {
    // A one-word property does not show whether the model uses the track's case style.
    const stylers = nodes.filter((node) => node.type === 'Identifier' && STYLES.includes(node.name))
    const isStyleOpen =
      new Set(stylers.map(textOf)).size === 1 &&
      ![...properties.keys()].some((name) => /[A-Z]/.test(name))
    const removals = [...dropped, ...(comments ?? [])].map(({ start, end }): Edit => {
      const from = source.slice(0, start!).trimEnd().length
      return { start: from, end: end! + (source[end!] === ',' ? 1 : 0), text: '' }
    })
    const renamed = nodes.flatMap((node): Edit | [] => {
      const whole = { start: node.start!, end: node.end! }
      if (node.type === 'TemplateElement' || choices.some((choice) => choice === node))
        return { ...whole, text: rename(textOf(node)).replace(/(?<!\\)`/g, '\\`') }
      if (style && isStyleOpen && stylers.includes(node)) return { ...whole, text: style }
      if (node.type === 'StringLiteral' && properties.has(node.value))
        return { ...whole, text: printValue(properties.get(node.value)) }
      const property = node.type === 'ObjectProperty' && properties.get(keyOf(node) ?? '')
      if (property && !node.shorthand && !options.includes(node))
        return { start: whole.start, end: node.key.end!, text: printKey(property) }
      const key = node.type === 'MemberExpression' && keys.get(memberOf(node) ?? '')
      if (!key || isBuiltIn(node, textOf, nodes)) return []
      const text = isIdentifier(key) ? `.${key}` : `[${printValue(key)}]`
      return { start: node.object.end!, end: whole.end, text }
    })
    return applyEdits(source, [...removals, ...renamed]).trimStart()
  }
  return {
    code: [
      ...pieces.map(textOf),
      ...choices.map((node) => (isRaw(node) ? node.value : textOf(node))),
    ]
      .join('\n')
      .replace(/\{\{\w+\}\}/g, ''),
    inputs: inputsOf(reads),
    plainInputs,
    declarationOf,
    hasLoop: holes.some((hole) => /^(?:args|rows|lines)\(/.test(textOf(hole))),
    complexity: nodes.filter(({ type }) => /^(?:Call|Conditional|If)/.test(type)).length,
    specificCode: specific && textOf(specific).split('\n')[0],
    rewrite,
  }
}

function tryParse(source: string): File | undefined {
  try {
    return parseModule(source)
  } catch {
    // `generate` reports the syntax error.
    return undefined
  }
}

function valueOf(node: Node): Node {
  return node.type === 'ObjectProperty' ? node.value : node
}

function optionsOf(property: Node): Node[] {
  const value = valueOf(property)
  return value.type === 'ObjectExpression' ? value.properties : []
}

function memberOf(node: Node): string | undefined {
  if (node.type !== 'MemberExpression') return undefined
  const { property, computed } = node
  if (property.type === 'StringLiteral') return property.value
  return property.type === 'Identifier' && !computed ? property.name : undefined
}

/** Whether a member such as `length` or `map` belongs to a list, and is not a key of the data. */
function isBuiltIn(node: Node, textOf: (node: Node) => string, nodes: readonly Node[]): boolean {
  const isCalled = nodes.some((other) => other.type === 'CallExpression' && other.callee === node)
  return isCalled || (memberOf(node) === 'length' && !/^input\b.length$/.test(textOf(node)))
}

function isDataSpecific(node: Node, text: string): boolean {
  switch (node.type) {
    case 'CallExpression': {
      const name = node.callee.type === 'Identifier' ? node.callee.name : memberOf(node.callee)
      return (
        !PLAIN_CALLS.has(name ?? '') &&
        ![LOSSLESS_CONVERSION, RAW_CHOICE, OF_PROPERTY].some((kind) => kind.test(text))
      )
    }
    case 'BinaryExpression':
      return !PLAIN_CONDITION.test(text)
    case 'VariableDeclarator':
      return !/Function|Call/.test(node.init?.type ?? '')
    case 'MemberExpression':
      return node.computed && node.property.type !== 'StringLiteral'
    default:
      return false
  }
}
