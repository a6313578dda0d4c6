// Writes the Markdown body of a pull request. Text from files always goes in code spans or code
// blocks, where it cannot add a link, mention a user or hide other text.

import fs from 'node:fs'
import path from 'node:path'
import { messageOf, TrackgenError, type Problem } from '../problem.ts'
import { writeAtomically } from './atomic.ts'

/** GitHub refuses a pull request's body of more than 65,536 characters. */
const MAX_LENGTH = 60_000

/** Returns a problem instead of throwing, because the reported work has already been done. */
export function writeReport(given: string, text: string): Problem[] {
  const file = path.resolve(given)
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    // A pipe or a device, such as /dev/stdout, must not be replaced by a file.
    const isFile = fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() ?? true
    const write = isFile ? writeAtomically : fs.writeFileSync
    write(file, text)
    return []
  } catch (error) {
    const details = { file, hint: 'Set --report to a file that you can write to.' }
    return [new TrackgenError(`Cannot write the report: ${messageOf(error)}.`, details).problem]
  }
}

/** Joins the head and as many whole sections as fit in a pull request. */
export function joinReport(head: readonly string[], sections: readonly string[]): string {
  let text = head.join('\n\n')
  for (const section of sections) {
    if (text.length + section.length > MAX_LENGTH)
      return `${text}\n\nThe rest is too long for a pull request. The command's output has all of it.\n`
    text += `\n\n${section}`
  }
  return `${text}\n`
}

export function codeSpan(text: string): string {
  const line = text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ') || ' '
  const [fence, pad] = [fenceFor(line, 1), line.includes('`') ? ' ' : '']
  return `${fence}${pad}${line}${pad}${fence}`
}

export function codeBlock(text: string, language = 'text'): string {
  const fence = fenceFor(text, 3)
  return `${fence}${language}\n${text.replace(/[^\P{Cc}\n\t]/gu, '')}\n${fence}`
}

function fenceFor(text: string, least: number): string {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length))
  return '`'.repeat(Math.max(least, longest + 1))
}
