const NAMED: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' }

/**
 * Escapes the inside of a string literal: backslashes, the characters in `special`, and whatever
 * is invisible or could be changed by an editor that normalises Unicode.
 */
export function escapeText(
  text: string,
  special: string,
  unicode: (codePoint: number) => string,
): string {
  return text.replace(/[^A-Za-z0-9 ]/gu, (char) => {
    if (special.includes(char)) return `\\${char}`
    return NAMED[char] ?? (isFragile(char) ? unicode(char.codePointAt(0)!) : char)
  })
}

function isFragile(char: string): boolean {
  if (char > ' ' && char <= '~') return false
  // A fixed list rather than Unicode's "unassigned", which differs between versions of Node.
  return /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{M}\p{Z}\uFFFE\uFFFF]/u.test(char) || char.normalize() !== char
}

/** A letter of a script that spells with marks, or an emoji, with all that belongs to it. */
const CLUSTER =
  /((?![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}])\p{L}[\p{Mn}\p{Mc}]+|\p{ExtPict}(?:[\uFE0F\p{EMod}]|\u200D\p{ExtPict})+)/u

/** As `escapeText`, but a mark that is plain to see, and that no editor would change, stays. */
export const escapeSparingly: typeof escapeText = (text, special, unicode) =>
  text
    .split(CLUSTER)
    .map((part, index) => {
      const isHidden = /^\p{L}/u.test(part) && /\p{Default_Ignorable_Code_Point}/u.test(part)
      const stays = index % 2 === 1 && !isHidden && part.normalize() === part
      return stays ? part : escapeText(part, special, unicode)
    })
    .join('')

/** Makes text safe to stand in a line comment. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]+/gu, ' ').trim()
}

/** Makes text safe to stand in any comment of a language that has these block comments. */
export function inComment(text: string, delimiters: readonly (string | undefined)[] = []): string {
  const words = oneLine(text.replaceAll('\\', ' '))
  return delimiters.reduce<string>(
    (safe, sign) =>
      sign ? safe.replaceAll(sign, sign.length > 1 ? [...sign].join(' ') : ' ') : safe,
    words,
  )
}
