import type { SyntaxTools } from '../../engine/code/syntax-tools.ts'
import { argumentList } from '../shared/layout.ts'

/** PSR-12's 120 columns, minus the indentation of a test's body. */
const LINE_WIDTH = 112

/** Writes a call. `room` is the number of columns to keep free for the code around it. */
export function call(callee: string, args: string[], tools: SyntaxTools, room = 20): string {
  const lastLine = callee.slice(callee.lastIndexOf('\n') + 1)
  return callee + argumentList(args, tools, LINE_WIDTH - room - lastLine.length - 2)
}

/** A statement that calls a method of the test case. */
export function assertion(name: string, args: string[], tools: SyntaxTools): string {
  return `${call(`$this->${name}`, args, tools, 1)};`
}
