// How each language writes comments and quotes, by file extension. Which characters need an escape
// inside a string is not listed here: `init` learns that from the suites.
import { unlessInvalid } from '../../support/problem.ts'
import type { StringSettings } from '../../track/language.ts'
import { isCode, tokenize, type Lexicon } from '../../engine/tokens/tokenize.ts'

export interface Quoting extends Pick<StringSettings, 'quote' | 'end' | 'escape'> {
  /**
   * True if trackgen reads these quotes but never writes them, because they may have another type
   * than the language's strings, or special rules.
   */
  isOther?: boolean
  /** True if only punctuation can be escaped, so that `\n` is not a line break. */
  signsOnly?: boolean
}

export interface Family extends Omit<Lexicon, 'strings'> {
  strings: readonly Quoting[]
}

const DOUBLE = { quote: '"' }
const SINGLE = { quote: "'" }
const other = (quote: string, escape?: string, end?: string): Quoting => ({
  quote,
  end,
  escape,
  isOther: true,
})
const doubled = (quote: string): Quoting => ({ quote, escape: quote })
const TRIPLE = other('"""')
const BOTH = [DOUBLE, SINGLE, TRIPLE, other("'''")]
const SLASHES = { comment: '//', block_comment: ['/*', '*/'] } as const
const SHELL = [
  { ...DOUBLE, signsOnly: true },
  { ...SINGLE, escape: '' },
  { quote: "$'", end: "'" },
]

const FAMILIES: [extensions: string, family: Family][] = [
  [
    'c h cc cpp cxx hpp m java cs swift zig rs re res gleam cairo wren hx',
    { ...SLASHES, strings: [DOUBLE, TRIPLE] },
  ],
  ['kt kts scala sc', { ...SLASHES, strings: [DOUBLE, other('"""', ''), other('`', '')] }],
  ['go d odin bal', { ...SLASHES, strings: [DOUBLE, other('`', '')] }],
  ['js mjs ts dart groovy v php hack', { ...SLASHES, strings: [...BOTH, other('`')] }],
  ['cfc cfm', { ...SLASHES, strings: [doubled('"'), doubled("'")] }],
  [
    'fs fsx',
    {
      comment: '//',
      block_comment: ['(*', '*)'],
      strings: [DOUBLE, other('"""', ''), other('``', '')],
    },
  ],
  ['pas pp dpr lpr', { comment: '//', block_comment: ['{', '}'], strings: [doubled("'")] }],
  ['ml mli sml v wl', { block_comment: ['(*', '*)'], strings: [DOUBLE, other('{|', '', '|}')] }],
  ['sh bash bats zsh', { comment: '#', heredocs: true, strings: SHELL }],
  [
    'rb t pl pm',
    { comment: '#', heredocs: true, strings: [DOUBLE, { ...SINGLE, signsOnly: true }] },
  ],
  ['raku rakutest t', { comment: '#', strings: [DOUBLE, { ...SINGLE, signsOnly: true }] }],
  ['py r coffee gd mojo', { comment: '#', strings: [...BOTH, other('`', '')] }],
  [
    'arr',
    { comment: '#', block_comment: ['#|', '|#'], strings: [DOUBLE, SINGLE, other('```', '')] },
  ],
  [
    'ex exs cr nim roc tcl test awk jq s asm mips ua nix',
    { comment: '#', strings: [DOUBLE, TRIPLE] },
  ],
  ['jl', { comment: '#', block_comment: ['#=', '=#'], strings: [DOUBLE, TRIPLE] }],
  ['ys yaml yml', { comment: '#', strings: [DOUBLE, doubled("'")] }],
  [
    'ps1 psm1',
    {
      comment: '#',
      block_comment: ['<#', '#>'],
      strings: [
        { ...DOUBLE, escape: '`' },
        doubled("'"),
        other('@"', '', '"@'),
        other("@'", '', "'@"),
      ],
    },
  ],
  [
    'hs elm purs idr u fut',
    { comment: '--', block_comment: ['{-', '-}'], strings: [DOUBLE, TRIPLE] },
  ],
  ['lean', { comment: '--', block_comment: ['/-', '-/'], strings: [DOUBLE] }],
  [
    'lua moon',
    {
      comment: '--',
      block_comment: ['--[[', ']]'],
      strings: [DOUBLE, SINGLE, other('[[', '', ']]'), other('[=[', '', ']=]')],
    },
  ],
  [
    'e ex exw',
    {
      comment: '--',
      block_comment: ['/*', '*/'],
      strings: [DOUBLE, other('"""', ''), other('`', '')],
    },
  ],
  [
    'sql plsql',
    { comment: '--', block_comment: ['/*', '*/'], strings: [doubled("'"), other('"', '"')] },
  ],
  ['adb ads', { comment: '--', strings: [doubled('"')] }],
  ['clj cljs cljc lisp lsp el scm ss rkt lfe fnl janet art', { comment: ';', strings: [DOUBLE] }],
  ['red', { comment: ';', strings: [{ ...DOUBLE, escape: '^' }] }],
  ['wat', { comment: ';;', block_comment: ['(;', ';)'], strings: [DOUBLE] }],
  [
    'erl hrl plt pl pro',
    { comment: '%', block_comment: ['/*', '*/'], strings: [DOUBLE, other("'")] },
  ],
  ['m', { comment: '%', strings: [doubled("'"), other('"', '"')] }],
  ['f90 f95 f03 f08', { comment: '!', strings: [doubled('"'), doubled("'")] }],
  ['factor', { comment: '!', strings: [DOUBLE] }],
  ['8th fth 4th', { comment: '\\', strings: [DOUBLE] }],
  ['vb bas', { comment: "'", strings: [doubled('"')] }],
  ['vim vader', { comment: '"', strings: [DOUBLE, doubled("'")] }],
  ['abap', { comment: '"', strings: [doubled("'"), doubled('`'), other('|')] }],
  ['st', { block_comment: ['"', '"'], strings: [doubled("'")] }],
  ['cob cbl cut', { comment: '*>', strings: [doubled('"'), doubled("'")] }],
  ['bat cmd', { comment: 'REM', strings: [{ ...DOUBLE, escape: '' }] }],
  ['ijs', { comment: 'NB.', strings: [doubled("'")] }],
]

