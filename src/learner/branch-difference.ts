// Finds the one piece in which the code of two branches differs, so that print.ts can write the
// shared code once.

/** A hole's number, a string, a word, or any other character. */
const TOKEN = /\0\d+\0|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\w+|\\?./g

export interface BranchDifference {
  before: string
  pieces: [string, string]
  after: string
}

/** The shortest self-contained pieces in which two texts differ. Only one line may differ. */
export function findBranchDifference(first: string, second: string): BranchDifference | undefined {
  const [lines, others] = [first.split('\n'), second.split('\n')]
  const at = lines.findIndex((line, index) => line !== others[index])
  const isAlike = lines.every((line, index) => index === at || line === others[index])
  if (at < 0 || !isAlike || lines.length !== others.length) return undefined
  const [a = [], b = []] = [lines, others].map((all): string[] => all[at]!.match(TOKEN) ?? [])
  const head = sharedLength(a, b)
  const tail = sharedLength(a.slice(head).reverse(), b.slice(head).reverse())
  for (let start = head; start >= 0; start--)
    for (let rest = tail; rest >= 0; rest--) {
      const [before, after] = [a.slice(0, start).join(''), a.slice(a.length - rest).join('')]
      const pieces = [a, b].map((tokens) => tokens.slice(start, tokens.length - rest))
      if (!/^(?:[),;]|$)/.test(after) || !pieces.every((piece) => isSelfContained(piece, before)))
        continue
      return {
        before: [...lines.slice(0, at), before].join('\n'),
        pieces: [pieces[0]!.join(''), pieces[1]!.join('')],
        after: [after, ...lines.slice(at + 1)].join('\n'),
      }
    }
  return undefined
}

function sharedLength(first: readonly string[], second: readonly string[]): number {
  const length = first.findIndex((token, index) => token !== second[index])
  return length < 0 ? first.length : length
}

/** Whether a piece is an expression, a chained call or extra arguments, with balanced brackets. */
function isSelfContained(tokens: readonly string[], before: string): boolean {
  const further = before.endsWith(')') ? /^(?:[.,]|$)/ : /^(?:,|$)/
  const start = /(?:^|[\s(])$/.test(before) ? /^[\w"']/ : further
  let depth = 0
  for (const token of tokens) {
    if ('([{'.includes(token)) depth++
    if (')]}'.includes(token) && --depth < 0) return false
  }
  return depth === 0 && start.test(tokens.join('')) && tokens.at(-1) !== ' '
}
