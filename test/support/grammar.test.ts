import { expect, test } from 'vitest'
import { findNodes, loadGrammar, shippedGrammar } from '../../src/support/grammar.ts'

const parserOf = (language: string) => loadGrammar(shippedGrammar(`tree-sitter-${language}.wasm`))

test('a character of two code units is whole wherever it stands', async () => {
  const parse = await parserOf('rust')
  // Around the ends of our pieces, and of the library's buffer.
  for (const place of [4094, 4095, 4096, 5117, 5118, 5119]) {
    const tree = parse(`${"const A: char = '".padStart(place)}😀';`)
    expect(tree.broken).toBe(false)
    expect(findNodes(tree, 'char_literal')).toMatchObject([{ text: "'😀'", start: place - 1 }])
  }
})

test.for([
  ['python', 'def f(a):\n    return g(a)    y = 2\n', 'z = 3\n'],
  ['java', 'class A { int a = 1 }\n', 'class B {}'],
  ['rust', 'fn a() { 1 ` 2 }\n', 'fn b() {}'],
])(
  'a syntax error in %s marks the nodes that contain it, and nothing else',
  async ([language, bad, good]) => {
    const tree = (await parserOf(language))(bad + good)
    expect([tree, ...tree.children].map(({ broken }) => broken)).toEqual([true, true, false])
  },
)