/**
 * Chooses the family that can tokenize the most texts, and that finds comments and strings in them.
 * `isKnown` is false if the extension is not in the table. The family then has comment syntax only
 * if the texts contain such comments.
 */
export function chooseFamily(
  extension: string,
  texts: readonly string[],
): { family: Family; isKnown: boolean } {
  const name = extension.slice(1).toLowerCase()
  const named = FAMILIES.filter(([extensions]) => extensions.split(' ').includes(name))
  const scored = (named.length > 0 ? named : FAMILIES).map(([, family]) => {
    const read = texts.flatMap(
      (text) => unlessInvalid(() => ({ text, tokens: tokenize(text, family) })) ?? [],
    )
    const comments = read.filter(({ text, tokens }) =>
      tokens.some(
        (token) =>
          !isCode(token) &&
          /^\S+ \p{L}+ \p{L}+/u.test(token.text) &&
          !text.slice(text.lastIndexOf('\n', token.start) + 1, token.start).trim(),
      ),
    ).length
    const strings = read.filter(({ tokens }) =>
      tokens.some(({ quoting }) => quoting && !(quoting as Quoting).isOther),
    ).length
    return { family, comments, score: 2 * read.length + comments + strings }
  })
  const { family, comments } = scored.reduce((best, next) =>
    next.score > best.score ? next : best,
  )
  if (named.length > 0) return { family, isKnown: true }
  return { family: comments > 0 ? family : { strings: family.strings }, isKnown: false }
}
