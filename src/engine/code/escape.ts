const NAMED: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/**
 * Escapes the inside of a string literal: backslashes, the characters in `special`, invisible
 * characters, and characters that an editor could change by normalising Unicode.
 */
export function escapeText(
  text: string,
  special: string,
  unicode: (codePoint: number) => string,
): string {
  const isPlain = text.search(/[^ -~]|\\/) === -1
  if (isPlain && ![...special].some((char) => text.includes(char))) return text
  return text.replace(/[^A-Za-z0-9 ]/gu, (char) => {
    if (special.includes(char)) return `\\${char}`
    return NAMED[char] ?? (needsEscape(char) ? unicode(char.codePointAt(0)!) : char)
  })
}

function needsEscape(char: string): boolean {
  if (char > ' ' && char <= '~') return false
  // This uses a fixed list, because Unicode's "unassigned" category differs between versions of
  // Node.
  return /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{M}\p{Z}\uFFFE\uFFFF]/u.test(char) || char.normalize() !== char
}

/**
 * A letter with its combining marks, in a script that relies on them, or a whole emoji sequence.
 */
const CLUSTER =
  /((?![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}])\p{L}[\p{Mn}\p{Mc}]+|\p{ExtPict}(?:[\uFE0F\p{EMod}]|\u200D\p{ExtPict})+)/u

/**
 * Like `escapeText`, but leaves combining marks and emoji sequences unescaped if they are visible
 * and already normalised.
 */
export const escapeKeepingMarks: typeof escapeText = (text, special, unicode) =>
  text
    .split(CLUSTER)
    .map((part, index) => {
      const isHidden = /^\p{L}/u.test(part) && /\p{Default_Ignorable_Code_Point}/u.test(part)
      const stays = index % 2 === 1 && !isHidden && part.normalize() === part
      return stays ? part : escapeText(part, special, unicode)
    })
    .join('')

/** Makes text safe to put in a line comment. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]+/gu, ' ').trim()
}

/** Makes text safe to put in a line comment, or in a block comment with these delimiters. */
export function inComment(text: string, delimiters: readonly (string | undefined)[] = []): string {
  const words = oneLine(text.replaceAll('\\', ' '))
  return delimiters.reduce<string>(
    (safe, sign) =>
      sign ? safe.replaceAll(sign, sign.length > 1 ? [...sign].join(' ') : ' ') : safe,
    words,
  )
}
