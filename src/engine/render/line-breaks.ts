import type { EtaConfig } from 'eta'

// Eta drops the line break after every tag. That suits a tag of code, but after a tag that writes
// something it would join two lines, and could turn the second into a comment.

/** Stands for such a line break, until the text around it is known. */
const BREAK = '\0line-break\0'

export const noteLineBreaks: EtaConfig['plugins'][number] = {
  // "-%>" and "_%>" ask for the lines to be joined.
  processTemplate: (text: string) => text.replace(/(?<![-_])%>\r?\n/g, `%>${BREAK}\n`),
  processAST: (parts: (string | { t: string; val: string })[]) =>
    parts.map((part, index) => {
      if (typeof part !== 'string') return { ...part, val: part.val.replaceAll(BREAK, '') }
      const previous = parts[index - 1]
      const followsOutput = typeof previous === 'object' && previous.t !== 'e'
      // By now a line break is escaped.
      const start = `${BREAK}\\n`
      const rest = (part.startsWith(start) ? part.slice(start.length) : part).replaceAll(BREAK, '')
      return part.startsWith(start) && followsOutput ? BREAK + rest : rest
    }),
}

/**
 * Ends each line that ends in an output tag, unless it has nothing on it. With `isExact` off, an
 * empty line after the tag only ends that line: the templates of suites are written so.
 */
export function restoreLineBreaks(text: string, isExact: boolean): string {
  const [first = '', ...pieces] = text.split(BREAK)
  const written = [first]
  let isBlank = /(?:^|\n)[ \t]*$/.test(first)
  for (const [index, piece] of pieces.entries()) {
    const isEnded = piece.startsWith('\n') || (piece === '' && index === pieces.length - 1)
    const breaks: boolean = !isBlank && (isExact || !isEnded)
    written.push(breaks ? `\n${piece}` : piece)
    const tail = piece.slice(piece.lastIndexOf('\n') + 1)
    isBlank = tail.trim() === '' && (isBlank || breaks || piece.includes('\n'))
  }
  return written.join('')
}

/** As `restoreLineBreaks`, for a part that more text will follow: its last line break stays. */
export function restoreInPart(text: string, isExact: boolean): string {
  return restoreLineBreaks(`${text}.`, isExact).slice(0, -1)
}
