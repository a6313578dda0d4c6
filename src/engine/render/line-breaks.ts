import type { EtaConfig } from 'eta'

// Eta removes the line break after every tag. That is right for a code tag, but after an output tag
// it would join two lines, and could make the second one part of a comment.

/** A temporary replacement for such a line break, until the text around it is known. */
const BREAK = '\0line-break\0'

export const markLineBreaks: EtaConfig['plugins'][number] = {
  // "-%>" and "_%>" ask for the lines to be joined.
  processTemplate: (text: string) => text.replace(/(?<![-_])%>\r?\n/g, `%>${BREAK}\n`),
  processAST: (parts: (string | { t: string; val: string })[]) =>
    parts.map((part, index) => {
      if (typeof part !== 'string') return { ...part, val: part.val.replaceAll(BREAK, '') }
      const previous = parts[index - 1]
      const followsOutput = typeof previous === 'object' && previous.t !== 'e'
      // At this stage, Eta has already escaped the line breaks.
      const start = `${BREAK}\\n`
      const rest = (part.startsWith(start) ? part.slice(start.length) : part).replaceAll(BREAK, '')
      return part.startsWith(start) && followsOutput ? BREAK + rest : rest
    }),
}

/**
 * Restores the line break after each output tag, unless its line is empty. If `isExact` is false,
 * an empty line after the tag just ends the tag's line, which is how suite templates are written.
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

/**
 * Like `restoreLineBreaks`, for a piece that more text will follow, so its last line break is kept.
 */
export function restoreInPart(text: string, isExact: boolean): string {
  return restoreLineBreaks(`${text}.`, isExact).slice(0, -1)
}
