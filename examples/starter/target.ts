// A target to start from. As it stands it writes JavaScript for Node's own test runner, so that
// every command works at once. Turn it into your language in the order of the steps below.
// The type Target, in trackgen.d.ts beside this file or in trackgen's package, documents every field.
import type { Comparison, Syntax, SyntaxTools, Target, Thrown } from 'trackgen'

// 1. Literals. Items arrive as finished code. To refuse a value, throw an Error.

function string(text: string, { escape }: SyntaxTools): string {
  const unicode = (codePoint: number): string => `\\u{${codePoint.toString(16)}}`
  return `'${escape(text, "'", unicode)}'`
}

// 2. Assertions. Refuse a comparison that you cannot make: never write a looser or a stricter one.

function equal(actual: string, expected: string, { tolerance, unordered }: Comparison): string {
  if (tolerance !== undefined || unordered)
    throw new Error('The target cannot yet compare with a tolerance, or in any order.')
  return `assert.deepEqual(${actual}, ${expected})`
}

function throws(actual: string, { type, message }: Thrown): string {
  const checks = [type ?? 'Error', ...(message === undefined ? [] : [`{ message: ${message} }`])]
  return checks.map((check) => `assert.throws(() => ${actual}, ${check})`).join('\n')
}

const syntax: Syntax = {
  indent: '  ',
  null: 'null',
  true: 'true',
  false: 'false',
  string,
  bigint: (digits) => `${digits}n`,
  list: (items, { wrap }) => wrap('[', items, ']'),
  object(entries, { wrap }) {
    const fields = entries.map(({ key, value }) => `[${key}]: ${value}`)
    return wrap('{ ', fields, ' }')
  },

  // 3. Names and calls. The error classes that the language has are among its reserved words.
  reserved: ['assert', 'test', 'class', 'delete', 'function', 'new', 'Error', 'RangeError'],
  // With this, parentheses are added by precedence: `(2).toFixed()`, but `new Clock().time`.
  loosestReceiver: 'new',
  call: (callee, args) => `${callee}(${args.join(', ')})`,
  construct: (name, args) => `new ${name}(${args.join(', ')})`,
  assign: (name, value) => `const ${name} = ${value}`,

  equal,
  throws,
}

export default {
  name: 'starter',
  language: 'starter',
  comment: '//',
  syntax,

  // 4. The files: the two templates, and the names for a track whose config.json has none.
  template: './suite.eta',
  stub: './stub.eta',
  files: {
    solution: ['%{kebab_slug}.mjs'],
    test: ['%{kebab_slug}.test.mjs'],
    example: ['.meta/example.mjs'],
  },

  // 5. Running. A runner may also have a build step, and may write JUnit XML instead of TAP.
  unskip: (text) => text.replace(/^test\.skip\(/gm, 'test('),
  site: { enableOptional: (text) => text.replace(/^(test\(.*\{ skip: )true/gm, '$1false') },
  runner: { command: ['node', '--test-reporter=tap', '{tests}'] },
  reportedName: ({ name }) => name.replaceAll('_', ' '),

  // 6. For adopt, name a grammar and a few facts, as examples/elixir does.
} satisfies Target
