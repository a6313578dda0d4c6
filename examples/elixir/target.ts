// A custom target for Elixir with ExUnit. "trackgen init --target own --example elixir" copies it.
import type { Comparison, Entry, Signature, Syntax, SyntaxTools, Target, Thrown } from 'trackgen'
import { facts } from './facts.ts'

const RESERVED = `after and catch do else end false fn in nil not or rescue true when Error
  ArgumentError ArithmeticError FunctionClauseError KeyError RuntimeError`.split(/\s+/)

function string(text: string, { escape }: SyntaxTools): string {
  if (/\p{Cs}/u.test(text)) throw new Error('An Elixir string cannot contain a lone surrogate.')
  const escaped = escape(text, '"', (point) => `\\u{${point.toString(16)}}`)
  return `"${escaped.replaceAll('#{', '\\#{')}"`
}

/**
 * Writes a heredoc. A final backslash removes its last line break. `# ---` is escaped, so that no
 * line looks like one of trackgen's markers.
 */
function lines(literals: string[]): string {
  const rows = literals.map((literal) =>
    literal.slice(1, -1).replace(/ $/, '\\s').replace('# ---', '\\$&'),
  )
  const last = rows.pop()!
  return ['"""', ...rows, ...(last ? [`${last}\\`] : []), '"""'].join('\n')
}

/** Like `wrap`, but with no comma after the last item, as Elixir's formatter wants. */
const enclose =
  (open: string, close: string) =>
  (items: string[], { wrap }: SyntaxTools): string =>
    wrap(open, items, close).replace(/,(\n.*)$/, '$1')

function map(entries: Entry[], tools: SyntaxTools): string {
  const hasAtoms = entries.every(({ key }) => /^:\w+$/.test(key))
  const pair = ({ key, value }: Entry): string =>
    `${hasAtoms ? `${key.slice(1)}:` : `${key} =>`} ${value}`
  return enclose('%{', '}')(entries.map(pair), tools)
}

function equal(
  actual: string,
  expected: string,
  comparison: Comparison,
  { infix }: SyntaxTools,
): string {
  const { value, tolerance, unordered } = comparison
  if (tolerance === undefined && !unordered) return `assert ${infix(actual, '==', expected).text}`
  if (unordered === true) return `assert Enum.sort(${actual}) == Enum.sort(${expected})`
  if (tolerance !== undefined && Object(value) instanceof Number)
    return `assert_in_delta ${actual}, ${expected}, ${float(String(tolerance))}`
  throw new Error('The Elixir target has no such comparison, so this case needs a test().')
}

function throws(actual: string, { type, message }: Thrown, tools: SyntaxTools): string {
  if (tools.type?.kind === 'result')
    return message ? `assert ${actual} == {:error, ${message}}` : `assert {:error, _} = ${actual}`
  if (type === 'Error') throw new Error('ExUnit needs the name of the exception in error.type.')
  const args = [type ?? 'ArgumentError', ...(message ? [message] : [])].join(', ')
  return `assert_raise ${args}, fn ->\n${tools.indent(actual)}\nend`
}

const float = (text: string): string => text.replace(/^(-?\d+)e/, '$1.0e')

const syntax: Syntax = {
  indent: '  ',
  null: 'nil',
  true: 'true',
  false: 'false',
  string,
  lines,
  integer: (digits) => (/\d{6}/.test(digits) ? digits.replace(/\B(?=(?:\d{3})+$)/g, '_') : digits),
  float,
  list: enclose('[', ']'),
  tuple: enclose('{', '}'),
  set: enclose('MapSet.new([', '])'),
  object: map,
  symbol: (name, tools) => `:${/^[a-z_]\w*$/i.test(name) ? name : string(name, tools)}`,
  date: ({ iso, time }) => `~${time ? 'N' : 'D'}[${iso}]`,
  result: ({ value, isError }) => (value ? `{:${isError ? 'error' : 'ok'}, ${value}}` : ':ok'),
  convert: (code, from, to) =>
    from.kind === 'result' && to.kind === 'unknown'
      ? `then(${code}, fn {:ok, value} -> value end)`
      : code,

  naming: (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
  reserved: RESERVED,
  namespace: (slug) => slug.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase()),
  reference: (name, namespace) => (/^[A-Z]/.test(name) ? name : `${namespace}.${name}`),
  loosestReceiver: 'number',
  join: (left, right, { infix }) => infix(left, '<>', right),
  call: (callee, args) => `${callee}(${args.join(', ')})`,
  construct: (name, args) => `${name}.new(${args.join(', ')})`,
  // Elixir has no methods, so the receiver is passed to a function of the module that created it.
  method({ receiver, name, args, isStatic }) {
    const module = /^[A-Z]\w*(?:\.[A-Z]\w*)*/.exec(receiver)?.[0]
    if (!module) throw new Error(`Elixir has no methods: call ${name}(${receiver}) in the pattern.`)
    return `${module}.${name}(${(isStatic ? args : [receiver, ...args]).join(', ')})`
  },
  index: (receiver, index) => `Enum.at(${receiver}, ${index})`,
  text: (value) => `to_string(${value})`,
  assign: (name, value) => `${name} = ${value}`,
  equal,
  throws,
}

/**
 * A function that can fail returns {:ok, value} or {:error, reason}, unless the generator's
 * error.type names an exception to raise.
 */
function withResult({ name, parameters, errors = [] }: Signature): Signature {
  const any = { kind: 'unknown' } as const
  const canFail = errors.length > 0 && errors.every(({ type }) => type === undefined)
  return {
    name,
    parameters: parameters?.map((parameter) => ({ ...parameter, type: any })),
    returns: canFail ? { kind: 'result', of: any, error: { kind: 'string' } } : any,
    isStatic: true,
  }
}

export default {
  name: 'elixir',
  language: 'elixir',
  comment: '#',
  syntax,
  typing: { fromData: ({ functions }) => ({ functions: functions.map(withResult), types: [] }) },
  template: './suite.eta',
  frame: { after: 'end\n' },
  blankLinesAfter: 1,
  stub: './stub.eta',
  files: {
    solution: ['lib/%{snake_slug}.ex'],
    test: ['test/%{snake_slug}_test.exs'],
    example: ['.meta/example.ex'],
  },
  // The site runs the pending tests, and leaves out the slow ones.
  unskip: (text) => text.replace(/^( *)@tag :pending$/gm, '$1'),
  site: { enableOptional: (text) => text.replace(/^( *)@tag :slow$/gm, '$1') },
  runner: {
    command: ['elixir', './tap.exs', '{tests}'],
    compileErrors: /^\*\* \(\w+Error\) (?<file>\S+\.exs?):(?<line>\d+)[:\d]* (?<message>.+)/m,
  },
  suiteFacts: () => facts,
  packages: ['elixir'],
  install: { elixir: 'Install it with "apt install elixir".' },
} satisfies Target
