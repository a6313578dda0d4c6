// A custom target for MoonScript with busted. To use it, copy this folder into a track, and set
// target = "./moonscript/target.ts" in trackgen.toml.
import type { Comparison, Entry, Syntax, SyntaxTools, Target, Thrown } from 'trackgen'

const KEYWORDS = `and break class continue do else elseif end export extends false for from function
  goto if import in local nil not or repeat return self super switch then true unless until using
  when while with`.split(/\s+/)

const WORDS: Record<string, string> = { '&&': 'and', '||': 'or', '**': '^' }

const INSTALL = 'Install it with "luarocks install busted" and "luarocks install moonscript".'

const snake = (name: string): string =>
  name.replace(/[?!]$/, '').replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)

/**
 * Uses single quotes, because double quotes interpolate `#{}`. Decimal byte escapes work in every
 * version of Lua.
 */
function string(text: string, { escape }: SyntaxTools): string {
  const bytes = (point: number): string =>
    [...new TextEncoder().encode(String.fromCodePoint(point))]
      .map((byte) => `\\${String(byte).padStart(3, '0')}`)
      .join('')
  return `'${escape(text, "'", bytes)}'`
}

function bigint(digits: string): string {
  if (BigInt(digits.replace('-', '')) < 2n ** 63n) return digits
  throw new Error(`MoonScript cannot represent the integer ${digits}.`)
}

/** A table does not keep a nil at its end, so the length is stored in `n`. */
function list(items: string[], { wrap }: SyntaxTools): string {
  return wrap('{', items.at(-1) === 'nil' ? [...items, `n: ${items.length}`] : items, '}')
}

function object(entries: Entry[], { wrap }: SyntaxTools): string {
  const field = ({ name = '', key, value }: Entry): string =>
    `${/^[A-Za-z_]\w*$/.test(name) && !KEYWORDS.includes(name) ? name : `[${key}]`}: ${value}`
  return wrap('{', entries.map(field), '}')
}

function equal(actual: string, expected: string, comparison: Comparison): string {
  const { value, tolerance, unordered } = comparison
  if (unordered || (tolerance !== undefined && !(Object(value) instanceof Number)))
    throw new Error('The MoonScript target has no such comparison, so this case needs a test().')
  return tolerance === undefined
    ? `assert.are.same(${expected}, (${actual}))`
    : `assert.is.near(${expected}, (${actual}), ${tolerance})`
}

/** The function's body is whatever is indented below its arrow. */
function throws(actual: string, { message }: Thrown, { indent }: SyntaxTools): string {
  return `attempt = ->\n${indent(actual)}\nassert.has_error(attempt${message ? `, ${message}` : ''})`
}

const syntax: Syntax = {
  indent: '  ',
  null: 'nil',
  true: 'true',
  false: 'false',
  string,
  bigint,
  float: (text) => text,
  list,
  object,
  naming: snake,
  reserved: [...KEYWORDS, 'assert', 'attempt', 'describe', 'it', 'pending', 'require'],
  namespace: () => 'solution',
  loosestReceiver: 'primary',
  operator: (left, sign, right, { infix }) => infix(left, WORDS[sign] ?? sign, right),
  join: (left, right, { infix }) => infix(left, '..', right),
  // Without parentheses, an inner call would also take the arguments that follow it.
  call: (callee, args) => `${callee}(${args.join(', ')})`,
  method: ({ receiver, name, args, onInstance }) =>
    `${receiver}${onInstance ? '\\' : '.'}${name}(${args.join(', ')})`,
  text: (value) => `tostring(${value})`,
  assign: (name, value) => `${name} = ${value}`,
  equal,
  throws,
}

export default {
  name: 'moonscript',
  language: 'moonscript',
  comment: '--',
  syntax,
  template: './suite.eta',
  files: {
    solution: ['%{snake_slug}.moon'],
    test: ['%{snake_slug}_spec.moon'],
    example: ['.meta/example.moon'],
  },
  unskip: (text) => text.replace(/^( *)pending(?= ['"])/gm, '$1it'),
  site: { enableOptional: (text) => text.replaceAll("os.getenv('BONUS_TESTS') == 'true'", 'true') },
  runner: {
    // Without the MoonScript compiler, busted silently skips a .moon file.
    build: ['lua', '-e', 'require "moonscript"'],
    missing: (output) => (output.includes("module 'moonscript' not found") ? INSTALL : undefined),
    command: ['busted', '--output', 'TAP', '{tests}'],
  },
  install: { lua: INSTALL, busted: INSTALL },
} satisfies Target
