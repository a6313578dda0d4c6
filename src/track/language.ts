// The [language] table of trackgen.toml. docs/other-languages.md describes each setting.

/** One kind of string literal. ASCII letters, digits and spaces never need an escape. */
export interface StringSettings {
  quote: string
  /** Default: `quote`. */
  end?: string
  /** The character that starts an escape, or `''` if there are no escapes. Default: a backslash. */
  escape?: string
  /** The punctuation that needs no escape. Without this, the kind is read but never written. */
  plain?: string
  /**
   * Character pairs that start an interpolation in some languages, such as `$a` and `#{`, but are
   * plain text in this kind of string.
   */
  pairs?: readonly string[]
  escapes?: Readonly<Record<string, string>>
  /** How to write non-ASCII characters: `plain`, or an escape such as `\uXXXX` or `\u{X}`. */
  unicode?: string
}

export interface ListSyntaxSettings {
  open: string
  separator: string
  close: string
  /** Whether a long list may be written with one item on each line. */
  wrap?: boolean
  trailing_separator?: boolean
}

export interface MapSyntaxSettings {
  open: string
  /** The text between a key and its value. */
  pair: string
  separator: string
  close: string
  bare_keys?: boolean
}

export type NameStyle = 'snake' | 'capitalized-snake' | 'camel' | 'pascal' | 'kebab' | 'words'

/** What the generic reader needs to know about a language. */
export interface ReaderSettings {
  comment?: string
  block_comment?: readonly [open: string, close: string]
  /** Prefixes of lines that are plain text, although they are not comments. */
  prose?: readonly string[]
  heredocs?: boolean
  strings: readonly StringSettings[]
  true?: string
  false?: string
  null?: string
  /** How -1 is written. */
  negative?: string
  list?: ListSyntaxSettings
  map?: MapSyntaxSettings
  /** How the line with a test's title starts, up to `{{title}}`, `{{name}}` or `{{uuid}}`. */
  tests?: readonly string[]
  groups?: readonly string[]
  /** The skip marker: the line, or part of a line, that skips one test. */
  skip?: string
  /** The text that replaces the skip marker in a test that runs. Default: nothing. */
  unskipped?: string
  /** The line after the first test that skips all the others. */
  skip_rest?: string
}

export interface LanguageSettings extends ReaderSettings {
  name: string
  indent?: string
  names?: NameStyle
  old_templates?: readonly string[]
}
