// Tells from a program's output that the machine failed it, and not the code that it was given.
import { MACHINE_CODES, MachineFault, type ProblemDetails } from '../problem.ts'

/** The operating system's own words. Running out of a language's heap is the fault of the code. */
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
const SIGNS = [
  new RegExp(PHRASES.join('|'), 'gi'),
  new RegExp(`\\b(?:${MACHINE_CODES.join('|')})\\b|\\bspawn \\S+ EAGAIN`, 'g'),
]

export interface Work {
  /** The code that the program was given. Words that the output only repeats from it are no sign. */
  sources?(): string[]
  /** The exercise, if the program works on only one. */
  exercise?: ProblemDetails['exercise']
}

/** Throws if the output of a failed program shows a fault of the machine. */
export function checkComplaints(who: string, output: string, work: Work = {}): void {
  const signs = SIGNS.flatMap((pattern) => [...new Set(output.match(pattern))])
  if (signs.length === 0) return
  const given = (work.sources?.() ?? []).join('\n').toLowerCase()
  const sign = signs.find((words) => !given.includes(words.toLowerCase()))
  if (sign === undefined) return
  const line = output.split('\n').find((text) => text.includes(sign))!
  throw new MachineFault(`${who} failed because of this machine: ${sign}.`, {
    exercise: work.exercise,
    detail: line.trim().slice(0, 300),
  })
}
