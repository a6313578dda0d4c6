import type { Node, ObjectExpression } from '@babel/types'
import { entriesOf, isObject, own } from '../base/values.ts'
import { isIdentifier } from '../base/words.ts'
import type { Generator } from '../generator/types.ts'
import { applyEdits, descendantsOf, keyOf, parseModule, type Edit } from '../modules/syntax-tree.ts'

/** A generator as the text of a module, not yet formatted. */
export function writeModule(generator: Generator): string {
  return `import type { Generator } from 'trackgen'\n\nexport default ${writeValue(generator)} satisfies Generator\n`
}

function writeValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(writeValue).join(', ')}]`
  // The only functions here are those of `error.returns`, which put the message in a value.
  if (typeof value === 'function')
    return isObject(value('')) ? '(error) => ({ error })' : '(message) => message'
  if (!isObject(value)) return value === undefined ? 'undefined' : JSON.stringify(value)
  const key = (name: string): string =>
    name === '__proto__' ? `["${name}"]` : isIdentifier(name) ? name : JSON.stringify(name)
  return `{ ${entriesOf(value)
    .map(([name, item]) => `${key(name)}: ${writeValue(item)}`)
    .join(', ')} }`
}

function generatorNode(source: string): ObjectExpression | undefined {
  const exported = parseModule(source).program.body.find(
    ({ type }) => type === 'ExportDefaultDeclaration',
  )
  return exported && descendantsOf(exported).find((node) => node.type === 'ObjectExpression')
}

/** Sets fields of the generator in a module's text. */
export function withFields(source: string, fields: Generator): string {
  const node = generatorNode(source)
  if (!node) return source
  const added = Object.entries(fields).map(([name, value]) => `${name}: ${writeValue(value)},`)
  const replaced = node.properties.filter((field) => Object.hasOwn(fields, keyOf(field) ?? ''))
  const opening = node.start! + 1 + /^\s*/.exec(source.slice(node.start! + 1))![0].length
  const first = replaced.length > 0 ? replaced[0]!.start! : opening
  const edits = replaced.map((field) => removal(source, field))
  return applyEdits(source, [
    ...edits.map((edit) => (edit.start === first ? { ...edit, text: added.join(' ') } : edit)),
    ...(edits.length > 0 ? [] : [{ start: first, end: first, text: added.join(' ') }]),
  ])
}

/** Removes options from the generator in a module's text, and from each of its `properties`. */
export function withoutOptions(source: string, names: readonly string[]): string {
  const editsIn = (node: Node | undefined, depth: number): Edit[] =>
    (node?.type === 'ObjectExpression' ? node.properties : []).flatMap((field) => {
      if (depth !== 1 && names.includes(keyOf(field) ?? '')) return removal(source, field)
      if (
        field.type !== 'ObjectProperty' ||
        depth === 2 ||
        (depth === 0 && keyOf(field) !== 'properties')
      )
        return []
      const inner = editsIn(field.value, depth + 1)
      const isEmptied =
        field.value.type === 'ObjectExpression' &&
        field.value.properties.every(({ start }) => inner.some((edit) => edit.start === start))
      return isEmptied ? removal(source, field) : inner
    })
  return applyEdits(source, editsIn(generatorNode(source), 0))
}

/** Renames the solution's exports wherever a module's strings and code use them. */
export function withExportsRenamed(source: string, renames: Record<string, string>): string {
  const edits = descendantsOf(parseModule(source).program).flatMap((node): Edit[] => {
    if (node.type !== 'StringLiteral' && node.type !== 'TemplateElement') return []
    const text = source.slice(node.start!, node.end!)
    // As a callee, a class, or a whole string; the same word elsewhere may be an input key.
    const used = /(?<![\w$.])(?:[A-Z][\w$]*|[a-z][\w$]*(?=[(<]))|(?<=^['"])[\w$]+(?=['"]$)/g
    return [
      {
        start: node.start!,
        end: node.end!,
        text: text.replace(used, (name) => own(renames, name) ?? name),
      },
    ]
  })
  return applyEdits(source, edits)
}

function removal(source: string, { start, end }: Node): Edit {
  return { start: start!, end: end! + /^\s*,?\s*/.exec(source.slice(end!))![0].length, text: '' }
}
