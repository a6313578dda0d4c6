// A custom target for Bash with bats. To use it, copy this folder into a track, and set
// target = "./bash/target.ts" in trackgen.toml.
import type { Comparison, Entry, Syntax, SyntaxTools, Target, Thrown } from 'trackgen'

// A solution is a script: it gets the property and the inputs as arguments, and prints its
// answer. Bash has only text, so a list is one argument with an item on each line, and an
// object has a key=value on each line.

/** Uses single quotes, or `$'...'` if the text has a quote or a character that needs an escape. */
function string(text: string, { escape }: SyntaxTools): string {
  if (text.includes('\0')) throw new Error('A Bash string cannot contain the character U+0000.')
  // Escape bytes, because the meaning of \u depends on the locale.
  const bytes = (point: number): string =>
    [...new TextEncoder().encode(String.fromCodePoint(point))]
      .map((byte) => `\\x${byte.toString(16).padStart(2, '0')}`)
      .join('')
  const escaped = escape(text, "'", bytes)
  return escaped === text ? `'${text}'` : `$'${escaped}'`
}

/**
 * Joins the items with line breaks. Bash reads quoted pieces without spaces between them as one
 * word.
 */
function list(items: string[]): string {
  return items.join("$'\\n'") || "''"
}

function object(entries: Entry[]): string {
  return list(entries.map(({ key, value }) => `${key}=${value}`))
}

function equal(actual: string, expected: string, comparison: Comparison): string {
  const { tolerance, unordered } = comparison
  if (tolerance !== undefined || unordered)
    throw new Error('The Bash target compares text exactly, so this case needs a test().')
  return [
    `run --keep-empty-lines ${actual}`,
    '[ "$status" -eq 0 ]',
    // The line break that `echo` adds is not part of the answer.
    `[ "\${output%$'\\n'}" = ${expected} ]`,
  ].join('\n')
}

function throws(actual: string, { message }: Thrown): string {
  const check = message === undefined ? '[ -n "$output" ]' : `[ "$output" = ${message} ]`
  return [`run ${actual}`, '[ "$status" -eq 1 ]', check].join('\n')
}

const syntax: Syntax = {
  indent: '  ',
  null: "''",
  true: 'true',
  false: 'false',
  string,
  list,
  object,
  // The template defines `solution`, which runs the script.
  reference: (name) => `solution ${name}`,
  call: (callee, args) => [callee, ...args].join(' '),
  equal,
  throws,
}

export default {
  name: 'bash',
  language: 'bash',
  comment: '#',
  syntax,
  template: './suite.eta',
  files: {
    solution: ['%{snake_slug}.sh'],
    test: ['%{snake_slug}.bats'],
    example: ['.meta/example.sh'],
  },
  // The template writes a plain `skip`. The track's hand-written suites put a condition before it.
  unskip: (text) =>
    text.replace(/^([ \t]*)((?:.*\bBATS_RUN_SKIPPED\b.*\|\| *)?skip)[ \t]*$/gm, '$1# $2'),
  site: { enableOptional: (text) => text.replace(/^([ \t]*)(skip ['"]bonus['"])/gm, '$1# $2') },
  runner: ['bats', '--tap'],
  install: { bats: 'Install it with "apt install bats".' },
} satisfies Target
