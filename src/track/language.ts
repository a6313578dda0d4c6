// The table [language] of trackgen.toml. docs/targets/derived.md describes each setting.

/** One kind of string literal. Letters, digits and spaces of ASCII always stand for themselves. */
export interface StringSettings {
  quote: string
  /** Default: `quote`. */
  end?: string
  /** The character that starts an escape, or an empty text if there is none. Default: a backslash. */
  escape?: string
  /** The signs that stand for themselves. A kind without this is read, but never written. */
  plain?: string
  /** Of the pairs that some languages interpolate, such as `$a` and `#{`, those that are only text here. */
  pairs?: readonly string[]
  escapes?: Readonly<Record<string, string>>
  /** `plain`, or an escape such as `\uXXXX` or `\u{X}`. */
  unicode?: string
}

export interface ListSettings {
  open: string
  separator: string
  close: string
  /** A long list may have one item on each line. */
  wrap?: boolean
  trailing_separator?: boolean
}

export interface MapSettings {
  open: string
  /** What stands between a key and its value. */
  pair: string
  separator: string
  close: string
  bare_keys?: boolean
}

export type NameStyle = 'snake' | 'capitalized-snake' | 'camel' | 'pascal' | 'kebab' | 'words'

/** What the generic reader must know of a language. */
export interface ReaderSettings {
  comment?: string
  block_comment?: readonly [open: string, close: string]
  /** What starts a line that is text and not code, though it is no comment. */
  prose?: readonly string[]
  heredocs?: boolean
  strings: readonly StringSettings[]
  true?: string
  false?: string
  null?: string
  /** How -1 is written. */
  negative?: string
  list?: ListSettings
  map?: MapSettings
  /** How the line with a test's title starts, up to `{{title}}`, `{{name}}` or `{{uuid}}`. */
  tests?: readonly string[]
  groups?: readonly string[]
  /** The line, or the part of a line, that skips one test. */
  skip?: string
  /** What stands in its place in a test that runs. Default: nothing. */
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
