import type { Node } from '@babel/types'
import { applyEdits, lineEnd, lineStart, type Edit } from '../../support/edit/text.ts'
import { readText } from '../../support/files/text.ts'

/** The text of a library generator, without the parts for other languages. */
export async function libraryCopy(file: string, language: string): Promise<string> {
  const { text } = readText(file)!
  if (!/\blanguages:/.test(text)) return text
  const { descendantsOf, keyOf, parseModule } = await import('../../support/modules/syntax-tree.ts')
  const table = descendantsOf(parseModule(text)).find((node) => keyOf(node) === 'languages')
  if (table?.type !== 'ObjectProperty' || table.value.type !== 'ObjectExpression') return text
  const parts = table.value.properties
  const others = parts.filter((part) => keyOf(part) !== language)
  // In the library, each language's part is on its own lines, unless it is the only part.
  const lines = (node: Node): Edit => ({
    start: lineStart(text, (node.leadingComments?.[0] ?? node).start!),
    end: lineEnd(text, node.end!) + 1,
    text: '',
  })
  return applyEdits(text, (others.length === parts.length ? [table] : others).map(lines))
}
