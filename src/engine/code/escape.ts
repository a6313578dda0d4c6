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
    // A fixed list rather than Unicode's "unassigned", which differs between versions of Node.
    const isFragile =
      /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{M}\p{Z}\uFFFE\uFFFF]/u.test(char) || char.normalize() !== char
    return NAMED[char] ?? (isFragile ? unicode(char.codePointAt(0)!) : char)
  })
}

/** Makes text safe to stand in a line comment. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}]+/gu, ' ').trim()
}
