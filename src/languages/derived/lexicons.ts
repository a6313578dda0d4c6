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
  isReadOnly?: boolean
  /** True if only punctuation can be escaped, so that `\n` is not a line break. */
  signsOnly?: boolean
}

export interface LexiconFamily extends Omit<Lexicon, 'strings'> {
  strings: readonly Quoting[]
}

const DOUBLE = { quote: '"' }
const SINGLE = { quote: "'" }
const readOnly = (quote: string, escape?: string, end?: string): Quoting => ({
  quote,
  end,
  escape,
  isReadOnly: true,
})
const escapedByDoubling = (quote: string): Quoting => ({ quote, escape: quote })
const TRIPLE = readOnly('"""')
const BOTH = [DOUBLE, SINGLE, TRIPLE, readOnly("'''")]
const SLASHES = { comment: '//', block_comment: ['/*', '*/'] } as const
const SHELL = [
  { ...DOUBLE, signsOnly: true },
  { ...SINGLE, escape: '' },
  { quote: "$'", end: "'" },
]

const FAMILIES: [extensions: string, family: LexiconFamily][] = [
  [
    'c h cc cpp cxx hpp m java cs swift zig rs re res gleam cairo wren hx',
    { ...SLASHES, strings: [DOUBLE, TRIPLE] },
  ],
  ['kt kts scala sc', { ...SLASHES, strings: [DOUBLE, readOnly('"""', ''), readOnly('`', '')] }],
  ['go d odin bal', { ...SLASHES, strings: [DOUBLE, readOnly('`', '')] }],
  ['js mjs ts dart groovy v php hack', { ...SLASHES, strings: [...BOTH, readOnly('`')] }],
  ['cfc cfm', { ...SLASHES, strings: [escapedByDoubling('"'), escapedByDoubling("'")] }],
  [
    'fs fsx',
    {
      comment: '//',
      block_comment: ['(*', '*)'],
      strings: [DOUBLE, readOnly('"""', ''), readOnly('``', '')],
    },
  ],
  [
    'pas pp dpr lpr',
    { comment: '//', block_comment: ['{', '}'], strings: [escapedByDoubling("'")] },
  ],
  ['ml mli sml v wl', { block_comment: ['(*', '*)'], strings: [DOUBLE, readOnly('{|', '', '|}')] }],
  ['sh bash bats zsh', { comment: '#', heredocs: true, strings: SHELL }],
  [
    'rb t pl pm',
    { comment: '#', heredocs: true, strings: [DOUBLE, { ...SINGLE, signsOnly: true }] },
  ],
  ['raku rakutest t', { comment: '#', strings: [DOUBLE, { ...SINGLE, signsOnly: true }] }],
  ['py r coffee gd mojo', { comment: '#', strings: [...BOTH, readOnly('`', '')] }],
  [
    'arr',
    { comment: '#', block_comment: ['#|', '|#'], strings: [DOUBLE, SINGLE, readOnly('```', '')] },
  ],
  [
    'ex exs cr nim roc tcl test awk jq s asm mips ua nix',
    { comment: '#', strings: [DOUBLE, TRIPLE] },
  ],
  ['jl', { comment: '#', block_comment: ['#=', '=#'], strings: [DOUBLE, TRIPLE] }],
  ['ys yaml yml', { comment: '#', strings: [DOUBLE, escapedByDoubling("'")] }],
  [
    'ps1 psm1',
    {
      comment: '#',
      block_comment: ['<#', '#>'],
      strings: [
        { ...DOUBLE, escape: '`' },
        escapedByDoubling("'"),
        readOnly('@"', '', '"@'),
        readOnly("@'", '', "'@"),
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
      strings: [DOUBLE, SINGLE, readOnly('[[', '', ']]'), readOnly('[=[', '', ']=]')],
    },
  ],
  [
    'e ex exw',
    {
      comment: '--',
      block_comment: ['/*', '*/'],
      strings: [DOUBLE, readOnly('"""', ''), readOnly('`', '')],
    },
  ],
  [
    'sql plsql',
    {
      comment: '--',
      block_comment: ['/*', '*/'],
      strings: [escapedByDoubling("'"), readOnly('"', '"')],
    },
  ],
  ['adb ads', { comment: '--', strings: [escapedByDoubling('"')] }],
  ['clj cljs cljc lisp lsp el scm ss rkt lfe fnl janet art', { comment: ';', strings: [DOUBLE] }],
  ['red', { comment: ';', strings: [{ ...DOUBLE, escape: '^' }] }],
  ['wat', { comment: ';;', block_comment: ['(;', ';)'], strings: [DOUBLE] }],
  [
    'erl hrl plt pl pro',
    { comment: '%', block_comment: ['/*', '*/'], strings: [DOUBLE, readOnly("'")] },
  ],
  ['m', { comment: '%', strings: [escapedByDoubling("'"), readOnly('"', '"')] }],
  ['f90 f95 f03 f08', { comment: '!', strings: [escapedByDoubling('"'), escapedByDoubling("'")] }],
  ['factor', { comment: '!', strings: [DOUBLE] }],
  ['8th fth 4th', { comment: '\\', strings: [DOUBLE] }],
  ['vb bas', { comment: "'", strings: [escapedByDoubling('"')] }],
  ['vim vader', { comment: '"', strings: [DOUBLE, escapedByDoubling("'")] }],
  [
    'abap',
    { comment: '"', strings: [escapedByDoubling("'"), escapedByDoubling('`'), readOnly('|')] },
  ],
  ['st', { block_comment: ['"', '"'], strings: [escapedByDoubling("'")] }],
  ['cob cbl cut', { comment: '*>', strings: [escapedByDoubling('"'), escapedByDoubling("'")] }],
  ['bat cmd', { comment: 'REM', strings: [{ ...DOUBLE, escape: '' }] }],
  ['ijs', { comment: 'NB.', strings: [escapedByDoubling("'")] }],
]

/**
 * Chooses the family that can tokenize the most texts, and that finds comments and strings in them.
 * `isKnown` is false if the extension is not in the table. The family then has comment syntax only
 * if the texts contain such comments.
 */
export function chooseFamily(
  extension: string,
  texts: readonly string[],
): { family: LexiconFamily; isKnown: boolean } {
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
      tokens.some(({ quoting }) => quoting && !(quoting as Quoting).isReadOnly),
    ).length
    return { family, comments, score: 2 * read.length + comments + strings }
  })
  const { family, comments } = scored.reduce((best, next) =>
    next.score > best.score ? next : best,
  )
  if (named.length > 0) return { family, isKnown: true }
  return { family: comments > 0 ? family : { strings: family.strings }, isKnown: false }
}
