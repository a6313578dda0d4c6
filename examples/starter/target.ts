// A custom target to start from. It writes JavaScript for Node's test runner, so that every command
// works at once. To change it to your language, follow the numbered steps below.
// The Target type documents every field. It is in trackgen.d.ts next to this file, or in trackgen's
// package.
import type { Comparison, Syntax, SyntaxTools, Target, Thrown } from 'trackgen'

// 1. Literals. The items of a list or an object are already code. To refuse a value, throw an
// Error.

function string(text: string, { escape }: SyntaxTools): string {
  const unicode = (codePoint: number): string => `\\u{${codePoint.toString(16)}}`
  return `'${escape(text, "'", unicode)}'`
}

// 2. Assertions. If you cannot write a comparison exactly, throw an Error. Never write a looser or
// a stricter comparison instead.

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

  // 3. Names and calls. List the language's built-in error classes among the reserved words.
  reserved: ['assert', 'test', 'class', 'delete', 'function', 'new', 'Error', 'RangeError'],
  // This lets trackgen add parentheses where needed: `(2).toFixed()`, but `new Clock().time`.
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

  // 4. Files: the two templates, and the file names to use if the track's config.json has none.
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

  // 6. To use "trackgen adopt", add `suiteFacts`, as examples/elixir does.
} satisfies Target
