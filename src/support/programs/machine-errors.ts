// Detects from a program's output that it failed because of the machine, not because of its input.
import { MACHINE_CODES, MachineFault, type ProblemDetails } from '../problem.ts'

/**
 * The operating system's error messages. A full heap is not listed, because the code causes that.
 */
const PHRASES = [
  'no space left on device',
  'not enough space on the disk',
  'dis[ck] quota exceeded',
  'read-only file system',
  'input/output error',
  'too many open files',
  'cannot allocate memory',
  "error='not enough space'",
  'fork: (?:retry: )?resource temporarily unavailable',
  'cannot fork',
  'unable to create (?:new )?native thread',
  "can't start new thread",
  'file size limit exceeded',
  'killed signal terminated program',
  'signal: 9, SIGKILL',
]
const PATTERNS = [
  new RegExp(PHRASES.join('|'), 'gi'),
  new RegExp(`\\b(?:${MACHINE_CODES.join('|')})\\b|\\bspawn \\S+ EAGAIN`, 'g'),
]

export interface ProgramInput {
  /** The code that the program was given. A phrase that also occurs in this code is ignored. */
  sources?(): string[]
  /** The exercise, if the program works on only one. */
  exercise?: ProblemDetails['exercise']
}

/**
 * Throws a `MachineFault` if the output of a failed program shows that the machine is the cause.
 */
export function checkMachineErrors(who: string, output: string, input: ProgramInput = {}): void {
  const phrases = PATTERNS.flatMap((pattern) => [...new Set(output.match(pattern))])
  if (phrases.length === 0) return
  const given = (input.sources?.() ?? []).join('\n').toLowerCase()
  const phrase = phrases.find((words) => !given.includes(words.toLowerCase()))
  if (phrase === undefined) return
  const line = output.split('\n').find((text) => text.includes(phrase))!
  throw new MachineFault(`${who} failed because of this machine: ${phrase}.`, {
    exercise: input.exercise,
    detail: line.trim().slice(0, 300),
  })
}
