// What "trackgen adopt" needs to read ExUnit suites. The node types come from the grammar.
import type { CodeValue, SuiteFacts, SyntaxNode } from 'trackgen'

const namedChildren = (node?: SyntaxNode): SyntaxNode[] =>
  node?.children.filter(({ named, type }) => named && type !== 'comment') ?? []

/** Reads a call such as `test "title" do ... end`, if the macro is one of `names`. */
function readMacro(node: SyntaxNode, ...names: string[]) {
  const [name, args, block] = namedChildren(node)
  const [title, ...rest] = namedChildren(args)
  if (node.type !== 'call' || !names.includes(name!.text) || !title || !block) return undefined
  return { title, body: namedChildren(block), conditions: rest.map(({ text }) => text) }
}

const ESCAPES: Record<string, string> = { '\n': '', s: ' ', n: '\n', t: '\t', '\\': '\\', '"': '"' }

function heredoc({ text }: SyntaxNode): CodeValue | undefined {
  const rows = text.split('\n').slice(1)
  const margin = new RegExp(`^ {0,${rows.pop()!.indexOf('"')}}`)
  const raw = rows.map((row) => `${row.replace(margin, '')}\n`).join('')
  if (/#\{|\\/.test(raw.replace(/\\[\nsnt\\"]/g, '_'))) return undefined
  return { kind: 'string', text: raw.replace(/\\([^])/g, (_, sign: string) => ESCAPES[sign]!) }
}

export const facts: SuiteFacts = {
  grammar: 'tree-sitter-elixir/tree-sitter-elixir.wasm',
  isPrefix: ({ text }) => text.startsWith('@tag '),
  test(node, prefixes) {
    const parts = readMacro(node, 'test')
    const tags = prefixes.map(({ text }) => text.replace('@tag ', ''))
    const others = tags.filter((tag) => tag !== ':pending' && tag !== ':slow')
    const marks = { isPending: tags.includes(':pending'), isOptional: tags.includes(':slow') }
    return parts && { ...parts, ...marks, conditions: [...parts.conditions, ...others] }
  },
  group: (node) => readMacro(node, 'defmodule', 'describe'),
  routineComments: /^# *@tag :pending$/,
  literals: {
    string: (node, read) => (node.text.startsWith('"""') ? heredoc(node) : read(node, 'string')),
    binary_operator(node, read) {
      const [left, right] = namedChildren(node).map((side) => read(side))
      const isJoin =
        node.children[1]?.text === '<>' && left?.kind === 'string' && right?.kind === 'string'
      return isJoin ? { kind: 'string', text: left.text + right.text } : undefined
    },
    sigil({ text }) {
      const [, words, atoms] = /^~w[([]([^\\#]*)[)\]](a?)$/i.exec(text) ?? []
      const items = words?.match(/\S+/g) ?? []
      const kind = atoms ? 'symbol' : 'string'
      return words === undefined
        ? undefined
        : { kind: 'list', items: items.map((text) => ({ kind, text })) }
    },
    map(node, read) {
      const [content, ...struct] = namedChildren(node)
      const pairs = namedChildren(content).flatMap((item) =>
        item.type === 'keywords' ? namedChildren(item) : item,
      )
      const isPlain = struct.length === 0 && pairs.every((pair) => pair.children[1]?.text !== '|')
      return isPlain ? read({ ...node, children: pairs }, 'object') : undefined
    },
    ...{ atom: 'symbol', keyword: 'symbol', integer: 'number', float: 'number' },
    ...{ boolean: 'boolean', nil: 'null', list: 'list', tuple: 'tuple' },
  },
  unorderedKeys: true,
  essence: (node) => (node.type === 'arguments' ? namedChildren(node) : undefined),
  variables: {
    declaration: ({ children: [name, sign, value] }) =>
      name?.type === 'identifier' && sign?.text === '=' && value ? { name, value } : undefined,
    isUse: ({ field }, { type, children }) =>
      field !== 'target' &&
      !(field === 'right' && type === 'dot') &&
      !(field === 'left' && children[1]?.text === '='),
    eager: ['call', 'arguments', 'binary_operator'],
    calls: ['call'],
  },
}
