import type { Node, ObjectExpression } from '@babel/types'
import { entriesOf, isObject } from '../../support/values.ts'
import { isIdentifier } from '../../support/words.ts'
import type { Generator } from '../../engine/generator/types.ts'
import { applyEdits, type Edit } from '../../support/edit/text.ts'
import { descendantsOf, keyOf, parseModule } from '../../support/modules/syntax-tree.ts'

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

/** Sets fields of the generator in a module's text. A field given as `undefined` is removed. */
export function withFields(source: string, fields: Generator): string {
  const node = generatorNode(source)
  if (!node) return source
  const added = Object.entries(fields).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}: ${writeValue(value)},`,
  )
  const replaced = node.properties.filter((field) => Object.hasOwn(fields, keyOf(field) ?? ''))
  const start = node.properties[0]?.start ?? node.start! + 1
  const cut = applyEdits(
    source,
    replaced.map((field) => removal(source, field)),
  )
  return `${cut.slice(0, start)}${added.join(' ')}${cut.slice(start)}`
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

/** Rewrites the patterns and code in a module's text: its strings and template literals. */
export function withCodeChanged(source: string, change: (code: string) => string): string {
  const edits = descendantsOf(parseModule(source).program)
    .filter(({ type }) => type === 'StringLiteral' || type === 'TemplateElement')
    .map(({ start, end }) => ({
      start: start!,
      end: end!,
      text: change(source.slice(start!, end!)),
    }))
  return applyEdits(source, edits)
}

function removal(source: string, { start, end }: Node): Edit {
  return { start: start!, end: end! + /^\s*,?\s*/.exec(source.slice(end!))![0].length, text: '' }
}
