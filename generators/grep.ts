import type { Generator } from 'trackgen'

/** The data's comments draw each file: its name, then its lines between bars. */
function filesIn(comments: readonly string[]) {
  const drawings = comments.join('\n').matchAll(/^ *(\S+) *\n *-+ *\n((?: *\|.*\n)+)/gm)
  const linesOf = (drawing = '') => [...drawing.matchAll(/\|(.*?) *\|/g)].map(([, line]) => line)
  const files = [...drawings].map(([, name, drawing]) => [name, linesOf(drawing)])
  if (files.length === 0) throw new Error("The data's comments show no files.")
  return Object.fromEntries(files)
}

export default {
  call: '$(pattern, flags, files, contents)',
  as: { contents: 'map' },
  choose: (_, { dataComments }) => ({ values: { contents: filesIn(dataComments()) } }),
} satisfies Generator
